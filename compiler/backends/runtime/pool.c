#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define LZ_ASAN 1
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(LZ_ASAN)
/* The sanitizer cannot tell by itself that a cell of a static array is free. */
void __asan_poison_memory_region(void const volatile *, size_t);
void __asan_unpoison_memory_region(void const volatile *, size_t);
#define LZ_RETIRE(cell) __asan_poison_memory_region(cell, sizeof *cell)
#define LZ_REVIVE(cell) __asan_unpoison_memory_region(cell, sizeof *cell)
#else
#define LZ_RETIRE(cell) (void)0
#define LZ_REVIVE(cell) (void)0
#endif

/* The cells that have been given back, linked through `next`. */
static lz_cell lz_returned;
