void lozenge_trap_place(const char *place);
LZ_NORETURN static void lz_trap_at(const char *kind, lz_place at) {
  if (at != NULL) lozenge_trap_place(at);
  lz_stop(3, kind);
}
#define lz_trap(kind) lz_trap_at(kind, at)
