/* The bytes of an array up to its last item. */
#define LZ_USED(array) \
  ((array) == NULL ? 0 : (size_t)((char *)((array)->items + (array)->length) - (char *)(array)))

static void lz_move(void *restrict to, const void *restrict from, size_t count) {
  size_t i;
  for (i = 0; i < count; i++) ((unsigned char *)to)[i] = ((const unsigned char *)from)[i];
}
