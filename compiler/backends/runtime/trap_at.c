LZ_NORETURN LZ_NOINLINE static void lz_trap_at(const char *kind, lz_place at) {
  lz_wind_up();
  lz_say_place(at);
  lz_report("trap: ", 6);
  lz_stop(3, kind);
}
#define lz_trap(kind) lz_trap_at(kind, at)
