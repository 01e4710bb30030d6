LZ_NORETURN void lozenge_trap_number(uint32_t number);
#define lz_trap_at(kind, at) lozenge_trap_number((at) + (kind))
#define lz_trap(kind) lz_trap_at(kind, at)
