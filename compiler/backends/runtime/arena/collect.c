/* Frees the dead cycles, joins the free blocks that are neighbours, and gives the words in use.

   Once the references that blocks hold are subtracted, a block with a count left is held from outside
   the arena. What no such block reaches is dead. So this needs no map of the stack. */
#define LZ_EACH_BLOCK(block) for (block = LZ_FIRST; block < lz_top; block += lz_size(block))
#define LZ_IS_MARKED(block) (LZ_AT(block, 1) & LZ_MARKED)

static uint32_t lz_collect(void) {
  lz_ref block, start;
  uint32_t words, in_use = 0;
  lz_list(lz_next, lz_end - lz_next);
  lz_next = lz_end = 0;
  LZ_UNPOISON(0, lz_top);
  LZ_EACH_BLOCK(block) LZ_EACH_REFERENCE(block, field, LZ_AT(field, 0)--;)
  LZ_EACH_BLOCK(block) {
    lz_ref found = block, waiting = 0;
    if (LZ_AT(block, 0) == 0 || LZ_TAG(block) == LZ_FREE) continue;
    LZ_AT(block, 1) |= LZ_MARKED;
    while (found != 0) {
      /* A field with a count left is found by the loop around this one. */
      LZ_EACH_REFERENCE(found, field,
        if (field >= LZ_FIRST && LZ_AT(field, 0) == 0 && !LZ_IS_MARKED(field)) {
          LZ_AT(field, 1) |= LZ_MARKED;
          LZ_AT(field, 0) = waiting;
          waiting = field;
        })
      found = waiting;
      waiting = LZ_AT(found, 0);
      LZ_AT(found, 0) = 0;
    }
  }
  for (words = 0; words <= LZ_LARGEST_SMALL / 2; words++) lz_free_blocks[words] = 0;
  lz_free_runs = 0;
  for (block = start = LZ_FIRST; block < lz_top; block += words) {
    words = lz_size(block);
    if (!LZ_IS_MARKED(block)) continue;
    LZ_AT(block, 1) &= ~LZ_MARKED;
    LZ_EACH_REFERENCE(block, field, LZ_AT(field, 0)++;)
    lz_list(start, block - start);
    start = block + words;
    in_use += words;
  }
  LZ_POISON(start, lz_top - start);
  lz_top = start;
#if defined(LZ_STATS)
  lz_in_use = in_use;
#endif
  return in_use;
}
