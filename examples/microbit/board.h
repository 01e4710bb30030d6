/* What the board's files and a freestanding Lozenge program give one another. */

#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void lozenge_main(void);

int lozenge_read_byte(void);
void lozenge_write_byte(uint8_t byte);
__attribute__((noreturn)) void lozenge_trap(int status, const char *text);
void lozenge_trap_place(const char *place);
__attribute__((noreturn)) void lozenge_trap_number(uint32_t number);

__attribute__((noreturn)) void board_exit(int status);

#endif
