/* The latest input, in a ring. Positions count from the start of the input. */
#ifndef LZ_WINDOW
#define LZ_WINDOW 4194304
#endif
typedef char lz_window_is_a_power_of_two[LZ_WINDOW > 1 && (LZ_WINDOW & (LZ_WINDOW - 1)) == 0 ? 1 : -1];
static unsigned char lz_input[LZ_WINDOW];
/* The ring has the lz_held bytes before lz_received. */
static uint64_t lz_taken, lz_received, lz_held;
/* A terminal can give more input after an end of file. The program must not see it. */
static bool lz_input_ended;

LZ_NOINLINE static int lz_receive_up_to(int64_t offset) {
  const size_t most = LZ_WINDOW / 2 < 65536 ? LZ_WINDOW / 2 : 65536;
  const uint64_t position = lz_taken + (uint64_t)offset;
  if (offset < 0) return -1;
  if (position < lz_received) {
    lz_wind_up();
    lz_stop(4, "error: out of input window: the program looks too far back in its input\n"
               "help: build it with -DLZ_WINDOW=BYTES in CFLAGS, a larger power of two");
  }
  while (position >= lz_received) {
    const size_t start = (size_t)(lz_received % LZ_WINDOW), room = LZ_WINDOW - start;
    ssize_t count;
    if (lz_input_ended) return -1;
    /* Whoever writes the input may be waiting for a prompt. */
    lz_flush_own();
    do count = read(0, lz_input + start, room < most ? room : most);
    while (count < 0 && lz_retry(0, POLLIN));
    if (count < 0) lz_stop(4, "error: cannot read input");
    lz_received += (uint64_t)count;
    lz_held = lz_received < LZ_WINDOW ? lz_received : LZ_WINDOW;
    lz_input_ended = count == 0;
  }
  return lz_input[position % LZ_WINDOW];
}

/* The byte at this offset in the unread input, or -1 if there is none. */
static inline int lz_input_at(int64_t offset) {
  const uint64_t position = lz_taken + (uint64_t)offset;
  if (offset >= 0 && lz_received - 1 - position < lz_held) return lz_input[position % LZ_WINDOW];
  return lz_receive_up_to(offset);
}

#define lz_peek() lz_input_at(0)
#define lz_take() lz_input[lz_taken++ % LZ_WINDOW]
