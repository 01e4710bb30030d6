/* Standard error has no buffer, and what was written to the output comes first. */
LZ_NOINLINE static void lz_write_error(uint8_t byte) {
  const char text = (char)byte;
  lz_flush_own();
  lz_report(&text, 1);
}
