/* A field that is no integer of up to 32 bits is copied, as it may have another type and alignment. */
#define LZ_BYTES(block, word) ((unsigned char *)&LZ_AT(block, word))
#if defined(__GNUC__) && (__STDC_HOSTED__ || defined(__OPTIMIZE__))
#define LZ_MOVE(to, from, size) __builtin_memcpy(to, from, size)
#else
static inline void LZ_MOVE(void *to, const void *from, size_t size) {
  while (size-- != 0) ((unsigned char *)to)[size] = ((const unsigned char *)from)[size];
}
#endif
#define LZ_LOAD(variable, bytes) LZ_MOVE(&variable, bytes, sizeof variable)
#define LZ_STORE(type, bytes, value) { type stored = value; LZ_MOVE(bytes, &stored, sizeof stored); }
