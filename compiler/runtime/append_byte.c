static inline void lz_append_byte(uint8_t byte) {
  size_t position = lz_position++;
  /* Volatile, so that a signal handler never finds the count ahead of the byte. */
  ((volatile unsigned char *)lz_output)[position] = byte;
  lz_filled = (sig_atomic_t)(position + 1);
  if (position + 1 == LZ_BUFFER) lz_flush();
}
