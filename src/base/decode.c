/* Detecting a file's encoding, and converting it block by block. */
#include "base/decode.h"

#include "base/words.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

struct Decoder {
    Source *source;
    char raw[DECODE_BLOCK];
    size_t held;
    char *narrowed; /* the UTF-8 of a UTF-16 or UTF-32 block; NULL for other encodings */
    iconv_t converter;
    size_t returns; /* CRs whose meaning depends on what follows them */
    bool binary, drained, broken;
};

/* clang-format off */
static const struct {
    const char *mark;
    size_t length;
    const char *encoding;
} marks[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
    {"\xef\xbb\xbf", 3, NULL},
};

/* Windows-1252 at 0x80 .. 0x9f. From 0xa0 on it is Latin-1, whose bytes are the code points. */
static const uint16_t windows_1252[32] = {
    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
    0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
    0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
    0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};
/* clang-format on */

static void consume(Decoder *decoder, size_t count)
{
    decoder->held -= count;
    memmove(decoder->raw, decoder->raw + count, decoder->held);
}

static Status top_up(Decoder *decoder)
{
    size_t wanted = DECODE_BLOCK - decoder->held;
    size_t got = 0;
    if (!decoder->drained)
        TRY(source_read(decoder->source, decoder->raw + decoder->held, wanted, &got));
    decoder->drained = decoder->drained || got < wanted;
    decoder->held += got;
    return STATUS_OK;
}

/* UTF-16 with no mark: mostly ASCII in the bytes at `low`, with a zero beside each. */
static bool looks_wide(const Decoder *decoder, size_t low)
{
    /* Three quarters of the first 256 units decide. */
    size_t units = (decoder->held < 512 ? decoder->held : 512) / 2;
    size_t plain = 0;
    for (size_t i = 0; i < units; i++)
        plain += decoder->raw[2 * i + low] >= '\t' && !decoder->raw[2 * i + 1 - low];
    return units && 4 * plain >= 3 * units;
}

static const char *detect_encoding(Decoder *decoder)
{
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (decoder->held >= marks[i].length &&
            memcmp(decoder->raw, marks[i].mark, marks[i].length) == 0) {
            consume(decoder, marks[i].length);
            return marks[i].encoding;
        }
    }
    if (looks_wide(decoder, 0))
        return "UTF-16LE";
    return looks_wide(decoder, 1) ? "UTF-16BE" : NULL;
}

static void close_converter(void *converter)
{
    iconv_close(converter);
}

Status decoder_open(Pool *pool, Source *source, Decoder **decoder, bool *binary)
{
    Decoder *self;
    NEW(pool, self, 1);
    *decoder = self;
    self->source = source;
    TRY(top_up(self));
    const char *encoding = detect_encoding(self);
    *binary = self->binary = !encoding && memchr(self->raw, 0, self->held < 32 ? self->held : 32);
    if (!encoding)
        return STATUS_OK;
    NEW(pool, self->narrowed, 2 * (size_t)DECODE_BLOCK);
    self->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)self->converter == -1)
        return STATUS_MEMORY;
    return pool_defer(pool, close_converter, self->converter);
}

static bool is_clean_ascii(const char *bytes, size_t count)
{
    unsigned char odd = 0;
    for (size_t i = 0; i < count; i++)
        odd |= (unsigned char)(((signed char)bytes[i] <= 0) | (bytes[i] == '\r'));
    return !odd;
}

static char *put_legacy(char *out, unsigned char byte)
{
    unsigned code = byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
    if (code >= 0x800)
        *out++ = (char)(0xe0 | code >> 12);
    *out++ = (char)(code >= 0x800 ? 0x80 | (code >> 6 & 0x3f) : 0xc0 | code >> 6);
    *out++ = (char)(0x80 | (code & 0x3f));
    return out;
}

/* Writes one character that is not ASCII, and returns how many bytes it took. */
static size_t put_character(const char *in, size_t available, char **out)
{
    size_t length = utf8_length(in, available);
    bool no_break_space = length ? memcmp(in, "\xc2\xa0", 2) == 0 : *in == '\xa0';
    bool inner_mark = length == 3 && memcmp(in, "\xef\xbb\xbf", 3) == 0; /* from `cat a b` */
    if (no_break_space) {
        *(*out)++ = ' ';
    } else if (!length) {
        *out = put_legacy(*out, (unsigned char)*in);
    } else if (!inner_mark) {
        memcpy(*out, in, length);
        *out += length;
    }
    return length ? length : 1;
}

/* CRs before an LF belong to it; any other CR ends a line. Returns the bytes consumed, which
 * leave out a last character that the next block may complete. */
static size_t clean(Decoder *decoder, const char *in, size_t count, bool whole, char **out)
{
    if (!decoder->returns && is_clean_ascii(in, count)) {
        memcpy(*out, in, count);
        *out += count;
        return count;
    }
    size_t at = 0;
    while (at < count && (whole || (signed char)in[at] >= 0 || count - at >= 4)) {
        if (in[at] == '\r') {
            decoder->returns += decoder->returns < DECODE_BLOCK;
            at++;
            continue;
        }
        for (; decoder->returns; decoder->returns--)
            if (in[at] != '\n')
                *(*out)++ = '\n';
        if (!in[at]) {
            decoder->broken = true;
            break;
        }
        if ((signed char)in[at] < 0)
            at += put_character(in + at, count - at, out);
        else if (in[at++] != '\x1a' || at < count || !decoder->drained) /* DOS's end mark */
            *(*out)++ = in[at - 1];
    }
    return at;
}

static size_t narrow(Decoder *decoder, char **out)
{
    char *in = decoder->raw;
    char *narrowed = decoder->narrowed;
    size_t left = decoder->held;
    size_t room = 2 * (size_t)DECODE_BLOCK;
    if (iconv(decoder->converter, &in, &left, &narrowed, &room) == (size_t)-1)
        decoder->broken = errno != EINVAL || decoder->drained;
    clean(decoder, decoder->narrowed, (size_t)(narrowed - decoder->narrowed), true, out);
    return decoder->held - left;
}

Status decoder_read(Decoder *decoder, char *out, size_t *got, bool *broken)
{
    char *end = out;
    while (end == out && !decoder->broken) {
        TRY(top_up(decoder));
        size_t used = decoder->held;
        if (!used)
            break;
        if (decoder->binary)
            end = (char *)memcpy(out, decoder->raw, used) + used;
        else if (decoder->narrowed)
            used = narrow(decoder, &end);
        else
            used = clean(decoder, decoder->raw, used, decoder->drained, &end);
        consume(decoder, used);
    }
    *got = (size_t)(end - out);
    *broken = decoder->broken && !*got;
    return STATUS_OK;
}
