/* A long table of bytes is written as a string with no end mark. As numbers, it would cost the C
   compiler a hundred times the memory. */
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#elif defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wpragmas"
#endif
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Woverlength-strings"
#pragma GCC diagnostic ignored "-Wunterminated-string-initialization"
#endif
