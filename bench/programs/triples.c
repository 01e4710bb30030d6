#include "common.h"

int main(void) {
  int64_t n = read_size(), total = 0;
  for (int64_t c = 1; c <= n; c++)
    for (int64_t b = 1; b <= c; b++)
      for (int64_t a = 1; a <= b; a++)
        if (a * a + b * b == c * c) total += a + b + c;
  print(total);
}
