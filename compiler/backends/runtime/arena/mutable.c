/* A mutable array whose elements the caller sets. */
static lz_ref lz_new_mutable(int64_t length, uint32_t stride, uint32_t references) {
  uint32_t words;
  lz_ref block;
  if (length > (int64_t)UINT32_MAX || (uint64_t)length * stride > (uint64_t)LZ_ARENA_WORDS * 4)
    lz_out_of_memory();
  words = 4 + ((uint32_t)length * stride + 7) / 8 * 2;
  if (words <= LZ_LARGEST_SMALL) {
    block = lz_allocate(words);
  } else {
    block = lz_cut(words);
    LZ_TAKEN(words);
    LZ_AT(block, 0) = 1;
  }
  LZ_AT(block, 1) = LZ_MUTABLE | LZ_HEADER(stride, references, words <= LZ_LARGEST_SMALL ? words : 0);
  LZ_AT(block, 2) = words;
  LZ_AT(block, 3) = (uint32_t)length;
  return block;
}

LZ_MAY_BE_UNUSED LZ_NOINLINE static lz_ref lz_copy_mutable(lz_ref old) {
  lz_ref block = lz_new_mutable(LZ_AT(old, 3), LZ_TAG(old), LZ_REFERENCES(old));
  uint32_t word;
  for (word = 4; word < LZ_AT(old, 2); word++) LZ_AT(block, word) = LZ_AT(old, word);
  LZ_EACH_REFERENCE(block, field, LZ_RETAIN(field);)
  return block;
}
