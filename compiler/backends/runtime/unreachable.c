LZ_NORETURN LZ_NOINLINE static void lz_unreachable(void) {
  lz_wind_up();
  lz_stop(5, "internal error: a call that never returns has returned");
}
