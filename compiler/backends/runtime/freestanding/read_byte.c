static uint8_t lz_read_byte(void) {
  int byte = lz_peek();
  if (byte < 0) lz_trap("end of input");
  lz_skip();
  return (uint8_t)byte;
}
