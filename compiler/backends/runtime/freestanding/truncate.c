/* By its bits. A library would do this in double precision, and bring all of that in. */
static $R $NAME($T a) {
  union { $T value; $W bits; } number;
  const $W one = ($W)1 << $FRACTION;
  $W size, digits;
  uint64_t whole;
  int exponent;
  number.value = a;
  size = number.bits & ~$SIGN;
  exponent = (int)(size >> $FRACTION) - $BIAS;
  if (exponent < 0 || size > $INFINITY) return 0;
  if (exponent >= $DIGITS || (size != number.bits && $LEAST == 0)) return size != number.bits ? $LEAST : $GREATEST;
  digits = (size & (one - 1)) | one;
  whole = exponent <= $FRACTION ? digits >> ($FRACTION - exponent) : (uint64_t)digits << (exponent - $FRACTION);
  return ($R)(size != number.bits ? 0 - whole : whole);
}
