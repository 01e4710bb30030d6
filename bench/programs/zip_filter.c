#include "common.h"

int main(void) {
  int64_t hash = 0;
  uint64_t x = 1, y = 1;
  for (int64_t n = read_size(); n > 0; n--, x++, y += 2) {
    while (x % 3 == 0) x++;
    while (y % 5 == 0) y += 2;
    hash = digest(hash, (int64_t)(x * x % 1024 * y));
  }
  print(hash);
}
