enum { LZ_BUFFER = 16384, LZ_FLUSH_MICROSECONDS = 20000 };

/* The bytes from lz_sent up to lz_filled are still to be written. Signal handlers read these. */
static unsigned char lz_output[LZ_BUFFER];
static volatile sig_atomic_t lz_sent, lz_filled, lz_flushing;
/* The same as lz_filled. It is not volatile, so a loop can keep it in a register. */
static size_t lz_position;
static uintptr_t lz_stack_base, lz_stack_reach;

/* Whether a failed read or write is worth trying again, once the file is ready. */
static bool lz_retry(int file, short event) {
  struct pollfd waiting;
  if (errno != EAGAIN) return errno == EINTR;
  waiting.fd = file;
  waiting.events = event;
  return poll(&waiting, 1, -1) >= 0 || errno == EINTR;
}

static void lz_report(const char *text, size_t length) {
  while (length > 0) {
    ssize_t count = write(2, text, length);
    if (count < 0 && lz_retry(2, POLLOUT)) continue;
    if (count <= 0) return;
    text += count;
    length -= (size_t)count;
  }
}

LZ_NORETURN static void lz_stop(int status, const char *text) {
  size_t length = 0;
  while (text[length] != 0) length++;
  lz_report(text, length);
  lz_report("\n", 1);
  _exit(status);
}

static void lz_send(void) {
  while (lz_sent < lz_filled) {
    ssize_t count = write(1, lz_output + lz_sent, (size_t)(lz_filled - lz_sent));
    if (count < 0 && lz_retry(1, POLLOUT)) continue;
    if (count <= 0) lz_stop(4, "error: cannot write output");
    lz_sent += (sig_atomic_t)count;
  }
}

LZ_NOINLINE static void lz_flush(void) {
  lz_flushing = 1;
  lz_send();
  lz_position = 0;
  lz_filled = 0;
  lz_sent = 0;
  lz_flushing = 0;
}

/* Output must arrive even if the program goes on to loop for ever. */
static void lz_on_timer(int number) {
  int saved = errno;
  (void)number;
  if (!lz_flushing) lz_send();
  errno = saved;
}

static void lz_on_fault(int number, siginfo_t *fault, void *context) {
  (void)number;
  (void)context;
  lz_flush();
  if (lz_stack_base - (uintptr_t)fault->si_addr <= lz_stack_reach) lz_stop(4, "error: stack overflow");
  lz_stop(5, "internal error: invalid memory access");
}

LZ_NOINLINE static void lz_start(void) {
  /* The handlers need a stack of their own once the program's is full. */
  static char handler_stack[65536];
  static struct sigaction on_fault, on_timer;
  static stack_t alternate;
  static struct itimerval timer;
  /* The largest frame may reach this far past the end of the stack. */
  const uintptr_t overshoot = (uintptr_t)64 << 20;
  struct rlimit limit;

#if defined(__GNUC__)
  lz_stack_base = (uintptr_t)__builtin_frame_address(0);
#else
  lz_stack_base = (uintptr_t)&limit;
#endif
  lz_stack_reach = lz_stack_base - overshoot;
  if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < lz_stack_reach - overshoot)
    lz_stack_reach = (uintptr_t)limit.rlim_cur + overshoot;

  alternate.ss_sp = handler_stack;
  alternate.ss_size = sizeof handler_stack;
  sigaltstack(&alternate, NULL);
  on_fault.sa_sigaction = lz_on_fault;
  on_fault.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &on_fault, NULL);
  sigaction(SIGBUS, &on_fault, NULL);

  on_timer.sa_handler = lz_on_timer;
  on_timer.sa_flags = SA_RESTART | SA_ONSTACK;
  timer.it_value.tv_usec = timer.it_interval.tv_usec = LZ_FLUSH_MICROSECONDS;
  if (sigaction(SIGVTALRM, &on_timer, NULL) == 0) setitimer(ITIMER_VIRTUAL, &timer, NULL);
}
