/* Lazy evaluation can nest as deeply as a list is long. So the program runs on a static stack, of
   which only the pages that it reaches cost memory. Elsewhere it has the stack of the process. */
#if defined(__GLIBC__) && LZ_STACK_BYTES > 0
#include <sys/mman.h>
#include <ucontext.h>

#if defined(LZ_ASAN)
void __sanitizer_start_switch_fiber(void **, const void *, size_t);
void __sanitizer_finish_switch_fiber(void *, const void **, size_t *);
/* The search for leaks would read all of this stack, and fault on its guard. */
int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void) { return 1; }
static const void *lz_old_stack;
static size_t lz_old_stack_size;
#define LZ_LEAVING(stack, size) __sanitizer_start_switch_fiber(NULL, stack, size)
#define LZ_ARRIVED() __sanitizer_finish_switch_fiber(NULL, &lz_old_stack, &lz_old_stack_size)
#else
#define LZ_LEAVING(stack, size) (void)0
#define LZ_ARRIVED() (void)0
#endif

static void (*lz_deep_program)(void);

static void lz_on_deep_stack(void) {
  LZ_ARRIVED();
  lz_deep_program();
  LZ_LEAVING(lz_old_stack, lz_old_stack_size);
}

static void lz_run_deep(void (*program)(void)) {
  /* No frame is larger than the guard, so none can step over it. */
  enum { GUARD = 33 << 20, PAGE = 1 << 16 };
  static char stack[GUARD + (size_t)LZ_STACK_BYTES];
  static ucontext_t outer, inner;
  char *start = stack + -(uintptr_t)stack % PAGE;
  if (getcontext(&inner) != 0 || mprotect(start, GUARD - PAGE, PROT_NONE) != 0 || getcontext(&outer) != 0) {
    program();
  } else if (lz_deep_program == NULL) {
    lz_deep_program = program;
    lz_stack_base = (uintptr_t)(stack + sizeof stack);
    lz_stack_reach = sizeof stack;
    inner.uc_stack.ss_sp = stack + GUARD;
    inner.uc_stack.ss_size = LZ_STACK_BYTES;
    inner.uc_link = &outer;
    makecontext(&inner, lz_on_deep_stack, 0);
    LZ_LEAVING(stack + GUARD, LZ_STACK_BYTES);
    setcontext(&inner);
  } else {
    LZ_ARRIVED();
  }
}
#else
#define lz_run_deep(program) program()
#endif
