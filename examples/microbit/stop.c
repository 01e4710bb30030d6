/* How a program ends: its status and message go to the emulator or debugger by semihosting. */

#include "board.h"

enum { WRITE_CHARACTER = 0x03, EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

static void semihost(uint32_t operation, const void *argument) {
  register uint32_t r0 __asm__("r0") = operation;
  register const void *r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void say(const char *text) {
  while (*text != 0) {
    uint8_t byte = (uint8_t)*text++;
    /* The bytes C0 80 stand for a zero character. */
    if (byte == 0xc0) byte = (uint8_t)(*text++ & 0x3f);
    semihost(WRITE_CHARACTER, &byte);
  }
}

void board_exit(int status) {
  const uint32_t reason[2] = {APPLICATION_EXIT, (uint32_t)status};
  for (;;) semihost(EXIT_EXTENDED, reason);
}

void lozenge_trap(int status, const char *text) {
  if (*text != 0) {
    say(status == 3 ? "trap: " : "error: ");
    say(text);
    say("\n");
  }
  board_exit(status);
}

/* For `--traps place`. */
void lozenge_trap_place(const char *place) {
  say("at ");
  say(place);
  say("\n");
}

/* For `--traps number`. It is written in hexadecimal, which takes no division. */
void lozenge_trap_number(uint32_t number) {
  static char text[] = "number 0x00000000";
  char *digit = text + sizeof text - 1;
  for (; number != 0; number >>= 4) *--digit = "0123456789abcdef"[number & 15];
  lozenge_trap(3, text);
}
