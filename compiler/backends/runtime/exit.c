LZ_NORETURN LZ_NOINLINE static void lz_exit(uint8_t status) {
  lz_wind_up();
  _exit(status);
}
