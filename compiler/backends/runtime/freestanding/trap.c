LZ_NORETURN static void lz_trap(const char *kind) {
  lz_stop(3, kind);
}
