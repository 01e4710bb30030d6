/* The bits of a number that can matter once it is added to a pointer. */
#if UINTPTR_MAX > UINT32_MAX
typedef uintptr_t lz_offset;
#else
typedef uint32_t lz_offset;
#endif
