/* Through this, memory may be read at any type and any alignment. */
#if defined(__GNUC__)
#define LZ_COPY(to, from, size) __builtin_memcpy(to, from, size)
#else
extern void *memcpy(void *, const void *, size_t);
#define LZ_COPY(to, from, size) memcpy(to, from, size)
#endif
