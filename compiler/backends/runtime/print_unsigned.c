LZ_NOINLINE static void lz_print_unsigned(uint64_t number) {
  uint8_t digits[20];
  int count = 0;
  do {
    digits[count++] = (uint8_t)('0' + number % 10);
    number /= 10;
  } while (number != 0);
  while (count > 0) lz_write_byte(digits[--count]);
  lz_write_byte('\n');
}
