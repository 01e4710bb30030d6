#include <inttypes.h>
#include <stdio.h>

void timer_add(uint32_t delay, uint8_t name);
void timer_tick(void);
uint32_t timer_count(void);

void timer_fired(uint32_t time, uint8_t name) {
  printf("tick %" PRIu32 ": timer %d\n", time, name);
  if (name == 20) timer_add(2, 21);
}

int main(void) {
  timer_add(5, 50);
  timer_add(2, 20);
  timer_add(3, 30);
  for (int i = 0; i < 6; i++) timer_tick();
  printf("%" PRIu32 " left\n", timer_count());
  return 0;
}
