#if defined(LZ_STATS)
/* In words. */
static uint32_t lz_in_use, lz_peak;

static void lz_report_peak(void) {
  static const char label[] = "arena: peak ";
  static const char rest[] = " bytes of " LZ_ARENA_SIZE "\n";
  char digits[12];
  size_t first = sizeof digits;
  uint32_t bytes = lz_peak == 0 ? 0 : 4 * (lz_peak + LZ_FIRST);
  do digits[--first] = (char)('0' + bytes % 10); while ((bytes /= 10) != 0);
  if (write(2, label, sizeof label - 1) < 0 || write(2, digits + first, sizeof digits - first) < 0) return;
  if (write(2, rest, sizeof rest - 1) < 0) return;
}
#define _exit(status) (lz_report_peak(), _exit(status))
#else
#define lz_report_peak() (void)0
#endif
