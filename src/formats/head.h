/* Looking at the buffered head of a file to tell its format. Nothing is allocated or consumed. */
#ifndef FORMATS_HEAD_H
#define FORMATS_HEAD_H

#include "io/text.h"

enum { HEAD_FIELDS = 12, HEAD_FIELD_SIZE = 96 };

/* The separators of fields, in a format that blanks separate and in any table. */
#define HEAD_BLANKS " \t"
#define HEAD_ANY " \t,;|\""

typedef struct {
    const Text *text;
    const char *separators; /* a run of them counts as one */
    const char *next;
    size_t count;    /* of the current line's fields; 0 after the last line */
    size_t integers; /* how many of them are digits alone */
    char field[HEAD_FIELDS][HEAD_FIELD_SIZE]; /* the first ones, cut short; then "" */
} Head;

/* Starts at the first line that is neither blank nor a comment. */
void head_open(Head *head, const Text *text, const char *separators);

/* Moves to the next such line, if the buffer holds the whole of it. */
bool head_next(Head *head);

/* True if one of the first `lines` such lines, split at blanks, passes the test. */
bool head_some_line(const Text *text, int lines, bool (*test)(const Head *));

/* True if the line is `count` whole numbers and nothing else. */
bool head_is_integers(const Head *head, size_t count);

/* The whole number in a field, or UINT64_MAX. */
uint64_t head_integer(const Head *head, size_t field);

/* True if the file is XML, and its root element has that name. */
bool head_has_root(const Text *text, const char *name);

/* True if the file is a JSON object that has `key`, with a value that starts with one of
 * `openers`. */
bool head_has_key(const Text *text, const char *key, const char *openers);

/* True if the file's name, without its directory, holds `part`. */
bool head_name_holds(const Text *text, const char *part);

#endif
