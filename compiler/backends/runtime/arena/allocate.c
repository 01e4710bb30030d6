#define LZ_CHUNK UINT32_C(1024)
#define LZ_FIRST_LIMIT UINT32_C(65536)
/* The arena is not used beyond this before dead cycles have been looked for. */
static lz_ref lz_limit = LZ_FIRST_LIMIT;

LZ_NORETURN LZ_NOINLINE static void lz_out_of_memory(void) {
  lz_wind_up();
  lz_stop(4, LZ_ARENA_IS_FULL);
}

/* Looks for at least this many free words in a row, below `limit`, to cut blocks from. */
static bool lz_find_room(uint32_t words, uint32_t limit) {
  lz_ref *link, run;
  uint32_t size;
  for (link = &lz_free_runs; (run = *link) != 0; link = &LZ_AT(run, 0))
    if (LZ_AT(run, 2) >= words) {
      *link = LZ_AT(run, 0);
      lz_next = run;
      lz_end = run + LZ_AT(run, 2);
      return true;
    }
  if (limit > LZ_ARENA_WORDS) limit = LZ_ARENA_WORDS;
  if (limit >= lz_top && limit - lz_top >= words) {
    size = words > LZ_CHUNK ? words : LZ_CHUNK;
    lz_next = lz_top;
    lz_end = lz_top += size < limit - lz_top ? size : limit - lz_top;
    return true;
  }
  for (size = words; size <= LZ_LARGEST_SMALL; size += 2)
    if ((run = lz_free_blocks[size / 2]) != 0) {
      LZ_UNPOISON(run, 2);
      lz_free_blocks[size / 2] = LZ_AT(run, 0);
      lz_next = run;
      lz_end = run + size;
      return true;
    }
  return false;
}

LZ_NOINLINE static void lz_make_room(uint32_t words) {
  uint32_t before = lz_top, in_use, growth;
  /* What is left at the top goes back there, so that the next blocks follow with no gap. */
  if (lz_end == lz_top) lz_top = lz_next; else lz_list(lz_next, lz_end - lz_next);
  lz_next = lz_end = 0;
  if (lz_find_room(words, lz_limit)) return;
  /* The next search waits until so much has been taken that this one is paid for. It waits longer if
     nearly everything was live. */
  in_use = lz_collect();
  growth = in_use > before - before / 8 ? 3 * in_use : in_use;
  if (lz_limit < in_use + growth + words) lz_limit = in_use + growth + words;
  if (lz_find_room(words, lz_limit)) return;
  lz_limit = lz_top + lz_top / 4 * 2 + words;
  if (!lz_find_room(words, lz_limit)) lz_out_of_memory();
}

LZ_NOINLINE static lz_ref lz_cut(uint32_t words) {
  if (lz_end - lz_next < words) lz_make_room(words);
  lz_next += words;
  LZ_UNPOISON(lz_next - words, words);
  return lz_next - words;
}

/* A block of at most LZ_LARGEST_SMALL words, with a count of one. The caller sets the rest. */
LZ_MAY_BE_UNUSED static inline lz_ref lz_allocate(uint32_t words) {
  lz_ref block = lz_free_blocks[words / 2];
  if (LZ_LIKELY(block != 0)) {
    LZ_UNPOISON(block, words);
    lz_free_blocks[words / 2] = LZ_AT(block, 0);
  } else {
    block = lz_cut(words);
  }
  LZ_TAKEN(words);
  LZ_AT(block, 0) = 1;
  return block;
}
