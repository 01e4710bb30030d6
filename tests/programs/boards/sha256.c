/* Hashes the pieces of the input, each after its length. An empty one ends a message. */

#include "paint.h"

void sha256_start(void);
void sha256_add(void *bytes, uint32_t count);
void sha256_finish(void *digest);

void painted_main(void) {
  static uint8_t bytes[255];
  int count, i;
  painted_top = stack_pointer();
  sha256_start();
  while ((count = lozenge_read_byte()) >= 0) {
    for (i = 0; i < count; i++) bytes[i] = (uint8_t)lozenge_read_byte();
    sha256_add(bytes, (uint32_t)count);
    if (count > 0) continue;
    sha256_finish(bytes);
    for (i = 0; i < 32; i++) lozenge_write_byte(bytes[i]);
    sha256_start();
  }
}
