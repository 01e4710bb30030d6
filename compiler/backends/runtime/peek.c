static unsigned char lz_input[LZ_BUFFER];
static size_t lz_taken, lz_received;
/* A terminal can give more input after an end of file. The program must not see it. */
static bool lz_input_ended;

LZ_NOINLINE static bool lz_receive(void) {
  ssize_t count;
  if (lz_input_ended) return false;
  /* Whoever writes the input may be waiting for a prompt. */
  lz_flush_own();
  do count = read(0, lz_input, sizeof lz_input);
  while (count < 0 && lz_retry(0, POLLIN));
  if (count < 0) lz_stop(4, "error: cannot read input");
  lz_taken = 0;
  lz_received = (size_t)count;
  lz_input_ended = count == 0;
  return count != 0;
}

/* The next byte of input, or -1 at its end. */
static inline int lz_peek(void) {
  return lz_taken < lz_received || lz_receive() ? lz_input[lz_taken] : -1;
}

#define lz_take() lz_input[lz_taken++]
