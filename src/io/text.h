/* The one way in for every file: graphs, scenarios, tables, samples, logs and traces.
 * It streams, and a reader sees UTF-8 with LF line ends whatever was saved. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include "io/decode.h"

/* So many NULs follow the buffered text, for scanners that look at many bytes at once. */
enum { TEXT_PADDING = 64 };

typedef struct {
    Pool *pool;
    Diag *diag;
    const char *path;
    const char *name;     /* for messages */
    const char *encoding; /* the user's, or NULL */
    uint64_t line;        /* of the line read last */
    bool binary;          /* not text: only text_bytes applies */
    bool ended;           /* nothing follows `end` */
    char *at, *end;       /* the unread part of the buffer; *end is NUL */
    char *buffer;
    size_t capacity;
    Decoder *decoder;
} Text;

/* Opens `path` and buffers its head, at least 64 KiB, for format detection. */
Status text_open(Pool *pool, const char *path, Diag *diag, Text *text);

/* The same for a file that is in `encoding` unless it is Unicode; see decoder_open. */
Status text_open_in(Pool *pool, const char *path, const char *encoding, Diag *diag, Text *text);

/* Fails with a clear message if the file is binary. */
Status text_require_text(Text *text);

/* Buffers one more block after the unread part, which may move. */
Status text_more(Text *text);

/* Buffers `count` unread bytes, as far as the file has text; they may move. Bytes that are not text
 * are reported only when a later read comes to them. */
Status text_read_ahead(Text *text, size_t count);

/* Makes room, so that reading ahead to `count`, no less than what is unread, moves nothing. */
Status text_reserve(Text *text, size_t count);

/* The next line without its end, or NULL after the last. The caller may change it; it is valid
 * until the next read. */
Status text_line(Text *text, char **line);

/* Puts back the line that was read last, unchanged, and buffers at least `count` bytes from it on.
 */
Status text_unread_line(Text *text, char *line, size_t count);

/* Like text_line, but trimmed, and past blank lines and those that start with one of `marks`. */
Status text_content_line(Text *text, const char *marks, char **line);

/* The next `count` bytes, valid until the next read, or NULL if the file holds fewer. */
Status text_bytes(Text *text, size_t count, const char **bytes);

/* Everything that is left, as one string. */
Status text_rest(Text *text, char **rest);

/* For readers that go by character: skips white space, counting lines, and makes sure that a
 * whole token of up to LIMIT_NAME_BYTES is buffered. *text->at is NUL at the end. */
Status text_skip_space(Text *text);

void text_set_message(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Records "file:line: message", and is the status to return. */
#define FAIL_AT(text, ...) (text_set_message(text, __VA_ARGS__), STATUS_INPUT)

/* Puts "file:line: " before the message of a failed `status`, and returns that status. */
Status text_locate(Text *text, Status status);

/* The end of the last whole line from `at` up to `end`; `at` if there is none. */
const char *text_whole_lines(const char *at, const char *end);

/* The line feeds from `at` up to `end`. */
size_t text_count_lines(const char *at, const char *end);

#endif
