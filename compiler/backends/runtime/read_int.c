LZ_NOINLINE static int64_t lz_read_int(LZ_PLACE) {
  uint64_t magnitude = 0, greatest = INT64_MAX;
  bool negative;
  int next;
  while ((next = lz_peek()) == ' ' || (next >= '\t' && next <= '\r')) lz_taken++;
  if (next < 0) lz_trap("end of input");
  negative = next == '-';
  if (negative) greatest++;
  if (negative || next == '+') lz_taken++;
  next = lz_peek();
  if (next < '0' || next > '9') lz_trap("no number");
  do {
    uint64_t digit = (uint64_t)(next - '0');
    if (magnitude > (greatest - digit) / 10) lz_trap("overflow");
    magnitude = magnitude * 10 + digit;
    lz_taken++;
  } while ((next = lz_peek()) >= '0' && next <= '9');
  return (int64_t)(negative ? 0 - magnitude : magnitude);
}
