/* The hooks of a freestanding Lozenge program on an ATmega with a USART0, such as the ATmega328P.
 *
 * A serial line has no end, so the input comes after its length: decimal digits and a newline.
 * A trap's text and the status go to two spare registers, which simulate.c watches. */

#include <avr/io.h>
#include <stdbool.h>
#include <stdint.h>

#define ERROR_BYTE GPIOR1
#define EXIT_STATUS GPIOR2

void lozenge_main(void);

static uint8_t receive(void) {
  loop_until_bit_is_set(UCSR0A, RXC0);
  return UDR0;
}

int lozenge_read_byte(void) {
  static bool has_length;
  static uint32_t left;
  if (!has_length) {
    uint8_t digit;
    while ((digit = (uint8_t)(receive() - '0')) < 10) left = (left << 3) + (left << 1) + digit;
    has_length = true;
  }
  if (left == 0) return -1;
  left--;
  return receive();
}

void lozenge_write_byte(uint8_t byte) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = byte;
}

static void say(const char *text) {
  while (*text != 0) {
    uint8_t byte = (uint8_t)*text++;
    /* The bytes C0 80 stand for a zero character. */
    ERROR_BYTE = byte == 0xc0 ? (uint8_t)(*text++ & 0x3f) : byte;
  }
}

__attribute__((noreturn)) void board_exit(int status) {
  for (;;) EXIT_STATUS = (uint8_t)status;
}

__attribute__((noreturn)) void lozenge_trap(int status, const char *text) {
  if (*text != 0) {
    say(status == 3 ? "trap: " : "error: ");
    say(text);
    ERROR_BYTE = '\n';
  }
  board_exit(status);
}

void lozenge_trap_place(const char *place) {
  say("at ");
  say(place);
  ERROR_BYTE = '\n';
}

int main(void) {
  /* A sixteenth of the clock: 1,000,000 baud at 16 MHz, 8N1. */
  UBRR0 = 0;
  UCSR0B = _BV(RXEN0) | _BV(TXEN0);
  lozenge_main();
  board_exit(0);
}
