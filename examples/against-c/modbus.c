/* Modbus.hs in C. */

#include <stdint.h>

void modbus_send(uint8_t byte);
void modbus_receive(uint8_t byte);
void modbus_silence(uint8_t own_address);
uint16_t modbus_register(uint8_t number);

enum { REGISTERS = 32 };
enum { ILLEGAL_FUNCTION = 1, ILLEGAL_ADDRESS, ILLEGAL_VALUE };

static uint16_t registers[REGISTERS];
/* The request, and then the reply in its place. */
static uint8_t frame[256];
static uint16_t received;

/* The CRC is linear, so an entry is the sum of those for its bits. */
#define ENTRY(n)                                                                              \
  (((n) & 1 ? 0xc0c1 : 0) ^ ((n) & 2 ? 0xc181 : 0) ^ ((n) & 4 ? 0xc301 : 0) ^                 \
   ((n) & 8 ? 0xc601 : 0) ^ ((n) & 16 ? 0xcc01 : 0) ^ ((n) & 32 ? 0xd801 : 0) ^               \
   ((n) & 64 ? 0xf001 : 0) ^ ((n) & 128 ? 0xa001 : 0))
#define FOUR(n) ENTRY(n), ENTRY(n + 1), ENTRY(n + 2), ENTRY(n + 3)
#define SIXTEEN(n) FOUR(n), FOUR(n + 4), FOUR(n + 8), FOUR(n + 12)
#define SIXTY_FOUR(n) SIXTEEN(n), SIXTEEN(n + 16), SIXTEEN(n + 32), SIXTEEN(n + 48)
static const uint16_t crc_table[256] = {SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128),
                                        SIXTY_FOUR(192)};

static unsigned crc_of(unsigned size) {
  unsigned crc = 0xffff, i;
  for (i = 0; i < size; i++) crc = crc >> 8 ^ crc_table[(crc ^ frame[i]) & 0xff];
  return crc;
}

static unsigned word_at(unsigned i) { return (unsigned)frame[i] << 8 | frame[i + 1]; }

static unsigned refuse(uint8_t why) {
  frame[1] |= 0x80;
  frame[2] = why;
  return 3;
}

/* Carries out a request of this size, without its CRC. Gives the size of the reply. */
static unsigned perform(unsigned size) {
  const unsigned first = word_at(2), count = word_at(4), bytes = frame[6];
  unsigned i;
  switch (frame[1]) {
  case 3:
    if (size != 6 || count < 1 || count > 125) return refuse(ILLEGAL_VALUE);
    if ((uint32_t)first + count > REGISTERS) return refuse(ILLEGAL_ADDRESS);
    frame[2] = (uint8_t)(2 * count);
    for (i = 0; i < count; i++) {
      frame[3 + 2 * i] = (uint8_t)(registers[first + i] >> 8);
      frame[4 + 2 * i] = (uint8_t)registers[first + i];
    }
    return 3 + 2 * count;
  case 6:
    if (size != 6) return refuse(ILLEGAL_VALUE);
    if (first >= REGISTERS) return refuse(ILLEGAL_ADDRESS);
    registers[first] = (uint16_t)count;
    return 6;
  case 16:
    if (count < 1 || count > 123 || bytes != 2 * count || size != 7 + bytes)
      return refuse(ILLEGAL_VALUE);
    if ((uint32_t)first + count > REGISTERS) return refuse(ILLEGAL_ADDRESS);
    for (i = 0; i < count; i++) registers[first + i] = (uint16_t)word_at(7 + 2 * i);
    return 6;
  default:
    return refuse(ILLEGAL_FUNCTION);
  }
}

static void reply(unsigned size) {
  const unsigned crc = crc_of(size);
  unsigned i;
  frame[size] = (uint8_t)crc;
  frame[size + 1] = (uint8_t)(crc >> 8);
  for (i = 0; i < size + 2; i++) modbus_send(frame[i]);
}

void modbus_receive(uint8_t byte) {
  if (received < sizeof frame) frame[received++] = byte;
}

void modbus_silence(uint8_t own_address) {
  const unsigned size = received, address = frame[0];
  received = 0;
  if (size >= 4 && (address == own_address || address == 0) && crc_of(size) == 0) {
    const unsigned answer = perform(size - 2);
    if (address != 0) reply(answer);
  }
}

uint16_t modbus_register(uint8_t number) { return registers[number % REGISTERS]; }
