void lozenge_write_byte(uint8_t byte);

#define lz_write_byte(byte) lozenge_write_byte(byte)
