/* Only the cells before lz_untouched have ever been used, so the others cost no memory on a host. */
static union lz_cell lz_pool[LZ_CELLS + (LZ_CELLS == 0)];
static lz_cell lz_untouched = lz_pool;

LZ_NORETURN LZ_NOINLINE static void lz_out_of_cells(void) {
  lz_wind_up();
  lz_stop(4, LZ_OUT_OF_CELLS);
}

static inline lz_cell lz_new_cell(void) {
  lz_cell cell = lz_returned;
  if (cell == NULL) {
    if (lz_untouched == lz_pool + LZ_CELLS) lz_out_of_cells();
    return lz_untouched++;
  }
  LZ_REVIVE(cell);
  lz_returned = cell->next;
  return cell;
}
