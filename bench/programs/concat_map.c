#include "common.h"

int main(void) {
  int64_t n = read_size(), hash = 0;
  for (int64_t i = 1; n > 0; i++) {
    for (int64_t j = 1; j <= i; j++) {
      if ((i + j) % 2 == 0) continue;
      hash = digest(hash, i + j);
      if (--n == 0) break;
    }
  }
  print(hash);
}
