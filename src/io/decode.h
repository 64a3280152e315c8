/* Turns whatever an editor or a spreadsheet saved into UTF-8 with LF line ends. */
#ifndef IO_DECODE_H
#define IO_DECODE_H

#include "io/source.h"

typedef struct Decoder Decoder;

/* Under the fuzzer, small blocks are quick to allocate, and short inputs cross their borders. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { DECODE_BLOCK = 1 << 9 };
#else
enum { DECODE_BLOCK = 1 << 17 };
#endif

/* The most that one decoder_read produces. */
enum { DECODE_ROOM = 5 * DECODE_BLOCK };

/* Tells the encoding from the first block. Binary data is passed through unchanged. Text that is
 * not Unicode is in `encoding`, a name that iconv knows; or, if that is NULL, in the one that XML
 * declares, or else in Windows-1252. */
Status decoder_open(Pool *pool, Source *source, const char *encoding, Diag *diag, Decoder **decoder,
                    bool *binary);

/* The first character that was taken to be in Windows-1252, once; otherwise NULL. */
const char *decoder_take_guess(Decoder *decoder);

/* Writes the next block. *got is 0 only at the end. Input that is not text (a NUL, or a broken
 * character) ends the output where it starts, and sets *broken on the call that gets nothing. */
Status decoder_read(Decoder *decoder, char *out, size_t *got, bool *broken);

#endif
