void lozenge_write_error(uint8_t byte);

#define lz_write_error(byte) lozenge_write_error(byte)
