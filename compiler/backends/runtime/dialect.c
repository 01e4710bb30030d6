#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 5)
#define LZ_NORETURN __attribute__((noreturn))
#define LZ_NOINLINE __attribute__((noinline))
#define LZ_HOT __attribute__((hot))
#define LZ_OVERFLOW_BUILTINS 1
#else
#define LZ_NORETURN
#define LZ_NOINLINE
#define LZ_HOT
#define LZ_OVERFLOW_BUILTINS 0
#endif

/* A program may mean to recurse without end. That is a stack overflow, and is reported as one. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

/* When a function passes a parameter to itself in another place, clang 22 may go on taking that
   place for a constant. It does not follow the arguments of a function that is marked as used. */
#if defined(__clang__) && __clang_major__ >= 21
#define LZ_RECURSIVE __attribute__((used))
#else
#define LZ_RECURSIVE
#endif
