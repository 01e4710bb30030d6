#include "common.h"

int main(void) {
  static char line[1 << 16];
  while (fgets(line, sizeof line - 1, stdin)) {
    size_t n = 0;
    for (; line[n] && line[n] != '\n' && line[n] != '#'; n++)
      if (line[n] >= 'a' && line[n] <= 'z') line[n] -= 32;
    if (n == 0) continue;
    line[n] = '\n';
    fwrite(line, 1, n + 1, stdout);
  }
}
