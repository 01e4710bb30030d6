int lozenge_read_byte(void);

/* The latest input, in a ring. Positions count from the start of the input. */
#ifndef LZ_WINDOW
#define LZ_WINDOW 256
#endif
typedef char lz_window_is_a_power_of_two[LZ_WINDOW > 1 && (LZ_WINDOW & (LZ_WINDOW - 1)) == 0 ? 1 : -1];
static unsigned char lz_input[LZ_WINDOW];
static uint64_t lz_taken, lz_received;
static bool lz_input_ended;

/* The byte at this offset in the unread input, or -1 if there is none. */
static int lz_input_at(int64_t offset) {
  const uint64_t position = lz_taken + (uint64_t)offset;
  if (offset < 0) return -1;
  while (position >= lz_received) {
    const int byte = lz_input_ended ? -1 : lozenge_read_byte();
    lz_input_ended = byte < 0;
    if (lz_input_ended) return -1;
    lz_input[lz_received++ % LZ_WINDOW] = (unsigned char)byte;
  }
  if (lz_received - position > LZ_WINDOW) lz_stop(4, "out of input window: define a larger LZ_WINDOW");
  return lz_input[position % LZ_WINDOW];
}

#define lz_peek() lz_input_at(0)
#define lz_skip() (void)lz_taken++
