
/* Every access to an array is checked against its length, and one that is returned is copied
 * unless it is the caller's. A C compiler does not know that a length is within the capacity, that
 * the items before it are written, or that the caller's array is never a local one. It would warn
 * about paths that cannot run. */
#if defined(__clang__) || defined(__GNUC__)
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif
#if !defined(__clang__) && defined(__GNUC__) && __GNUC__ >= 7
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wreturn-local-addr"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#endif
