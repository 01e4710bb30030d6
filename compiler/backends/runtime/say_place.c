LZ_NOINLINE static void lz_say_place(lz_place at) {
  size_t length = 0;
  if (at == NULL) return;
  while (at[length] != 0) length++;
  lz_report("at ", 3);
  lz_report(at, length);
  lz_report("\n", 1);
}
