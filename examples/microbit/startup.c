/* From reset to `lozenge_main`, and faults. */

#include "board.h"

/* From microbit.ld. */
extern uint32_t board_stack_end[], board_data[], board_data_image[], board_bss[], board_bss_end[];

#define RAM_START 0x20000000u

void board_reset(void) {
  const uint32_t *from = board_data_image;
  uint32_t *to = board_data;
  while (to != board_bss) *to++ = *from++;
  while (to != board_bss_end) *to++ = 0;
  lozenge_main();
  board_exit(0);
}

__attribute__((used)) static void report_fault(uintptr_t stack) {
  if (stack < RAM_START) lozenge_trap(4, "stack overflow");
  lozenge_trap(5, "hard fault");
}

/* The stack pointer may be outside RAM, so it is set anew before any C runs. */
__attribute__((naked)) static void on_fault(void) {
  __asm__("mov r0, sp\n"
          "ldr r1, =board_stack_end\n"
          "mov sp, r1\n"
          "bl report_fault\n"
          ".ltorg");
}

/* No interrupt is ever enabled, so the table ends here. */
__attribute__((used, section(".vectors"))) static const struct {
  uint32_t *stack;
  void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} vectors = {board_stack_end, board_reset, on_fault, on_fault};
