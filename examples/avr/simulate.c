/* Runs an image from build.sh in simavr, on all of standard input. $MCU names the chip.
 *
 *     cc -O2 simulate.c -lsimavr -lelf -o simulate && ./simulate IMAGE
 */

#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* GPIOR1 and GPIOR2, as board.c uses them. */
enum { ERROR_BYTE = 0x4a, EXIT_STATUS = 0x4b };
/* The stack pointer is set a half at a time, so it may be out of bounds for this many instructions. */
enum { HALF_SET = 2 };

static FILE *output;
/* What is left to send: the length of the input, and then the input. */
static FILE *input;
static avr_irq_t *line_in;
static bool has_room;

static void fail(int status, const char *text) {
  fprintf(stderr, "error: %s\n", text);
  exit(status);
}

static FILE *with_its_length(FILE *from) {
  FILE *bytes = tmpfile(), *whole = tmpfile();
  int byte;
  if (bytes == NULL || whole == NULL) fail(2, "cannot make a temporary file");
  while ((byte = getc(from)) != EOF) putc(byte, bytes);
  fprintf(whole, "%ld\n", ftell(bytes));
  for (rewind(bytes); (byte = getc(bytes)) != EOF;) putc(byte, whole);
  rewind(whole);
  return whole;
}

static void on_output(avr_irq_t *irq, uint32_t byte, void *unused) {
  (void)irq, (void)unused;
  putc((int)byte, output);
}

static void on_room(avr_irq_t *irq, uint32_t value, void *unused) {
  int byte;
  (void)irq, (void)value, (void)unused;
  has_room = true;
  while (has_room && (byte = getc(input)) != EOF) avr_raise_irq(line_in, (uint32_t)byte);
}

static void on_full(avr_irq_t *irq, uint32_t is_full, void *unused) {
  (void)irq, (void)unused;
  if (is_full) has_room = false;
}

static void on_register(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *unused) {
  (void)avr, (void)unused;
  if (address == EXIT_STATUS) exit(byte);
  putc(byte, stderr);
}

static void connect(avr_t *avr) {
  avr_irq_t *uart = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), 0);
  uint32_t no_echo_and_no_sleep = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_echo_and_no_sleep);
  line_in = uart + UART_IRQ_INPUT;
  avr_irq_register_notify(uart + UART_IRQ_OUTPUT, on_output, NULL);
  avr_irq_register_notify(uart + UART_IRQ_OUT_XON, on_room, NULL);
  avr_irq_register_notify(uart + UART_IRQ_OUT_XOFF, on_full, NULL);
  avr_register_io_write(avr, ERROR_BYTE, on_register, NULL);
  avr_register_io_write(avr, EXIT_STATUS, on_register, NULL);
}

static unsigned word_at(const avr_t *avr, avr_flashaddr_t address) {
  return address < avr->flashend ? avr->flash[address] | (unsigned)avr->flash[address + 1] << 8 : 0;
}

/* simavr 1.6 takes some `adiw` and `sbiw` for two words long, and then skips the next one as well. */
static bool step(avr_t *avr) {
  const avr_flashaddr_t from = avr->pc;
  const unsigned word = word_at(avr, from);
  const bool may_skip = (word & 0xfc00) == 0x1000 /* cpse */ || (word & 0xfc08) == 0xfc00 /* sbrc, sbrs */ ||
                        (word & 0xfd00) == 0x9900 /* sbic, sbis */;
  const bool is_running = avr_run(avr) == cpu_Running;
  if (may_skip && avr->pc == from + 6 && (word_at(avr, from + 2) & 0xfe00) == 0x9600) avr->pc -= 2;
  return is_running;
}

int main(int count, char **arguments) {
  static elf_firmware_t image;
  const char *chip = getenv("MCU");
  avr_t *avr;
  unsigned variables_end, out_of_bounds = 0;
  if (count != 2) fail(2, "name an image");
  /* simavr chatters on standard output. */
  output = fdopen(dup(STDOUT_FILENO), "wb");
  if (output == NULL || freopen("/dev/null", "w", stdout) == NULL) fail(2, "cannot write output");
  /* Output must arrive even if the program goes on to loop for ever. */
  setvbuf(output, NULL, _IONBF, 0);
  if (elf_read_firmware(arguments[1], &image) != 0) fail(2, "cannot read the image");
  avr = avr_make_mcu_by_name(chip != NULL ? chip : "atmega1284p");
  if (avr == NULL || avr_init(avr) != 0) fail(2, "simavr has no such chip");
  image.frequency = 16000000;
  avr_load_firmware(avr, &image);
  input = with_its_length(stdin);
  connect(avr);
  variables_end = avr->ioend + 1u + image.datasize + image.bsssize;
  while (step(avr)) {
    const unsigned stack = avr->data[R_SPL] | (unsigned)avr->data[R_SPH] << 8;
    out_of_bounds = stack + 1 < variables_end || stack > avr->ramend ? out_of_bounds + 1 : 0;
    if (out_of_bounds > HALF_SET) fail(4, "stack overflow");
  }
  fail(5, "the processor has stopped");
}
