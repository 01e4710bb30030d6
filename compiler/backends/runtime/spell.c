/* Gives the length after the character. Only a host can write a zero byte. */
static size_t lz_encode(size_t length, uint32_t code) {
  unsigned char *text = lz_message + LZ_KIND;
  int more = code < 0x80 && (code != 0 || LZ_IS_HOSTED) ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text[length++] = (unsigned char)(more == 0 ? code : (0x3f80u >> more) + (code >> 6 * more));
  while (more-- > 0) text[length++] = (unsigned char)(0x80 + (code >> 6 * more & 63));
  return length;
}

LZ_NOINLINE static bool lz_spell(bool goes_on, uint32_t code) {
  size_t length = goes_on ? lz_message_length : 0;
  if (length > LZ_MESSAGE) return false;
  length = lz_encode(length, code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0xfffd : code);
  lz_message_length = length > LZ_MESSAGE ? lz_encode(length, 0x2026) : length;
  return length <= LZ_MESSAGE;
}
