/* Sha256.hs in C. */

#include <stdint.h>

void sha256_start(void);
void sha256_add(void *bytes, uint32_t count);
void sha256_finish(void *digest);

static uint32_t state[8];
/* The block that is being filled. The rounds overwrite it with the last 16 words of the schedule. */
static uint32_t block[16];
/* In bytes. */
static uint32_t size;

static const uint32_t initial[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                                    0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
static const uint32_t constants[64] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t rotate(uint32_t x, unsigned by) { return x >> by | x << (32 - by); }

static void compress(void) {
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
  uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
  unsigned t;
  for (t = 0; t < 64; t++) {
    uint32_t t1, t2;
    if (t >= 16) {
      const uint32_t x = block[(t - 15) & 15], y = block[(t - 2) & 15];
      block[t & 15] += block[(t - 7) & 15] + (rotate(x, 7) ^ rotate(x, 18) ^ x >> 3) +
                       (rotate(y, 17) ^ rotate(y, 19) ^ y >> 10);
    }
    t1 = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + constants[t] +
         block[t & 15];
    t2 = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + t1, d = c, c = b, b = a, a = t1 + t2;
  }
  state[0] += a, state[1] += b, state[2] += c, state[3] += d;
  state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

static void add_byte(uint8_t byte) {
  uint32_t *word = &block[size / 4 % 16];
  *word = *word << 8 | byte;
  if (++size % 64 == 0) compress();
}

static uint8_t byte_of(uint32_t word, unsigned i) { return (uint8_t)(word >> (24 - 8 * i)); }

void sha256_start(void) {
  unsigned i;
  for (i = 0; i < 8; i++) state[i] = initial[i];
  size = 0;
}

void sha256_add(void *bytes, uint32_t count) {
  uint32_t i;
  for (i = 0; i < count; i++) add_byte(((const uint8_t *)bytes)[i]);
}

void sha256_finish(void *digest) {
  const uint32_t n = size;
  unsigned i;
  add_byte(0x80);
  while (size % 64 != 56) add_byte(0);
  for (i = 0; i < 8; i++) add_byte(byte_of(i < 4 ? n >> 29 : n << 3, i % 4));
  for (i = 0; i < 32; i++) ((uint8_t *)digest)[i] = byte_of(state[i / 4], i % 4);
}
