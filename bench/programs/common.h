/* What the hand-written programs share. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static inline int64_t read_size(void) {
  int64_t size;
  if (scanf("%" SCNd64, &size) != 1) exit(1);
  return size;
}

static inline void print(int64_t number) { printf("%" PRId64 "\n", number); }

static inline int64_t next_random(int64_t x) { return (x * 1103515245 + 12345) & 0x7fffffff; }

static inline int64_t digest(int64_t hash, int64_t x) { return (hash * 31 + x) & 0xffffffff; }
