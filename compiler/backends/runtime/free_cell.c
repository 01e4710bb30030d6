static inline void lz_free_cell(lz_cell cell) {
  cell->next = lz_returned;
  lz_returned = cell;
  LZ_RETIRE(cell);
}
