#if defined(__AVR__)
/* avr-libc rounds some subnormal quotients the wrong way, so these are worked out bit by bit. */
static float lz_exact_quotient(float a, float b) {
  union { float value; uint32_t bits; } over, under, result;
  const uint32_t one = (uint32_t)1 << 23, sign = UINT32_C(0x80000000);
  uint32_t left, divisor, digits;
  int over_exponent, under_exponent, steps;
  over.value = a;
  under.value = b;
  result.value = a / b;
  over_exponent = (uint8_t)(over.bits >> 23);
  under_exponent = (uint8_t)(under.bits >> 23);
  if ((result.bits & ~sign) > one || under_exponent == 0 || under_exponent == 255) return result.value;
  left = (over.bits & (one - 1)) | (over_exponent == 0 ? 0 : one);
  divisor = (under.bits & (one - 1)) | one;
  steps = over_exponent + (over_exponent == 0) - under_exponent + 149;
  for (; steps < 0 && divisor < 8 * one; steps++) divisor <<= 1;
  for (digits = 0;; left <<= 1, digits <<= 1) {
    if (left >= divisor) left -= divisor, digits++;
    if (steps-- <= 0) break;
  }
  if (2 * left + (digits & 1) > divisor) digits++;
  result.bits = (result.bits & sign) | digits;
  return result.value;
}
#define LZ_QUOTIENT(a, b) lz_exact_quotient(a, b)
#else
#define LZ_QUOTIENT(a, b) ((a) / (b))
#endif
