/* There are no arguments. */
#define lz_argument(position, offset) ((void)(position), (void)(offset), -2)
