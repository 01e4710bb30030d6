#include "common.h"

static void text(const char *s) {
  while (*s) putchar_unlocked(*s++);
}

/* printf would take several times as long. */
static inline void number(uint64_t n, unsigned base, int width, char filler) {
  char digits[20];
  int count = 0;
  do digits[count++] = "0123456789abcdef"[n % base];
  while (n /= base);
  for (; width > count; width--) putchar_unlocked(filler);
  while (count > 0) putchar_unlocked(digits[--count]);
}

int main(void) {
  for (int64_t n = read_size(), i = 1, x = 1; i <= n; i++, x = next_random(x)) {
    int64_t scaled = x / 100 - 5000000;
    number((uint64_t)i, 10, 8, ' ');
    text(" | ");
    number((uint64_t)x, 16, 8, '0');
    text(scaled < 0 ? " | -" : " | ");
    number((uint64_t)llabs(scaled), 10, 0, ' ');
    text(x % 2 ? " odd\n" : " even\n");
  }
}
