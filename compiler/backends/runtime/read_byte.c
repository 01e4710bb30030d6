static inline uint8_t lz_read_byte(LZ_PLACE) {
  if (lz_peek() < 0) lz_trap("end of input");
  return lz_take();
}
