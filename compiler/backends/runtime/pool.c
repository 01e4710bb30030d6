#if defined(LZ_ASAN)
#define LZ_RETIRE(cell) __asan_poison_memory_region(cell, sizeof *cell)
#define LZ_REVIVE(cell) __asan_unpoison_memory_region(cell, sizeof *cell)
#else
#define LZ_RETIRE(cell) (void)0
#define LZ_REVIVE(cell) (void)0
#endif

/* The cells that have been given back, linked through `next`. */
static lz_cell lz_returned;
