#include "common.h"

int main(void) {
  int64_t hash = 0, row = 1, x = 0, y = 0, left = 0, next = 1000;
  for (int64_t n = read_size(), i = 0; i < n; i++) {
    if (++x > row) row++, x = 1;
    if (i < 1000) {
      y++;
    } else {
      if (left == 0) left = y = next++;
      left--;
    }
    hash = digest(hash, x * y);
  }
  print(hash);
}
