LZ_NORETURN LZ_NOINLINE static void lz_raise(bool has_text LZ_AND_PLACE) {
  lz_wind_up();
  lz_say_place(at);
  lz_report("trap: error: ", 13);
  lz_report((const char *)lz_message + LZ_KIND, has_text ? lz_message_length : 0);
  lz_stop(3, "");
}
