/* The program's name comes first. A library has none of these. */
static int lz_argument_count;
static char **lz_arguments;

static int64_t lz_argument(int64_t position, int64_t offset) {
  /* How much of one argument has been found to come before its end. */
  static int64_t measured, length;
  const char *text;
  if (position < LZ_FIRST_ARGUMENT || position >= lz_argument_count - 1) return -2;
  text = lz_arguments[position + 1];
  if (position != measured) length = 0;
  measured = position;
  while (length <= offset && text[length] != 0) length++;
  return offset >= 0 && offset < length ? (unsigned char)text[offset] : -1;
}
