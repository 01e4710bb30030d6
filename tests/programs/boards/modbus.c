/* Gives a Modbus slave each frame of the input, which comes after its length. */

#include "paint.h"

void modbus_receive(uint8_t byte);
void modbus_silence(uint8_t own_address);
uint16_t modbus_register(uint8_t number);

void modbus_send(uint8_t byte) { lozenge_write_byte(byte); }

void painted_main(void) {
  int left;
  painted_top = stack_pointer();
  while ((left = lozenge_read_byte()) > 0) {
    while (left-- > 0) modbus_receive((uint8_t)lozenge_read_byte());
    modbus_silence(17);
  }
  lozenge_write_byte((uint8_t)modbus_register(2));
}
