#if defined(LZ_TESTS_ALIGNMENT)
typedef $T __attribute__((may_alias)) lz_aligned_$N;
struct __attribute__((packed, may_alias)) lz_packed_$N { $T value; };
__attribute__((noinline, unused)) static $T lz_gather_$N(uintptr_t address) {
  return ((struct lz_packed_$N *)address)->value;
}
__attribute__((noinline, unused)) static void lz_scatter_$N(uintptr_t address, $T value) {
  ((struct lz_packed_$N *)address)->value = value;
}
#define lz_peek_$N(t, address) \
  t = LZ_IS_ALIGNED($T, address) ? *(lz_aligned_$N *)(address) : lz_gather_$N(address)
#define lz_poke_$N(address, t) \
  if (LZ_IS_ALIGNED($T, address)) *(lz_aligned_$N *)(address) = t; else lz_scatter_$N(address, t)
#else
#define lz_peek_$N(t, address) LZ_COPY(&t, (void *)(address), sizeof t)
#define lz_poke_$N(address, t) LZ_COPY((void *)(address), &t, sizeof t)
#endif
