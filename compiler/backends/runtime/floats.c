/* Each operation on floats must be rounded once, to its own type, as IEEE 754 says. */
#include <float.h>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || \
    defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__)
#error "This program has floats, and -ffast-math or a part of it would change their results."
#endif

/* The method 16 widens only half-precision types. */
#if (defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16) || \
    (defined(__i386__) && !defined(__SSE2_MATH__))
#error "This program has floats, and excess precision would change their results. On x86, use -msse2 -mfpmath=sse."
#endif

/* clang has no macro for the lesser parts of -ffast-math, but this turns them off. */
#if defined(__clang__) && __clang_major__ >= 11 && (defined(__x86_64__) || defined(__i386__))
#pragma float_control(precise, on)
#endif

/* Where the processor can multiply and add with one rounding, C compilers do that even across
   statements, and some ignore the pragma against it. They cannot see through this. */
#if !defined(__GNUC__) || defined(__SOFTFP__)
#define LZ_ROUND(type, value) (void)0
#elif defined(__x86_64__) || defined(__i386__)
#if defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__)
#define LZ_ROUND(type, value) __asm__("" : "+x"(value))
#else
#define LZ_ROUND(type, value) (void)0
#endif
#elif defined(__aarch64__)
#define LZ_ROUND(type, value) __asm__("" : "+w"(value))
#else
#define LZ_ROUND(type, value) do { volatile type stored = value; value = stored; } while (0)
#endif
