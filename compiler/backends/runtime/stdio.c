/* The process stops by _exit, which would lose what C has buffered. glibc's fflush waits for any
   thread that is reading a stream, so there it is done as exit does it. */
#if defined(__GLIBC__) && !defined(__UCLIBC__)
extern int lz_fcloseall(void) LZ_SYMBOL("fcloseall");
#define lz_flush_stdio() (void)lz_fcloseall()
#else
extern int lz_fflush(void *) LZ_SYMBOL("fflush");
#define lz_flush_stdio() (void)lz_fflush(NULL)
#endif
