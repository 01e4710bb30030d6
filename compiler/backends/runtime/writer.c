/* The thread that is using the output, known by the address of its errno. Exports that write nothing
   may run on other threads meanwhile. */
static int *volatile lz_writer;
#if defined(__ATOMIC_RELAXED) && !defined(__TINYC__)
#define lz_is_writer() (__atomic_load_n(&lz_writer, __ATOMIC_RELAXED) == &errno)
#define lz_set_writer(thread) __atomic_store_n(&lz_writer, thread, __ATOMIC_RELAXED)
#else
#define lz_is_writer() (lz_writer == &errno)
#define lz_set_writer(thread) (void)(lz_writer = (thread))
#endif
