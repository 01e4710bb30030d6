/* The processor's instruction where it is known, and otherwise one bit at a time. */
static inline $T lz_sqrt_$S($T a) {
#if defined(__GNUC__) && defined(__SSE2_MATH__) && defined(__AVX__)
  __asm__("vsqrts$P %0, %0, %0" : "+x"(a));
  return a;
#elif defined(__GNUC__) && defined(__SSE2_MATH__)
  __asm__("sqrts$P %0, %0" : "+x"(a));
  return a;
#elif defined(__GNUC__) && defined(__aarch64__)
  __asm__("fsqrt %$P0, %$P0" : "+w"(a));
  return a;
#else
  const $W one = ($W)1 << $FRACTION;
  union { $T value; $W bits; } number;
  $W rest, root = 0, bit;
  int exponent;
  number.value = a;
  if (($W)(number.bits << 1) == 0 || number.bits == $INFINITY) return a;
  if (number.bits > $INFINITY) {
    number.bits = $NAN;
    return number.value;
  }
  exponent = (int)(number.bits >> $FRACTION);
  rest = number.bits & (one - 1);
  if (exponent == 0) {
    for (exponent = 1; rest < one; exponent--) rest <<= 1;
  }
  rest |= one;
  /* Twice the bias is added, so that halving leaves it once. */
  exponent += $BIAS;
  rest <<= 1 + exponent % 2;
  for (bit = one << 1; bit != 0; bit >>= 1) {
    if (rest >= 2 * root + bit) {
      rest -= 2 * root + bit;
      root += bit;
    }
    rest <<= 1;
  }
  /* The root has one bit to spare, and is never halfway. Its leading bit adds one to the exponent. */
  number.bits = (($W)(exponent / 2 - 1) << $FRACTION) + ((root + 1) >> 1);
  return number.value;
#endif
}
