#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define LZ_ASAN 1
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(LZ_ASAN)
#define LZ_ASAN 1
#endif
#if defined(LZ_ASAN)
/* The sanitizer cannot tell by itself that a part of a static array is free. */
void __asan_poison_memory_region(void const volatile *, size_t);
void __asan_unpoison_memory_region(void const volatile *, size_t);
#endif
