/* Firmware.hs as one would write it in C, to compare their sizes. */

#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

static void await(uint32_t event) {
  while (REGISTER(event) == 0) {}
  REGISTER(event) = 0;
}

static uint8_t receive(void) {
  await(0x40002108);
  return (uint8_t)REGISTER(0x40002518);
}

static void send(uint8_t byte) {
  REGISTER(0x4000251c) = byte;
  await(0x4000211c);
}

static void start_uart(void) {
  REGISTER(0x50000508) = 1u << 24;
  REGISTER(0x50000518) = 1u << 24;
  REGISTER(0x4000250c) = 24;
  REGISTER(0x40002514) = 25;
  REGISTER(0x40002524) = 0x01d7e000;
  REGISTER(0x40002500) = 4;
  REGISTER(0x40002008) = 1;
  REGISTER(0x40002000) = 1;
  REGISTER(0x40008000) = 1;
  REGISTER(0x40008004) = 1;
}

static uint16_t crc(uint8_t byte, uint16_t r) {
  r ^= (uint16_t)(byte << 8);
  for (unsigned n = 8; n > 0; n--) r = (uint16_t)(r & 0x8000 ? r << 1 ^ 0x1021 : r << 1);
  return r;
}

static bool receive_packet(uint8_t *buffer, uint8_t *size) {
  while (receive() != 0x7e) {}
  *size = receive();
  uint16_t total = crc(*size, 0xffff);
  for (unsigned i = 0; i < *size + 2u; i++) total = crc(buffer[i] = receive(), total);
  return total == 0;
}

static void send_packet(const uint8_t *buffer, uint8_t size) {
  send(0x7e);
  send(size);
  uint16_t total = crc(size, 0xffff);
  for (unsigned i = 0; i < size; i++) {
    send(buffer[i]);
    total = crc(buffer[i], total);
  }
  send((uint8_t)(total >> 8));
  send((uint8_t)total);
}

void lozenge_main(void);
void lozenge_main(void) {
  uint8_t buffer[257], size, damaged = 0;
  start_uart();
  for (;;) {
    if (!receive_packet(buffer, &size)) {
      buffer[0] = 0xee;
      size = 1;
      damaged++;
    } else if (size == 0) {
      return;
    } else if (buffer[0] != 1) {
      buffer[0] = buffer[0] == 2 ? damaged : 0xff;
      size = 1;
    }
    send_packet(buffer, size);
  }
}
