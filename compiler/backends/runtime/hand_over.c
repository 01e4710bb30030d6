#define lz_take_output() lz_set_writer(&errno)

/* Before C runs. It says whether this thread had the output. */
static bool lz_give_up_output(void) {
  if (!lz_is_writer()) return false;
  if (lz_filled != 0) lz_flush();
  lz_set_writer((int *)NULL);
  return true;
}
