#include <stdio.h>

#include "checksum.h"

int main(void) {
  char text[] = "Wikipedia";
  printf("%08lx\n", (unsigned long)adler32(text, sizeof text - 1));
  return 0;
}
