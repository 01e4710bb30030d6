#if defined(__linux__)
#include <sys/syscall.h>
#endif

/* A timer of the process would fire on the threads that C starts, and outlive an exec. Linux has one
   for a single thread. The system calls are bare, as older libraries allocate in timer_create. */
#if defined(SYS_timer_create) && defined(SYS_timer_settime) && !(defined(__x86_64__) && defined(__ILP32__))
extern long lz_syscall(long, ...) LZ_SYMBOL("syscall");

static bool lz_start_thread_timer(void) {
  enum { USER_TIME_OF_THIS_THREAD = -3, TO_ONE_THREAD = 4 };
  static const long period[4] = {0, LZ_FLUSH_MICROSECONDS * 1000L, 0, LZ_FLUSH_MICROSECONDS * 1000L};
  static struct {
    void *value;
    int number, manner, thread, padding[12];
  } event;
  int timer = 0;
  event.number = SIGVTALRM;
  event.manner = TO_ONE_THREAD;
  event.thread = (int)lz_syscall(SYS_gettid);
  return lz_syscall(SYS_timer_create, (long)USER_TIME_OF_THIS_THREAD, &event, &timer) == 0 &&
         lz_syscall(SYS_timer_settime, (long)timer, 0L, period, (void *)NULL) == 0;
}
#else
#define lz_start_thread_timer() false
#endif
