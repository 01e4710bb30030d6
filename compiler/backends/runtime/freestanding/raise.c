LZ_NORETURN LZ_NOINLINE static void lz_raise(bool has_text LZ_AND_PLACE) {
  size_t i;
  for (i = 0; i < LZ_KIND; i++) lz_message[i] = (unsigned char)"error: "[i];
  lz_message[LZ_KIND + (has_text ? lz_message_length : 0)] = 0;
  lz_trap((const char *)lz_message);
}
