/* Buffering a decoded file, and handing it out line by line. */
#include "io/text.h"

#include "base/limits.h"
#include "base/words.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { HEAD_BYTES = DECODE_BLOCK / 2 };

static size_t unread(const Text *text)
{
    return (size_t)(text->end - text->at);
}

static Status buffer_at_least(Text *text, size_t count)
{
    while (unread(text) < count && !text->ended)
        TRY(text_more(text));
    return STATUS_OK;
}

Status text_open(Pool *pool, const char *path, Diag *diag, Text *text)
{
    return text_open_in(pool, path, NULL, diag, text);
}

Status text_open_in(Pool *pool, const char *path, const char *encoding, Diag *diag, Text *text)
{
    *text = (Text){.pool = pool, .diag = diag, .path = path, .encoding = encoding};
    text->name = strcmp(path, "-") == 0 ? "standard input" : path;
    Source *source;
    TRY(source_open(pool, path, text->name, diag, &source));
    TRY(decoder_open(pool, source, encoding, diag, &text->decoder, &text->binary));
    return buffer_at_least(text, HEAD_BYTES);
}

Status text_require_text(Text *text)
{
    if (!text->binary)
        return STATUS_OK;
    return FAIL_INPUT(
        text->diag,
        "%s: is not a text file; unpack it (only gzip and zstd are read directly), or export "
        "it as CSV",
        text->name);
}

static Status fail_broken(Text *text)
{
    text->line += 1 + text_count_lines(text->at, text->end);
    if (text->encoding)
        return FAIL_AT(text, "holds bytes that are not text in %.40s; check --encoding",
                       text->encoding);
    return FAIL_AT(text, "holds bytes that are not text; save the file again as UTF-8");
}

const char *text_whole_lines(const char *at, const char *end)
{
    const char *last = memrchr(at, '\n', (size_t)(end - at));
    return last ? last + 1 : at;
}

/* By rounds too short to overflow a byte, so that the compiler can use its narrowest lanes. */
size_t text_count_lines(const char *at, const char *end)
{
    enum { ROUND = 240 };
    size_t lines = 0;
    for (; end - at >= ROUND; at += ROUND) {
        uint8_t found = 0;
        for (int i = 0; i < ROUND; i++)
            found = (uint8_t)(found + (at[i] == '\n'));
        lines += found;
    }
    for (; at < end; at++)
        lines += *at == '\n';
    return lines;
}

Status text_reserve(Text *text, size_t count)
{
    size_t kept = unread(text);
    size_t needed = count + DECODE_ROOM + TEXT_PADDING;
    if (!text->buffer) {
        NEW(text->pool, text->buffer, needed);
        text->capacity = needed;
    } else if ((size_t)(text->at - text->buffer) + needed <= text->capacity) {
        return STATUS_OK;
    } else {
        memmove(text->buffer, text->at, kept);
        RESERVE(text->pool, text->buffer, text->capacity, needed);
    }
    text->at = text->buffer;
    text->end = text->buffer + kept;
    memset(text->end, 0, TEXT_PADDING);
    return STATUS_OK;
}

static Status buffer_block(Text *text, bool *broken)
{
    size_t got;
    TRY(text_reserve(text, unread(text)));
    TRY(decoder_read(text->decoder, text->end, &got, broken));
    text->end += got;
    memset(text->end, 0, TEXT_PADDING);
    text->ended = got == 0 && !*broken;
    const char *guess = decoder_take_guess(text->decoder);
    if (guess)
        diag_warn(text->diag,
                  "%s: is not UTF-8, so it is read as Windows-1252, with characters such as '%s'; "
                  "if that is wrong, pass --encoding",
                  text->name, guess);
    return STATUS_OK;
}

Status text_more(Text *text)
{
    bool broken;
    TRY(buffer_block(text, &broken));
    return broken ? fail_broken(text) : STATUS_OK;
}

Status text_read_ahead(Text *text, size_t count)
{
    for (bool broken = false; unread(text) < count && !text->ended && !broken;)
        TRY(buffer_block(text, &broken));
    return STATUS_OK;
}

Status text_line(Text *text, char **line)
{
    char *stop;
    size_t searched = 0;
    while (!(stop = memchr(text->at + searched, '\n', unread(text) - searched)) && !text->ended) {
        searched = unread(text);
        if (searched > LIMIT_LINE_BYTES) {
            text->line++;
            return FAIL_AT(text, "the line is longer than the limit of %u MiB; check the format",
                           LIMIT_LINE_BYTES >> 20);
        }
        TRY(text_more(text));
    }
    *line = unread(text) ? text->at : NULL;
    text->line += *line != NULL;
    text->at = stop ? stop + 1 : text->end;
    if (stop)
        *stop = '\0';
    return STATUS_OK;
}

Status text_unread_line(Text *text, char *line, size_t count)
{
    if (!text->at[-1])
        text->at[-1] = '\n';
    text->at = line;
    text->line--;
    return buffer_at_least(text, count);
}

Status text_content_line(Text *text, const char *marks, char **line)
{
    for (;;) {
        TRY(text_line(text, line));
        if (!*line)
            return STATUS_OK;
        *line = words_trim(*line);
        if (**line && !strchr(marks, **line))
            return STATUS_OK;
    }
}

Status text_bytes(Text *text, size_t count, const char **bytes)
{
    TRY(buffer_at_least(text, count));
    *bytes = unread(text) >= count ? text->at : NULL;
    if (*bytes)
        text->at += count;
    return STATUS_OK;
}

Status text_rest(Text *text, char **rest)
{
    TRY(buffer_at_least(text, SIZE_MAX));
    *rest = text->at;
    text->at = text->end;
    return STATUS_OK;
}

Status text_skip_space(Text *text)
{
    text->line += text->line == 0;
    for (;;) {
        for (; is_blank(*text->at) || *text->at == '\n'; text->at++)
            text->line += *text->at == '\n';
        if (text->ended || unread(text) > LIMIT_NAME_BYTES + 2)
            return STATUS_OK;
        TRY(text_more(text));
    }
}

void text_set_message(Text *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(text->diag->message, sizeof text->diag->message, format, args);
    va_end(args);
    text_locate(text, STATUS_INPUT);
}

Status text_locate(Text *text, Status status)
{
    if (status != STATUS_INPUT)
        return status;
    if (!text->line)
        return diag_locate(text->diag, status, "%s", text->name);
    return diag_locate(text->diag, status, "%s:%" PRIu64, text->name, text->line);
}
