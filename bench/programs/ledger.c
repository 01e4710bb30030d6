#include "common.h"

int main(void) {
  int64_t n = read_size(), current = 0, savings = 0, refused = 0;
  for (int64_t i = 1; i <= n; i++) {
    int64_t amount = i * 37 & 1023, kind = i & 3;
    if (kind == 0) current += 3 * amount;
    else if (amount > current) refused = digest(refused, amount - current);
    else if (kind == 1) current -= amount;
    else if (kind == 2 && amount > 900) refused++;
    else if (kind == 2) current -= amount, savings += amount;
    else if (amount + 25 > current) refused = digest(refused, amount + 25 - current);
    else current -= amount + 25;
  }
  print(current);
  print(savings);
  print(refused);
}
