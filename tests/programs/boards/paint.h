/* Measures the stack that `painted_main` uses. See paint.c. */

#include <stdint.h>

void painted_main(void);
int lozenge_read_byte(void);
void lozenge_write_byte(uint8_t byte);

/* The stack is counted from here. */
extern volatile uint8_t *painted_top;

/* The lowest byte that is in use. */
static inline __attribute__((always_inline)) volatile uint8_t *stack_pointer(void) {
  volatile uint8_t *pointer;
#if defined(__AVR__)
  __asm__ volatile("in %A0, __SP_L__\n in %B0, __SP_H__" : "=r"(pointer));
  return pointer + 1;
#else
  __asm__ volatile("mov %0, sp" : "=r"(pointer));
  return pointer;
#endif
}
