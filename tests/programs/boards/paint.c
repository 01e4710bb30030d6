/* Paints the stack of a micro:bit or an AVR, and runs a program on it whose `lozenge_main` and
 * `lozenge_trap` are renamed. When that ends, it reports the bytes that have lost their paint. */

#include "paint.h"

__attribute__((noreturn)) void lozenge_trap(int status, const char *text);

#if defined(__AVR__)
extern uint8_t __heap_start[];
#define BOTTOM ((volatile uint8_t *)__heap_start)
#else
#define BOTTOM ((volatile uint8_t *)0x20000000)
#endif

enum { PAINT = 0xa5 };

volatile uint8_t *painted_top;

static void report(unsigned used) {
  static char text[] = "used 0000";
  unsigned i;
  for (i = 0; i < 4; i++) text[8 - i] = "0123456789abcdef"[used >> 4 * i & 15];
  lozenge_trap(0, text);
}

/* The pointer hides the call from whoever adds up what `painted_trap` takes before it counts. */
static void (*volatile reporter)(unsigned used) = report;

static inline __attribute__((always_inline, noreturn)) void count_and_report(void) {
  volatile uint8_t *lowest = BOTTOM;
  while (lowest < painted_top && *lowest == PAINT) lowest++;
  for (;;) reporter((unsigned)(painted_top - lowest));
}

__attribute__((noreturn)) void painted_trap(int status, const char *text) {
  (void)status, (void)text;
  count_and_report();
}

void lozenge_main(void) {
  volatile uint8_t *next = BOTTOM, *top = stack_pointer();
  while (next != top) *next++ = PAINT;
  painted_top = top;
  painted_main();
  count_and_report();
}
