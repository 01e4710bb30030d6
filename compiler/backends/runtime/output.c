enum { LZ_BUFFER = 16384, LZ_FLUSH_MICROSECONDS = 20000 };

/* The bytes from lz_sent up to lz_filled are still to be written. Signal handlers read these. */
static unsigned char lz_output[LZ_BUFFER];
static volatile sig_atomic_t lz_sent, lz_filled, lz_flushing;
/* The same as lz_filled. It is not volatile, so a loop can keep it in a register. */
static size_t lz_position;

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
  lz_flush_stdio();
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

/* A thread leaves alone the output of another. */
#define lz_flush_own() (lz_is_writer() ? lz_flush() : (void)0)
/* Before the process is stopped. What C has written is older than what the program has. */
#define lz_wind_up() (lz_flush_stdio(), lz_flush_own())
