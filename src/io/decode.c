/* Detecting a file's encoding, and converting it block by block. */
#include "io/decode.h"

#include "base/words.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

enum { NARROWED_ROOM = 3 * DECODE_BLOCK };

struct Decoder {
    Source *source;
    char raw[DECODE_BLOCK];
    size_t held;
    char *narrowed; /* the UTF-8 of a converted block; NULL while there is no converter */
    iconv_t converter;
    bool undecided; /* all was ASCII so far, so the file may yet be UTF-8 */
    char guess[4];  /* the first character from Windows-1252 */
    bool guess_taken;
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

/* The encoding in <?xml ... encoding="NAME"?>, unless an editor's own would do for it. */
static const char *declared_encoding(const Decoder *decoder, char name[static 32])
{
    char head[128];
    snprintf(head, sizeof head, "%.*s", (int)decoder->held, decoder->raw);
    head[strcspn(head, ">")] = '\0';
    const char *key = words_start(head, "<?xml") ? strstr(head, "encoding") : NULL;
    if (!key || sscanf(key, "encoding%*[ =\"']%31[A-Za-z0-9_-]", name) != 1)
        return NULL;
    return words_start(name, "utf") || words_among(name, "ascii|usascii") ? NULL : name;
}

static Status open_converter(Pool *pool, Decoder *decoder, const char *encoding)
{
    decoder->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)decoder->converter == -1)
        return errno == EINVAL ? STATUS_INPUT : STATUS_MEMORY;
    TRY(pool_defer(pool, close_converter, decoder->converter));
    NEW(pool, decoder->narrowed, NARROWED_ROOM);
    return STATUS_OK;
}

Status decoder_open(Pool *pool, Source *source, const char *encoding, Diag *diag, Decoder **decoder,
                    bool *binary)
{
    Decoder *self;
    NEW(pool, self, 1);
    *decoder = self;
    self->source = source;
    TRY(top_up(self));
    const char *wide = detect_encoding(self);
    bool zeros = memchr(self->raw, 0, self->held < 32 ? self->held : 32);
    if (!wide && zeros && encoding && words_among(encoding, "utf16le|utf16be|utf32le|utf32be"))
        wide = encoding;
    *binary = self->binary = !wide && zeros;
    char declared[32];
    const char *chosen = wide ? wide : encoding ? encoding : declared_encoding(self, declared);
    if (!chosen)
        return STATUS_OK;
    Status status = open_converter(pool, self, chosen);
    self->undecided = !wide && status == STATUS_OK;
    if (status != STATUS_INPUT)
        return status;
    if (chosen == declared)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "--encoding: '%.40s' is unknown; use a name that 'iconv -l' lists, such as "
                      "windows-1251, cp932 or gbk",
                      chosen);
}

const char *decoder_take_guess(Decoder *decoder)
{
    if (!*decoder->guess || decoder->guess_taken)
        return NULL;
    decoder->guess_taken = true;
    return decoder->guess;
}

/* The first block that is not ASCII shows whether the file is UTF-8 after all. */
static void decide(Decoder *decoder)
{
    bool ascii = true;
    size_t whole = decoder->held - (decoder->drained ? 0 : 3); /* as far as `clean` will go */
    for (size_t at = 0, length; at < whole; at += length) {
        length = utf8_length(decoder->raw + at, decoder->held - at);
        ascii = ascii && length == 1;
        if (!length || decoder->raw[at] == '\x1b') { /* ISO 2022 shifts by escapes */
            decoder->undecided = false;
            return;
        }
    }
    decoder->undecided = ascii;
    if (!ascii)
        decoder->narrowed = NULL;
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
static size_t put_character(Decoder *decoder, const char *in, size_t available, char **out)
{
    size_t length = utf8_length(in, available);
    bool no_break_space = length ? memcmp(in, "\xc2\xa0", 2) == 0 : *in == '\xa0';
    bool inner_mark = length == 3 && memcmp(in, "\xef\xbb\xbf", 3) == 0; /* from `cat a b` */
    if (no_break_space) {
        *(*out)++ = ' ';
    } else if (!length) {
        *out = put_legacy(*out, (unsigned char)*in);
        if (!*decoder->guess)
            put_legacy(decoder->guess, (unsigned char)*in);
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
            at += put_character(decoder, in + at, count - at, out);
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
    size_t room = NARROWED_ROOM;
    if (iconv(decoder->converter, &in, &left, &narrowed, &room) == (size_t)-1)
        decoder->broken = errno == EILSEQ || (errno == EINVAL && decoder->drained);
    else if (decoder->drained) /* some code pages hold a letter back for its accent */
        iconv(decoder->converter, NULL, NULL, &narrowed, &room);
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
        if (decoder->undecided)
            decide(decoder);
        if (decoder->binary)
            end = (char *)memcpy(out, decoder->raw, used) + used;
        else if (decoder->narrowed && !decoder->undecided)
            used = narrow(decoder, &end);
        else
            used = clean(decoder, decoder->raw, used, decoder->drained, &end);
        consume(decoder, used);
    }
    *got = (size_t)(end - out);
    *broken = decoder->broken && !*got;
    return STATUS_OK;
}
