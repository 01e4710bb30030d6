static inline void lz_append_byte(uint8_t byte) {
  sig_atomic_t position = lz_filled;
  /* Volatile, so that a signal handler never finds the count ahead of the byte. */
  ((volatile unsigned char *)lz_output)[position] = byte;
  lz_filled = position + 1;
  if (position + 1 == LZ_BUFFER) lz_flush();
}
