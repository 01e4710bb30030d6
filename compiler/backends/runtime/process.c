static uintptr_t lz_stack_base, lz_stack_reach;

/* Output must arrive even if the program goes on to loop for ever. */
static void lz_on_timer(int number) {
  int saved = errno;
  (void)number;
  if (lz_is_writer() && !lz_flushing) lz_send();
  errno = saved;
}

static void lz_on_fault(int number, siginfo_t *fault, void *context) {
  (void)number;
  (void)context;
  lz_wind_up();
  if (lz_stack_base - (uintptr_t)fault->si_addr <= lz_stack_reach) lz_stop(4, "error: stack overflow");
  LZ_STOP_AT_FAULT();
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
  if (sigaction(SIGVTALRM, &on_timer, NULL) == 0 && !lz_start_thread_timer())
    setitimer(ITIMER_VIRTUAL, &timer, NULL);
}
