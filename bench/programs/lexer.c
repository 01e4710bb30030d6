#include "common.h"

static bool is_letter(int c) { return c >= 'a' && c <= 'z'; }
static bool is_digit(int c) { return c >= '0' && c <= '9'; }

int main(void) {
  enum { BETWEEN, NAME, NUMBER, QUOTED, ESCAPED, COMMENT } state = BETWEEN;
  int64_t names = 0, strings = 0, numbers = 0, n = 0;
  for (int c; (c = getchar_unlocked()) != EOF;) {
    switch (state) {
    case BETWEEN: break;
    case NAME:
      if (is_letter(c) || is_digit(c)) continue;
      break;
    case NUMBER:
      if (is_digit(c)) {
        n = 10 * n + (c - '0');
        continue;
      }
      numbers = digest(numbers, n);
      break;
    case QUOTED:
      if (c == '"') state = BETWEEN, strings++;
      else if (c == '\\') state = ESCAPED;
      continue;
    case ESCAPED: state = QUOTED; continue;
    case COMMENT:
      if (c == '\n') state = BETWEEN;
      continue;
    }
    if (is_letter(c)) state = NAME, names++;
    else if (is_digit(c)) state = NUMBER, n = c - '0';
    else state = c == '"' ? QUOTED : c == '#' ? COMMENT : BETWEEN;
  }
  print(names);
  print(strings);
  print(numbers);
}
