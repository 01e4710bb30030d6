/* Bytes in and out, over the UART that the micro:bit's USB port carries: 115200 baud, 8N1.
 *
 * A serial line has no end, so the input comes after its length: decimal digits and a newline. */

#include "board.h"
#include <stdbool.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define GPIO_OUTSET REGISTER(0x50000508)
#define GPIO_DIRSET REGISTER(0x50000518)
#define UART_STARTRX REGISTER(0x40002000)
#define UART_STARTTX REGISTER(0x40002008)
#define UART_RXDRDY REGISTER(0x40002108)
#define UART_TXDRDY REGISTER(0x4000211c)
#define UART_ENABLE REGISTER(0x40002500)
#define UART_PSELTXD REGISTER(0x4000250c)
#define UART_PSELRXD REGISTER(0x40002514)
#define UART_RXD REGISTER(0x40002518)
#define UART_TXD REGISTER(0x4000251c)
#define UART_BAUDRATE REGISTER(0x40002524)
#define TIMER_START REGISTER(0x40008000)
#define TIMER_STOP REGISTER(0x40008004)

enum { TX_PIN = 24, RX_PIN = 25, BAUD_115200 = 0x01d7e000, ENABLED = 4 };

static void start(void) {
  static bool is_started;
  if (is_started) return;
  is_started = true;
  GPIO_OUTSET = 1u << TX_PIN;
  GPIO_DIRSET = 1u << TX_PIN;
  UART_PSELTXD = TX_PIN;
  UART_PSELRXD = RX_PIN;
  UART_BAUDRATE = BAUD_115200;
  UART_ENABLE = ENABLED;
  UART_STARTTX = 1;
  UART_STARTRX = 1;
  /* QEMU sees that the UART now receives only when something wakes its main loop. A timer does. */
  TIMER_START = 1;
  TIMER_STOP = 1;
}

static uint8_t receive(void) {
  while (UART_RXDRDY == 0) {}
  UART_RXDRDY = 0;
  return (uint8_t)UART_RXD;
}

int lozenge_read_byte(void) {
  static bool has_length;
  static uint32_t left;
  if (!has_length) {
    uint8_t digit;
    start();
    while ((digit = (uint8_t)(receive() - '0')) < 10) left = 10 * left + digit;
    has_length = true;
  }
  if (left == 0) return -1;
  left--;
  return receive();
}

void lozenge_write_byte(uint8_t byte) {
  start();
  UART_TXD = byte;
  while (UART_TXDRDY == 0) {}
  UART_TXDRDY = 0;
}
