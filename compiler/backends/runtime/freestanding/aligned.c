/* Where a word must be aligned to be read at once, a C compiler copies any other with memcpy. So the
   usual case is tested for, unless LZ_ALIGNED promises it. */
#if defined(__GNUC__) && !defined(__x86_64__) && !defined(__i386__) && !defined(__ARM_FEATURE_UNALIGNED)
#if defined(LZ_ALIGNED)
#define LZ_IS_ALIGNED(type, address) 1
#else
#define LZ_IS_ALIGNED(type, address) __builtin_expect((address) % __alignof__(type) == 0, 1)
#endif
#define LZ_TESTS_ALIGNMENT
#endif
