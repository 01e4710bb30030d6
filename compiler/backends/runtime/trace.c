/* In a traced build, what lies outside the program is an event: a line of output, answered by a
   number from the input. */
struct lz_block {
  uintptr_t start, size, depth;
  bool is_exposed;
  struct lz_block *outer;
};
static struct lz_block *lz_blocks;

static inline void lz_trace_text(const char *text) {
  while (*text != 0) lz_write_byte((uint8_t)*text++);
}

static inline void lz_trace_digits(uint64_t number) {
  uint64_t place = 1;
  while (number / place >= 10) place *= 10;
  for (; place > 0; place /= 10) lz_write_byte((uint8_t)('0' + number / place % 10));
}

static inline void lz_trace_unsigned(uint64_t number) {
  lz_trace_text(" ");
  lz_trace_digits(number);
}

static inline void lz_trace_signed(int64_t number) {
  lz_trace_text(number < 0 ? " -" : " ");
  lz_trace_digits(number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

static inline struct lz_block *lz_block_at(uintptr_t address) {
  struct lz_block *block = lz_blocks;
  while (block != NULL && address - block->start > block->size) block = block->outer;
  return block;
}

static inline void lz_trace_pointer(uintptr_t address) {
  struct lz_block *block = lz_block_at(address);
  lz_trace_text(block == NULL ? " " : " @");
  if (block != NULL) {
    block->is_exposed = true;
    lz_trace_digits(block->depth);
    lz_trace_text("+");
  }
  lz_trace_digits(block == NULL ? address : address - block->start);
}

static inline bool lz_is_private(uintptr_t address) {
  struct lz_block *block = lz_block_at(address);
  return block != NULL && !block->is_exposed;
}

LZ_NOINLINE static void lz_open_block(struct lz_block *block, uintptr_t start, uintptr_t size,
                                      uintptr_t alignment) {
  /* No event shows an address, so only this can tell. */
  if (start % alignment != 0) lz_trap("misaligned block");
  block->start = start;
  block->size = size;
  block->depth = lz_blocks == NULL ? 0 : lz_blocks->depth + 1;
  block->is_exposed = false;
  block->outer = lz_blocks;
  lz_blocks = block;
}

/* The position of the export that the input calls next, or -1. */
static inline int64_t lz_next_call(void) {
  int next;
  while ((next = lz_peek()) == ' ' || (next >= '\t' && next <= '\r')) lz_taken++;
  return next < 0 ? -1 : lz_read_int();
}

/* A program may use any few of these. */
#if defined(__GNUC__)
__attribute__((unused))
#endif
static inline void lz_trace_uses(void) {
  (void)lz_trace_unsigned, (void)lz_trace_signed, (void)lz_trace_pointer, (void)lz_is_private;
  (void)lz_open_block, (void)lz_next_call;
}
