LZ_NORETURN void lozenge_trap(int status, const char *text);

#define lz_stop(status, text) lozenge_trap(status, text)
/* Output is not buffered. */
#define lz_wind_up() (void)0
