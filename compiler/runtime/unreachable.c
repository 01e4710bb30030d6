LZ_NORETURN LZ_NOINLINE static void lz_unreachable(void) {
  lz_flush();
  lz_stop(5, "internal error: a call that never returns has returned");
}
