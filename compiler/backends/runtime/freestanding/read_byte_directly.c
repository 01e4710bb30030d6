int lozenge_read_byte(void);

static uint8_t lz_read_byte(LZ_PLACE) {
  int byte = lozenge_read_byte();
  if (byte < 0) lz_trap("end of input");
  return (uint8_t)byte;
}
