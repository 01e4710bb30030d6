/* Keeps gcc from adding the terms of a sum to a loop's total one by one, each after the last. */
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(__INTEL_COMPILER)
#define LZ_WHOLE(sum) __builtin_assoc_barrier(sum)
#else
#define LZ_WHOLE(sum) (sum)
#endif
