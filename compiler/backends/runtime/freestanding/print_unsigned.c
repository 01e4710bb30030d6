/* Divides by ten a bit at a time: a library's 64-bit division is larger than most of a program. */
LZ_NOINLINE static void lz_print_unsigned(uint64_t number) {
  uint8_t digits[20];
  int count = 0;
  do {
    unsigned rest = 0, bit;
    for (bit = 0; bit < 64; bit++) {
      rest = 2 * rest + (unsigned)(number >> 63);
      number <<= 1;
      if (rest >= 10) {
        rest -= 10;
        number |= 1;
      }
    }
    digits[count++] = (uint8_t)('0' + rest);
  } while (number != 0);
  while (count > 0) lz_write_byte(digits[--count]);
  lz_write_byte('\n');
}
