/* Plays the part of C beside an untraced program. It writes the oracle's events and reads their
   answers, as a traced build does, but across the real boundary. driver.rs puts the DRIVER_ macros and
   the header before this, and the imports and the calls of exports after it. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

/* How many calls deep it is in exports that it called unasked. Those have no events. */
int driver_depth;

static unsigned char driver_input[4096], driver_output[4096];
static size_t driver_taken, driver_received, driver_filled;

static int driver_peek(void) {
  if (driver_taken == driver_received) {
    struct iovec all;
    ssize_t count;
    all.iov_base = driver_input;
    all.iov_len = sizeof driver_input;
    if ((count = readv(0, &all, 1)) <= 0) return -1;
    driver_taken = 0;
    driver_received = (size_t)count;
  }
  return driver_input[driver_taken];
}

static int driver_take(void) {
  int byte = driver_peek();
  driver_taken += byte >= 0;
  return byte;
}

static void driver_send(int file) {
  size_t sent = 0;
  while (sent < driver_filled) {
    ssize_t count = write(file, driver_output + sent, driver_filled - sent);
    if (count <= 0) _exit(4);
    sent += (size_t)count;
  }
  driver_filled = 0;
}

static void driver_put(int file, int byte) {
  if (driver_filled == sizeof driver_output) driver_send(file);
  driver_output[driver_filled++] = (unsigned char)byte;
}

static void driver_stop(int status, const char *text) {
  const char *prefix = status == 3 ? "trap: " : "error: ";
  driver_send(1);
  fflush(stdout);
  while (*prefix != 0) driver_put(2, *prefix++);
  /* A zero character has two bytes in the text of a trap. */
  for (; *text != 0; text++) driver_put(2, (unsigned char)*text == 0xc0 ? *++text & 0x3f : *text);
  driver_put(2, '\n');
  driver_send(2);
  _exit(status);
}

static bool driver_has_number(void) {
  int next;
  while ((next = driver_peek()) == ' ' || (next >= '\t' && next <= '\r')) driver_take();
  return next >= 0;
}

static bool driver_is_at_digit(void) { return driver_peek() >= '0' && driver_peek() <= '9'; }

/* As #readInt. */
uint64_t driver_number(void) {
  uint64_t number = 0, most;
  bool is_negative;
  if (driver_depth > 0) return DRIVER_UNASKED_NUMBER;
  if (!driver_has_number()) driver_stop(3, "end of input");
  is_negative = driver_peek() == '-';
  most = (UINT64_C(1) << 63) - !is_negative;
  if (is_negative || driver_peek() == '+') driver_take();
  if (!driver_is_at_digit()) driver_stop(3, "no number");
  while (driver_is_at_digit()) {
    uint64_t digit = (uint64_t)(driver_take() - '0');
    if (number > (most - digit) / 10) driver_stop(3, "overflow");
    number = number * 10 + digit;
  }
  return is_negative ? 0 - number : number;
}

void driver_text(const char *text) {
  while (*text != 0 && driver_depth == 0) driver_put(1, *text++);
}

void driver_show(uint64_t bits, bool is_signed) {
  char text[24];
  char *start = text + sizeof text;
  bool is_negative = is_signed && bits >> 63 != 0;
  uint64_t rest = is_negative ? 0 - bits : bits;
  *--start = 0;
  do *--start = (char)('0' + rest % 10);
  while ((rest /= 10) > 0);
  if (is_negative) *--start = '-';
  *--start = ' ';
  driver_text(start);
}

/* An event has the bits of a float. */
typedef union { uint32_t bits; float value; } driver_32;
typedef union { uint64_t bits; double value; } driver_64;

float driver_float(void) { driver_32 x; x.bits = (uint32_t)driver_number(); return x.value; }
double driver_double(void) { driver_64 x; x.bits = driver_number(); return x.value; }
void driver_show_float(float value) { driver_32 x; x.value = value; driver_show(x.bits, false); }
void driver_show_double(double value) { driver_64 x; x.value = value; driver_show(x.bits, false); }

#if DRIVER_IS_HOSTED

/* It goes out at once, so it overtakes any output that the program has wrongly kept back. */
void driver_end_event(void) {
  static char buffer[256];
  static bool has_begun;
  /* This stays in stdio's buffer until the process ends, and must not be lost then. */
  if (!has_begun) {
    has_begun = true;
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    fputs(DRIVER_LAST_WORDS, stdout);
  }
  driver_text("\n");
  driver_send(1);
}

/* The program gets one byte at a time, so that it leaves the answers to the driver. */
ssize_t read(int file, void *bytes, size_t count) {
  int byte = file == 0 && count > 0 ? driver_take() : -1;
  if (byte >= 0) *(unsigned char *)bytes = (unsigned char)byte;
  return byte >= 0;
}

#else

void driver_end_event(void) { driver_text("\n"); }

int lozenge_read_byte(void) {
  static bool has_ended;
  int byte = driver_take();
  if (has_ended) driver_stop(5, "the hook for input is called after the end");
  has_ended = byte < 0;
  return byte;
}

void lozenge_write_byte(uint8_t byte) { driver_put(1, byte); }

static void driver_process_event(const char *name, unsigned number) {
  driver_text(name);
  driver_show(number, false);
  driver_end_event();
}

void lozenge_write_error(uint8_t byte) { driver_process_event("\036stderr", byte); }

/* With no text it is the program's own exit. */
void lozenge_trap(int status, const char *text) {
  if (*text != 0) driver_stop(status, text);
  if (status != 0) driver_process_event("\036exit", (unsigned)status);
  driver_send(1);
  _exit(0);
}

#endif

#if DRIVER_IS_LIBRARY

/* Calls the export at this position, and says whether there is one. */
bool driver_call(uint64_t position);

int main(void) {
  while (driver_has_number() && driver_call(driver_number())) {}
  driver_send(1);
  return 0;
}

#elif !DRIVER_IS_HOSTED

void lozenge_main(void);

int main(void) {
  lozenge_main();
  driver_send(1);
  return 0;
}

#endif
