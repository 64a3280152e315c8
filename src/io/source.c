/* Reading bytes, and inflating them through zlib or libzstd within the limits on inflation. */
#include "io/source.h"

#include "base/limits.h"
#include "io/output_list.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

enum {
    PACKED_BLOCK = 1 << 14,
    MAGIC_BYTES = 2,
    ZSTD_MAGIC_BYTES = 4,
    GZIP_WINDOW_BITS = MAX_WBITS + 16
};

/* zlib's gzread is not used, since it drops what follows the gzip data without a word. */
struct Source {
    int descriptor;
    const char *name;
    Diag *diag;
    uint64_t size; /* on disk; 0 for a pipe */
    uint64_t consumed, delivered;
    bool gzipped, ended;
    ZSTD_DStream *zstd; /* or NULL */
    bool in_frame;
    z_stream stream; /* its input is the unused part of `packed`, whatever the compression */
    unsigned char packed[PACKED_BLOCK];
};

static void close_source(void *object)
{
    Source *source = object;
    if (source->gzipped)
        inflateEnd(&source->stream);
    ZSTD_freeDStream(source->zstd);
    close(source->descriptor);
}

/* Reads `size` bytes, or fewer only at the end. */
static Status read_fully(Source *source, void *bytes, size_t size, size_t *got)
{
    for (*got = 0; *got < size;) {
        ssize_t count = read(source->descriptor, (char *)bytes + *got, size - *got);
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return FAIL_SYSTEM(source->diag, "%s: cannot be read: %s", source->name,
                               strerror(errno));
        *got += count > 0 ? (size_t)count : 0;
    }
    source->consumed += *got;
    return STATUS_OK;
}

/* Tops the stream's input up to `size` bytes. */
static Status refill(Source *source, size_t size)
{
    z_stream *stream = &source->stream;
    size_t got;
    stream->next_in = memmove(source->packed, stream->next_in, stream->avail_in);
    TRY(read_fully(source, source->packed + stream->avail_in, size - stream->avail_in, &got));
    stream->avail_in += (unsigned)got;
    return STATUS_OK;
}

static bool at_gzip(const z_stream *stream)
{
    return stream->avail_in >= MAGIC_BYTES && memcmp(stream->next_in, "\x1f\x8b", MAGIC_BYTES) == 0;
}

/* pzstd starts a file with a frame that is to be skipped. */
static bool at_zstd(const z_stream *stream)
{
    const unsigned char *at = stream->next_in;
    return stream->avail_in >= ZSTD_MAGIC_BYTES &&
           (memcmp(at, "\x28\xb5\x2f\xfd", ZSTD_MAGIC_BYTES) == 0 ||
            (*at >> 4 == 5 && memcmp(at + 1, "\x2a\x4d\x18", 3) == 0));
}

Status source_open(Pool *pool, const char *path, const char *name, Diag *diag, Source **source)
{
    Source *self;
    NEW(pool, self, 1);
    *source = self;
    struct stat info = {0};
    bool piped = strcmp(path, "-") == 0;
    if (!piped && stat(path, &info) == 0 && S_ISDIR(info.st_mode))
        return FAIL_INPUT(diag, "%s: is a directory; name a file in it, or use 'batch'", name);
    TRY(output_list_check_input(path, diag));
    self->descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (self->descriptor < 0)
        return FAIL_INPUT(diag, "%s: cannot be opened: %s; check the path", name, strerror(errno));
    self->name = name;
    self->diag = diag;
    self->size = (uint64_t)info.st_size;
    self->stream.next_in = self->packed;
    TRY(pool_defer(pool, close_source, self));
    TRY(refill(self, ZSTD_MAGIC_BYTES));
    if (at_zstd(&self->stream)) {
        self->zstd = ZSTD_createDStream();
        return self->zstd ? STATUS_OK : STATUS_MEMORY;
    }
    if (!at_gzip(&self->stream))
        return STATUS_OK;
    self->gzipped = inflateInit2(&self->stream, GZIP_WINDOW_BITS) == Z_OK;
    return self->gzipped ? STATUS_OK : STATUS_MEMORY;
}

/* After a gzip member may come another, or padding. Anything else gets a warning. */
static Status end_member(Source *source)
{
    z_stream *stream = &source->stream;
    uint64_t end = source->consumed - stream->avail_in;
    for (;; stream->next_in++, stream->avail_in--) {
        if (stream->avail_in < MAGIC_BYTES)
            TRY(refill(source, PACKED_BLOCK));
        if (!stream->avail_in || (*stream->next_in && !strchr(" \r\n", *stream->next_in)))
            break;
    }
    source->ended = !at_gzip(stream);
    if (source->ended && stream->avail_in)
        diag_warn(source->diag,
                  "%s: the gzip data ends at byte %" PRIu64 ", and what follows it is not read; if "
                  "it was appended, join the parts unpacked and compress them again",
                  source->name, end);
    inflateReset(stream);
    return STATUS_OK;
}

static Status read_gzipped(Source *source, char *bytes, size_t size, size_t *got)
{
    z_stream *stream = &source->stream;
    stream->next_out = (unsigned char *)bytes;
    stream->avail_out = (unsigned)size;
    while (stream->avail_out && !source->ended) {
        if (!stream->avail_in)
            TRY(refill(source, PACKED_BLOCK));
        int code = inflate(stream, Z_NO_FLUSH);
        if (code == Z_MEM_ERROR)
            return STATUS_MEMORY;
        if (code == Z_STREAM_END)
            TRY(end_member(source));
        else if (code != Z_OK)
            return FAIL_INPUT(source->diag, "%s: the gzip data is %s; copy or compress it again",
                              source->name, code == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    *got = size - stream->avail_out;
    return STATUS_OK;
}

static Status refuse_zstd(const Source *source, ZSTD_ErrorCode code)
{
    if (code == ZSTD_error_memory_allocation)
        return STATUS_MEMORY;
    if (code == ZSTD_error_frameParameter_windowTooLarge)
        return FAIL_INPUT(
            source->diag,
            "%s: was compressed with a window of over 128 MiB; unpack it with zstd -d --long=31",
            source->name);
    return FAIL_INPUT(
        source->diag, "%s: the zstd data is %s; copy or compress it again", source->name,
        code == ZSTD_error_srcSize_wrong ? "cut short" : "damaged, or followed by other bytes");
}

/* One frame may follow another. */
static Status read_zstd(Source *source, void *bytes, size_t size, size_t *got)
{
    z_stream *stream = &source->stream;
    ZSTD_outBuffer out = {bytes, size, 0};
    while (out.pos < size) {
        if (!stream->avail_in)
            TRY(refill(source, PACKED_BLOCK));
        if (!stream->avail_in && !source->in_frame)
            break;
        ZSTD_inBuffer in = {stream->next_in, stream->avail_in, 0};
        size_t before = out.pos;
        size_t wanted = ZSTD_decompressStream(source->zstd, &out, &in);
        if (ZSTD_isError(wanted))
            return refuse_zstd(source, ZSTD_getErrorCode(wanted));
        if (!in.size && out.pos == before)
            return refuse_zstd(source, ZSTD_error_srcSize_wrong);
        source->in_frame = wanted > 0;
        stream->next_in += in.pos;
        stream->avail_in -= (unsigned)in.pos;
    }
    *got = out.pos;
    return STATUS_OK;
}

static Status read_plain(Source *source, char *bytes, size_t size, size_t *got)
{
    z_stream *stream = &source->stream;
    size_t held = stream->avail_in < size ? stream->avail_in : size;
    memcpy(bytes, stream->next_in, held);
    stream->next_in += held;
    stream->avail_in -= (unsigned)held;
    TRY(read_fully(source, bytes + held, size - held, got));
    *got += held;
    return STATUS_OK;
}

static Status check_inflation(const Source *source)
{
    if (!(source->gzipped || source->zstd) || source->delivered <= LIMIT_LINE_BYTES)
        return STATUS_OK;
    if (source->delivered / LIMIT_INFLATION_RATIO > source->consumed ||
        source->delivered > LIMIT_INFLATED_BYTES)
        return FAIL_INPUT(source->diag,
                          "%s: inflates past the limit of %llu GiB or %u times its size; if it is "
                          "genuine, unpack it first",
                          source->name, LIMIT_INFLATED_BYTES >> 30, LIMIT_INFLATION_RATIO);
    return STATUS_OK;
}

Status source_read(Source *source, char *bytes, size_t size, size_t *got)
{
    TRY(source->zstd ? read_zstd(source, bytes, size, got)
                     : (source->gzipped ? read_gzipped : read_plain)(source, bytes, size, got));
    source->delivered += *got;
    diag_progress(source->diag, "reading",
                  source->size ? (double)source->consumed / (double)source->size : -1);
    return check_inflation(source);
}
