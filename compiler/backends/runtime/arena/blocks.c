/* The arena is words of four bytes, and a reference is the position of a block's first word.

   Word 0 is the count. In a block that has none, it links the block into a list.
   Word 1 has the tag in bits 0 to 15, the number of references in bits 16 to 22, and half the size
   in bits 23 to 29. The fields follow, and the references are the first of them.

   A mutable array has its size in word 2 and its length in word 3. Its tag is the bytes of an
   element, and its number of references is that of an element. A block that is too large for word 1
   is such an array, or a run of free words, which has its size in word 2 too.

   The blocks below LZ_FIRST are null and the constructors with no fields. Their counts mean nothing,
   so no code need test for them. */
#define LZ_HEADER(tag, references, words) \
  ((uint32_t)(tag) | (uint32_t)(references) << 16 | (uint32_t)((words) / 2) << 23)
#define LZ_MUTABLE (UINT32_C(1) << 30)
#define LZ_MARKED (UINT32_C(1) << 31)
#define LZ_SIZE_BITS (UINT32_C(127) << 23)
#define LZ_FREE 0xfffdu
#define LZ_LARGEST_SMALL 130u
#define LZ_AT(block, word) lz_arena.words[(size_t)(block) + (word)]
#define LZ_TAG(block) (LZ_AT(block, 1) & 0xffffu)
#define LZ_REFERENCES(block) (LZ_AT(block, 1) >> 16 & 127u)
#define LZ_SMALL_SIZE(block) (LZ_AT(block, 1) >> 22 & 254u)
#if defined(__GNUC__)
#define LZ_LIKELY(test) __builtin_expect(!!(test), 1)
#define LZ_MAY_BE_UNUSED __attribute__((unused))
#else
#define LZ_LIKELY(test) (test)
#define LZ_MAY_BE_UNUSED
#endif

static union {
  uint64_t alignment;
  uint32_t words[LZ_ARENA_WORDS];
} lz_arena;
/* The free blocks by half their size, and the runs that are larger than any of them. */
static lz_ref lz_free_blocks[LZ_LARGEST_SMALL / 2 + 1], lz_free_runs;
/* New blocks are cut from the words between lz_next and lz_end. Those from lz_top on have never been
   used, and so cost no memory on a host. */
static lz_ref lz_next, lz_end, lz_top;

#if defined(LZ_STATS)
#define LZ_TAKEN(words) \
  (lz_in_use += (words), lz_peak = lz_in_use > lz_peak ? lz_in_use : lz_peak)
#define LZ_GIVEN(words) (lz_in_use -= (words))
#else
#define LZ_TAKEN(words) (void)0
#define LZ_GIVEN(words) (void)0
#endif

#if defined(LZ_ASAN)
#define LZ_POISON(block, words) __asan_poison_memory_region(&LZ_AT(block, 0), (size_t)(words) * 4)
#define LZ_UNPOISON(block, words) __asan_unpoison_memory_region(&LZ_AT(block, 0), (size_t)(words) * 4)
#else
#define LZ_POISON(block, words) (void)0
#define LZ_UNPOISON(block, words) (void)0
#endif

LZ_MAY_BE_UNUSED static void lz_open_arena(void) {
  static const uint16_t tags[LZ_FIRST / 2] = {LZ_CONSTANT_TAGS};
  uint32_t i;
  if (lz_top != 0) return;
  for (i = 0; i < LZ_FIRST / 2; i++) LZ_AT(2 * i, 1) = tags[i];
  lz_top = LZ_FIRST;
}

static inline uint32_t lz_size(lz_ref block) {
  return LZ_SMALL_SIZE(block) != 0 ? LZ_SMALL_SIZE(block) : LZ_AT(block, 2);
}

static inline void lz_list_small(lz_ref block, uint32_t words) {
  LZ_AT(block, 0) = lz_free_blocks[words / 2];
  LZ_AT(block, 1) = LZ_HEADER(LZ_FREE, 0, words);
  lz_free_blocks[words / 2] = block;
  LZ_POISON(block, words);
}

/* Lists any number of words as free. */
static void lz_list(lz_ref block, uint32_t words) {
  if (words == 0) return;
  LZ_UNPOISON(block, words);
  if (words <= LZ_LARGEST_SMALL) {
    lz_list_small(block, words);
    return;
  }
  LZ_AT(block, 0) = lz_free_runs;
  LZ_AT(block, 1) = LZ_FREE;
  LZ_AT(block, 2) = words;
  lz_free_runs = block;
  LZ_POISON(block + 4, words - 4);
}

/* Runs the statement with `field` as each reference in a block. */
#define LZ_EACH_REFERENCE(block, field, statement) { \
    uint32_t each = LZ_REFERENCES(block), left = 1, stride = 0, i; \
    size_t at = (size_t)(block) + 2; \
    if (LZ_AT(block, 1) & LZ_MUTABLE) { \
      left = each != 0 ? LZ_AT(block, 3) : 0; \
      stride = LZ_TAG(block) / 4; \
      at += 2; \
    } \
    for (; left != 0; left--, at += stride) \
      for (i = 0; i < each; i++) { lz_ref field = lz_arena.words[at + i]; statement } \
  }

/* Frees a block whose count has come to zero, and all that only it holds. It takes no stack: the
   blocks that wait are linked through their counts. */
LZ_MAY_BE_UNUSED LZ_NOINLINE static void lz_dispose(lz_ref block) {
  lz_ref waiting = 0;
  if (block < LZ_FIRST) return;
  for (;;) {
    uint32_t words = LZ_SMALL_SIZE(block), left = LZ_REFERENCES(block);
    lz_ref next = 0;
    if (LZ_LIKELY(!(LZ_AT(block, 1) & LZ_MUTABLE))) {
      /* One dead field is not linked, as it comes next. */
      for (; left != 0; left--) {
        lz_ref field = LZ_AT(block, 1 + left);
        if (--LZ_AT(field, 0) != 0 || field < LZ_FIRST) continue;
        if (next != 0) { LZ_AT(next, 0) = waiting; waiting = next; }
        next = field;
      }
      lz_list_small(block, words);
    } else {
      words = lz_size(block);
      LZ_EACH_REFERENCE(block, field,
        if (--LZ_AT(field, 0) == 0 && field >= LZ_FIRST) { LZ_AT(field, 0) = waiting; waiting = field; })
      lz_list(block, words);
    }
    LZ_GIVEN(words);
    if (next == 0) {
      if (waiting == 0) return;
      next = waiting;
      waiting = LZ_AT(next, 0);
    }
    block = next;
  }
}

#define LZ_RETAIN(block) (void)LZ_AT(block, 0)++
#define LZ_RELEASE(block) (--LZ_AT(block, 0) == 0 ? lz_dispose(block) : (void)0)
/* For a block that is not mutable, and whose references have been dealt with. */
#define LZ_FREE_BLOCK(block) (LZ_GIVEN(LZ_SMALL_SIZE(block)), lz_list_small(block, LZ_SMALL_SIZE(block)))
