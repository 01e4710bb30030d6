/* Shell.hs in C. */

#include <stdbool.h>
#include <stdint.h>

int lozenge_read_byte(void);
void lozenge_write_byte(uint8_t byte);
__attribute__((noreturn)) void lozenge_trap(int status, const char *text);
void board_led(bool is_on);
void lozenge_main(void);

enum { LONGEST = 80, SETTINGS = 8 };

static char line[LONGEST + 1];
static uint16_t settings[SETTINGS];

static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static void put(const char *text) {
  while (*text != 0) lozenge_write_byte((uint8_t)*text++);
}

/* A word ends at a space, or at the end of the line. */
static const char *put_word(const char *word) {
  while (*word != 0 && !is_space(*word)) lozenge_write_byte((uint8_t)*word++);
  return word;
}

static const char *skip_spaces(const char *text) {
  while (is_space(*text)) text++;
  return text;
}

static const char *next_word(const char *word) {
  while (*word != 0 && !is_space(*word)) word++;
  return skip_spaces(word);
}

static bool is(const char *word, const char *wanted) {
  while (*wanted != 0 && *word == *wanted) word++, wanted++;
  return *wanted == 0 && (*word == 0 || is_space(*word));
}

static void put_number(unsigned n) {
  char digits[6], *first = digits + 5;
  *first = 0;
  do *--first = (char)('0' + n % 10);
  while ((n /= 10) != 0);
  put(first);
}

static void complain(const char *about, const char *word) {
  put(about);
  put_word(word);
  put("\n");
}

/* Of at most four digits. Gives -1, and says so, if it is not one up to `most`. */
static int number(const char *word, int most) {
  const char *next = word;
  int n = 0;
  while (*next >= '0' && *next <= '9' && n < 1000) n = 10 * n + (*next++ - '0');
  if ((*next == 0 || is_space(*next)) && n <= most) return n;
  complain("bad number: ", word);
  return -1;
}

static void show_setting(unsigned i) {
  put_number(i);
  put(" = ");
  put_number(settings[i]);
  put("\n");
}

static void run(const char *first) {
  const char *second = next_word(first), *third = next_word(second), *word;
  int count = 0, i, value;
  for (word = first; *word != 0; word = next_word(word)) count++;
  if (count == 0) {
  } else if (count == 1 && is(first, "help")) {
    put("help, led on|off, get N, set N VALUE, list, echo WORDS\n");
  } else if (count == 2 && is(first, "led") && (is(second, "on") || is(second, "off"))) {
    board_led(is(second, "on"));
  } else if (count == 2 && is(first, "get")) {
    if ((i = number(second, SETTINGS - 1)) >= 0) show_setting((unsigned)i);
  } else if (count == 3 && is(first, "set")) {
    if ((i = number(second, SETTINGS - 1)) >= 0 && (value = number(third, 9999)) >= 0)
      settings[i] = (uint16_t)value;
  } else if (count == 1 && is(first, "list")) {
    for (i = 0; i < SETTINGS; i++) show_setting((unsigned)i);
  } else if (is(first, "echo")) {
    for (word = second; *word != 0; word = skip_spaces(put_word(word)))
      if (word != second) put(" ");
    put("\n");
  } else {
    complain("unknown command: ", first);
  }
}

void lozenge_main(void) {
  int next = 0;
  for (;;) {
    unsigned length = 0;
    put("> ");
    if (next < 0 || (next = lozenge_read_byte()) < 0) return;
    for (; next >= 0 && next != '\n'; next = lozenge_read_byte()) {
      if (length == LONGEST) lozenge_trap(3, "");
      line[length++] = (char)next;
    }
    line[length] = 0;
    run(skip_spaces(line));
  }
}
