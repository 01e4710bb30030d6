LZ_NORETURN LZ_NOINLINE static void lz_trap(const char *kind) {
  lz_wind_up();
  lz_report("trap: ", 6);
  lz_stop(3, kind);
}
