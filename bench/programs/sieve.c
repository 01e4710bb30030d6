#include "common.h"
#include <string.h>

static bool is_prime[100000001];

int main(void) {
  int64_t n = read_size(), count = 0;
  memset(is_prime, true, (size_t)n + 1);
  for (int64_t p = 2; p * p <= n; p++)
    if (is_prime[p])
      for (int64_t i = p * p; i <= n; i += p) is_prime[i] = false;
  for (int64_t p = 2; p <= n; p++) count += is_prime[p];
  print(count);
}
