#include "common.h"

int main(void) {
  uint32_t a = 1, b = 2, total = 0;
  for (int64_t n = read_size(); n > 0; n--) {
    total += 0x9e3779b9;
    a += ((b << 4) + 0xa341316c) ^ (b + total) ^ ((b >> 5) + 0xc8013ea4);
    b += ((a << 4) + 0xad90777d) ^ (a + total) ^ ((a >> 5) + 0x7e95761e);
  }
  print(a);
  print(b);
}
