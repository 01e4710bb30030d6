/* The LED of the shell shows in its output. */

#include "paint.h"
#include <stdbool.h>

void board_led(bool is_on) { lozenge_write_byte(is_on ? '*' : '.'); }
