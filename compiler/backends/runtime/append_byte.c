static inline void lz_append_byte(uint8_t byte) {
  size_t filled = ++lz_position;
  /* Volatile, so that a signal handler never finds the count ahead of the byte. */
  ((volatile unsigned char *)lz_output)[filled - 1] = byte;
  lz_filled = (sig_atomic_t)filled;
  if (filled == LZ_BUFFER) lz_flush();
}
