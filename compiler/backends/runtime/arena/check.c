/* A program that is compared with the oracle must end with nothing in its arena, but for what its
   cells, arrays and static variables were given. This is a list of that. */
static lz_ref lz_pinned;

LZ_MAY_BE_UNUSED static void lz_pin(lz_ref value) {
  lz_ref block = lz_allocate(4);
  LZ_AT(block, 1) = LZ_HEADER(0, 2, 4);
  LZ_AT(block, 2) = value;
  LZ_AT(block, 3) = lz_pinned;
  lz_pinned = block;
}

static void lz_check_arena(void) {
  LZ_RELEASE(lz_pinned);
  if (lz_collect() == 0) return;
  lz_wind_up();
  lz_stop(5, "internal error: a block of the arena has leaked");
}
