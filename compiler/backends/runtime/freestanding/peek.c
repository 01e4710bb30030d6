int lozenge_read_byte(void);

/* The end of input is never taken, so the hook is not called after it. */
static int lz_ahead;
static bool lz_is_ahead;

/* The next byte of input, or a negative number at its end. */
static int lz_peek(void) {
  if (!lz_is_ahead) lz_ahead = lozenge_read_byte();
  lz_is_ahead = true;
  return lz_ahead;
}

#define lz_skip() (void)(lz_is_ahead = false)
