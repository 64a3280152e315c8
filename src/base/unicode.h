/* Unicode's equivalences between strings of UTF-8, through utf8proc. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include "base/limits.h"

#include <stdint.h>

/* Room for any name and its id, a code point to a word. */
typedef struct {
    int32_t word[4 * LIMIT_NAME_BYTES];
} UnicodeRoom;

/* Each returns a string in `room`, or `text` itself if that is too long or not UTF-8. */

/* The composed form (NFC), in which a letter and its accent are one character. */
const char *unicode_compose(const char *text, UnicodeRoom *room);

/* The same without case, width, ligatures and invisible characters (NFKC_Casefold). */
const char *unicode_fold(const char *text, UnicodeRoom *room);

#endif
