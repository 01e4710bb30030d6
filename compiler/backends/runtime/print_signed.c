LZ_NOINLINE static void lz_print_signed(int64_t number) {
  if (number < 0) lz_write_byte('-');
  lz_print_unsigned(number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}
