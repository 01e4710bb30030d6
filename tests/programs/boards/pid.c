/* Lets a PID loop drive a model of a motor through one turn of its wave, and writes each speed. */

#include "paint.h"

int16_t pid_step(uint16_t pace, int16_t speed);

void painted_main(void) {
  int16_t speed = 0;
  int i;
  painted_top = stack_pointer();
  for (i = 0; i < 128; i++) {
    speed = (int16_t)(speed + (4 * pid_step(512, speed) - speed) / 16);
    lozenge_write_byte((uint8_t)speed);
    lozenge_write_byte((uint8_t)(speed >> 8));
  }
}
