#include "common.h"

int main(void) {
  uint16_t table[256], crc = 0xffff;
  for (unsigned byte = 0; byte < 256; byte++) {
    unsigned c = byte;
    for (int bit = 0; bit < 8; bit++) c = c & 1 ? 0xa001 ^ (c >> 1) : c >> 1;
    table[byte] = (uint16_t)c;
  }
  for (int64_t n = read_size(), x = 1; n > 0; n--, x = next_random(x))
    crc = table[(uint8_t)(crc ^ (x >> 16))] ^ (crc >> 8);
  print(crc);
}
