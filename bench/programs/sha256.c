#include "common.h"
#include <math.h>

static inline uint32_t turned(uint32_t x, int n) { return x >> n | x << (32 - n); }

static uint32_t fraction(double root) { return (uint32_t)(uint64_t)(root * 4294967296.0); }

int main(void) {
  uint32_t constants[64], state[8], w[64];
  for (int n = 2, found = 0; found < 64; n++) {
    int d = 2;
    while (n % d) d++;
    if (d < n) continue;
    if (found < 8) state[found] = fraction(sqrt(n));
    constants[found++] = fraction(cbrt(n));
  }
  for (int64_t n = read_size(), seed = 1; n > 0; n--) {
    for (int i = 0; i < 16; i++, seed = next_random(seed)) w[i] = (uint32_t)seed;
    for (int i = 16; i < 64; i++) {
      uint32_t x = w[i - 15], y = w[i - 2];
      w[i] = w[i - 16] + w[i - 7] + (turned(x, 7) ^ turned(x, 18) ^ x >> 3) +
             (turned(y, 17) ^ turned(y, 19) ^ y >> 10);
    }
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
    for (int i = 0; i < 64; i++) {
      uint32_t first = h + (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) + ((e & f) ^ (~e & g)) +
                       constants[i] + w[i];
      uint32_t second = (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d;
    state[4] += e, state[5] += f, state[6] += g, state[7] += h;
  }
  for (int i = 0; i < 8; i++) print(state[i]);
}
