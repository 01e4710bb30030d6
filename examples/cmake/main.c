#include "Thermostat.h"
#include <stdio.h>

int main(void) {
  int16_t temperature = 150;
  while (thermostat_heats(true, temperature)) temperature++;
  printf("the heater stops at %d\n", temperature);
  return 0;
}
