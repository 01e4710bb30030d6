/* The second revision has no unit for floats. */
#define BOARD_NAME "BAUD board"
#define REVISION 2
#define CLOCK_HZ \
  48000000
