LZ_NOINLINE static void lz_write_byte(uint8_t byte) { lz_append_byte(byte); }
