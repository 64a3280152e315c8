/* Small operations on strings. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include "base/pool.h"

/* An option's text, with where it came from. */
typedef struct {
    const char *text;      /* NULL if the option was not given */
    const char *origin;    /* for messages: "--pdf", or a scenario file and key */
    const char *directory; /* what paths in the text are relative to; NULL for the current one */
} Setting;

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* Cuts white space off both ends, in place. */
char *words_trim(char *text);

/* Cuts the next word, or "quoted phrase", out of *cursor in place. NULL when none is left. */
char *words_next(char **cursor);

/* True if `word` is among the '|'-separated lower-case `choices`, ignoring its case and any
 * spaces, dots, hyphens and underscores in it: "Send Time" is in "sent|sendtime". */
bool words_among(const char *word, const char *choices);

/* True if `text` starts with `prefix`, ignoring case. */
bool words_start(const char *text, const char *prefix);

/* Splits a copy of `text` at each `separator`, and trims the parts. */
Status words_split(Pool *pool, const char *text, char separator, char ***parts, size_t *count);

/* The length of the valid UTF-8 character at `text`, or 0; at most `available` bytes are read. */
size_t utf8_length(const char *text, size_t available);

#endif
