static uint8_t lz_read_byte(LZ_PLACE) {
  int byte = lz_peek();
  if (byte < 0) lz_trap("end of input");
  lz_skip();
  return (uint8_t)byte;
}
