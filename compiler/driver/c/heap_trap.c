/* Linked into a program under test: any use of the heap ends it with exit 5.
 *
 * Defining the allocators here also replaces them for libc's own calls. What libc asks of the
 * kernel directly is caught by a seccomp filter, where the kernel has those. */

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
/* With 64-bit offsets, mmap and mmap64 would be one symbol. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

/* glibc's headers define this away for tcc, which does support it. */
#undef __attribute__

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define __SANITIZE_ADDRESS__ 1
#endif
#endif

static volatile sig_atomic_t armed;

static void fire(const char *what) {
  static const char prefix[] = "heap trap: the program called ";
  if (write(2, prefix, sizeof prefix - 1) > 0 && write(2, what, strlen(what)) > 0)
    if (write(2, "\n", 1) < 0) _exit(5);
  _exit(5);
}

static void forbid(const char *what) {
  if (armed) fire(what);
}

/* A sanitizer's libraries allocate while they load. That is not the program's doing. */
static void *allocate(const char *what, size_t alignment, size_t size) {
  static unsigned char arena[1 << 20];
  static size_t used;
  uintptr_t start;
  forbid(what);
  if (alignment < 16) alignment = 16;
  start = ((uintptr_t)arena + used + alignment - 1) / alignment * alignment - (uintptr_t)arena;
  if (start > sizeof arena || size > sizeof arena - start) fire(what);
  used = start + size;
  return arena + start;
}

void *malloc(size_t size) { return allocate("malloc", 0, size); }
void *calloc(size_t count, size_t size) { return allocate("calloc", 0, count * size); }
void *aligned_alloc(size_t alignment, size_t size) { return allocate("aligned_alloc", alignment, size); }
void *memalign(size_t alignment, size_t size) { return allocate("memalign", alignment, size); }
void *valloc(size_t size) { return allocate("valloc", 4096, size); }
void *pvalloc(size_t size) { return allocate("pvalloc", 4096, size); }
void free(void *block) { (void)block; }

int posix_memalign(void **block, size_t alignment, size_t size) {
  *block = allocate("posix_memalign", alignment, size);
  return 0;
}

void *realloc(void *old, size_t size) {
  void *block = allocate("realloc", 0, size);
  /* The old block lies before the new one in the arena, so this reads nothing outside it. */
  return old ? memmove(block, old, size) : block;
}

#ifdef __linux__
int brk(void *end) {
  (void)end;
  fire("brk");
  return -1;
}

void *sbrk(intptr_t more) {
  (void)more;
  fire("sbrk");
  return NULL;
}

#ifdef SYS_mmap2
enum { MMAP_CALL = SYS_mmap2, MMAP_UNIT = 4096 };
#else
enum { MMAP_CALL = SYS_mmap, MMAP_UNIT = 1 };
#endif

static void *map(void *at, size_t size, int access, int flags, int file, int64_t offset) {
  if (flags & MAP_ANONYMOUS) forbid("mmap");
  return (void *)syscall(MMAP_CALL, at, size, (long)access, (long)flags, (long)file, (long)(offset / MMAP_UNIT));
}

void *mmap(void *at, size_t size, int access, int flags, int file, off_t offset) {
  return map(at, size, access, flags, file, offset);
}

#ifdef __GLIBC__
void *mmap64(void *at, size_t size, int access, int flags, int file, off64_t offset) {
  return map(at, size, access, flags, file, offset);
}
#endif

/* AddressSanitizer maps memory for itself while the program runs. */
#ifndef __SANITIZE_ADDRESS__
static void on_system_call(int number) {
  (void)number;
  fire("brk or mmap as a system call");
}

/* The kernel's constants are spelt out, since its headers may not be installed. */
static void filter_system_calls(void) {
  enum { LOAD = 0x20, IF_EQUAL = 0x15, IF_ANY_BIT = 0x45, RETURN = 0x06, FILTER_MODE = 2 };
  enum { NUMBER = 0, FOURTH_ARGUMENT = 40, RAISE_SIGSYS = 0x00030000, ALLOW = 0x7fff0000 };
  const uint16_t one = 1;
  const uint32_t low_word = *(const unsigned char *)&one ? 0 : 4;
  struct instruction {
    uint16_t code;
    uint8_t skip_if_true, skip_if_false;
    uint32_t operand;
  } filter[] = {
      {LOAD, 0, 0, NUMBER},
      {IF_EQUAL, 3, 0, SYS_brk},
      {IF_EQUAL, 0, 3, MMAP_CALL},
      {LOAD, 0, 0, FOURTH_ARGUMENT + low_word},
      {IF_ANY_BIT, 0, 1, MAP_ANONYMOUS},
      {RETURN, 0, 0, RAISE_SIGSYS},
      {RETURN, 0, 0, ALLOW},
  };
  struct {
    unsigned short length;
    struct instruction *instructions;
  } program = {sizeof filter / sizeof filter[0], filter};
  signal(SIGSYS, on_system_call);
  if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0) prctl(PR_SET_SECCOMP, (long)FILTER_MODE, &program);
}
#endif
#endif

#ifndef KEEP_STACK
#ifdef __linux__
/* Whether nothing is mapped in most of this many bytes below the top of the stack. */
static int is_free_below_stack(uintptr_t bytes) {
  const uintptr_t margin = (uintptr_t)2 << 20;
  uintptr_t start = ((uintptr_t)&bytes - bytes - margin) & ~(uintptr_t)0xffff;
  void *found = map((void *)start, bytes - margin, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (found != MAP_FAILED) munmap(found, bytes - margin);
  return (uintptr_t)found == start;
}
#endif

/* The oracle recurses a million deep. With the usual 8 MiB such runs could not be compared. */
static void widen_stack(char **arguments) {
  const rlim_t wanted = (rlim_t)256 << 20;
  struct rlimit before, limit;
  if (getrlimit(RLIMIT_STACK, &before) != 0) return;
  limit = before;
  limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
  setrlimit(RLIMIT_STACK, &limit);
#ifdef __linux__
  /* The libraries were placed for the old limit. Only a random placement leaves room by luck. The
     limit is read back, as an emulator may ignore it and would then start again for ever. */
  if (getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur > before.rlim_cur &&
      !is_free_below_stack((uintptr_t)limit.rlim_cur))
    execv("/proc/self/exe", arguments);
#endif
}
#endif

/* Before any constructor of the program's own, where the compiler can say so. */
#ifdef __TINYC__
__attribute__((constructor))
#else
__attribute__((constructor(101)))
#endif
static void arm(int count, char **arguments) {
#ifndef __GLIBC__
  /* Other libraries pass a constructor nothing. */
  static char *only_a_name[] = {"program", NULL};
  arguments = only_a_name;
#endif
#ifndef KEEP_STACK
  widen_stack(arguments);
#endif
#ifdef __linux__
  /* A program that loops must not outlive whatever is testing it. */
  prctl(PR_SET_PDEATHSIG, (long)SIGKILL);
#ifndef __SANITIZE_ADDRESS__
  filter_system_calls();
#endif
#endif
  armed = 1;
}
