/* The message of an error, after its kind. Past its limit it has room for a character and a mark. */
#ifndef LZ_MESSAGE
#define LZ_MESSAGE LZ_USUAL_MESSAGE
#endif
enum { LZ_KIND = sizeof "error: " - 1 };
static unsigned char lz_message[LZ_KIND + LZ_MESSAGE + 8];
static size_t lz_message_length;
