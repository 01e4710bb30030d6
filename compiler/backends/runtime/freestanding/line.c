/* The characters that getLine has room for. No machine of these two kinds has 256 KB for a line. */
#ifndef LZ_LINE
#if UINTPTR_MAX <= UINT16_MAX
#define LZ_LINE 80
#elif defined(__ARM_ARCH_6M__)
#define LZ_LINE 256
#else
#define LZ_LINE 65536
#endif
#endif
