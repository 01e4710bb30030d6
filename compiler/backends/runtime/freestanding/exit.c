#define lz_exit(status) lozenge_trap(status, "")
