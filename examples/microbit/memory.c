/* The two library functions that a C compiler calls on its own. There is no C library. */

#include <stddef.h>

void *memcpy(void *to, const void *from, size_t count) {
  while (count-- > 0) ((char *)to)[count] = ((const char *)from)[count];
  return to;
}

void *memset(void *to, int byte, size_t count) {
  while (count-- > 0) ((char *)to)[count] = (char)byte;
  return to;
}
