/* Runs a freestanding program on a painted stack of its own, on x86-64. It writes the program's
 * output, and on standard error the bytes of stack that were used.
 *
 * At -O2 all that the program calls here is a leaf, and takes only its return address. */

#include <stdint.h>
#include <stdio.h>

enum { PAINT = 0xa5, ROOM = 1 << 20 };

static _Alignas(64) uint8_t stack[ROOM];
static uint8_t input[ROOM], output[ROOM];
static size_t taken, received, written;

int lozenge_read_byte(void) {
  return taken < received ? input[taken++] : -1;
}

void lozenge_write_byte(uint8_t byte) {
  if (written < ROOM) output[written++] = byte;
}

/* The C library's would first be looked up by the dynamic linker, on the painted stack. */
void *memcpy(void *to, const void *from, size_t count) {
  while (count-- > 0) ((volatile char *)to)[count] = ((const char *)from)[count];
  return to;
}

void *memset(void *to, int byte, size_t count) {
  while (count-- > 0) ((volatile char *)to)[count] = (char)byte;
  return to;
}

/* Calls `lozenge_main` with the stack pointer at `end`. A trap returns from it too. */
void run_on(uint8_t *end);
__asm__(".pushsection .text\n"
        ".globl run_on, lozenge_trap\n"
        "run_on:\n"
        "  push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15\n"
        "  mov %rsp, own_stack(%rip)\n"
        "  mov %rdi, %rsp\n"
        "  call lozenge_main\n"
        "lozenge_trap:\n"
        "  mov own_stack(%rip), %rsp\n"
        "  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx\n"
        "  ret\n"
        ".lcomm own_stack, 8\n"
        ".popsection");

int main(void) {
  size_t untouched = 0;
  received = fread(input, 1, ROOM, stdin);
  memset(stack, PAINT, ROOM);
  run_on(stack + ROOM);
  while (stack[untouched] == PAINT) untouched++;
  fwrite(output, 1, written, stdout);
  fprintf(stderr, "%zu", ROOM - untouched);
  return 0;
}
