LZ_NORETURN static void lz_trap_silently(void) {
  lz_stop(3, "");
}
#define lz_trap(kind) lz_trap_silently()
