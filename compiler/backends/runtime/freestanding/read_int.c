/* Finds an overflow with no division, which a small processor takes from a library. */
LZ_NOINLINE static int64_t lz_read_int(LZ_PLACE) {
  uint64_t magnitude = 0;
  bool negative;
  int next;
  while ((next = lz_peek()) == ' ' || (next >= '\t' && next <= '\r')) lz_skip();
  if (next < 0) lz_trap("end of input");
  negative = next == '-';
  if (negative || next == '+') lz_skip();
  next = lz_peek();
  if (next < '0' || next > '9') lz_trap("no number");
  do {
    if (magnitude >> 60 != 0) lz_trap("overflow");
    magnitude = magnitude * 10 + (unsigned)(next - '0');
    if (magnitude > (uint64_t)INT64_MAX + negative) lz_trap("overflow");
    lz_skip();
  } while ((next = lz_peek()) >= '0' && next <= '9');
  return (int64_t)(negative ? 0 - magnitude : magnitude);
}
