#include "common.h"

int main(void) {
  int64_t limit = read_size(), longest = 0;
  for (int64_t start = 1; start <= limit; start++) {
    int64_t steps = 1;
    for (uint64_t n = (uint64_t)start; n != 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    if (steps > longest) longest = steps;
  }
  print(longest);
}
