/* Follows a call that never returns. That is no reason to need a hook. */
LZ_NORETURN static void lz_unreachable(void) {
  for (;;) {}
}
