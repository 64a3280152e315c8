/* Reading bytes through zlib, within the limits on inflation. */
#include "base/source.h"

#include "base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

struct Source {
    gzFile file;
    const char *name;
    Diag *diag;
    uint64_t size; /* on disk; 0 for a pipe */
    uint64_t delivered;
};

static void close_file(void *file)
{
    gzclose(file);
}

Status source_open(Pool *pool, const char *path, const char *name, Diag *diag, Source **source)
{
    NEW(pool, *source, 1);
    struct stat info = {0};
    bool piped = strcmp(path, "-") == 0;
    if (!piped && stat(path, &info) == 0 && S_ISDIR(info.st_mode))
        return FAIL_INPUT(diag, "%s: is a directory; name a file in it, or use 'batch'", name);
    int descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_INPUT(diag, "%s: cannot be opened: %s; check the path", name, strerror(errno));
    gzFile file = gzdopen(descriptor, "rb");
    if (!file) {
        close(descriptor);
        return STATUS_MEMORY;
    }
    **source = (Source){.file = file, .name = name, .diag = diag, .size = (uint64_t)info.st_size};
    return pool_defer(pool, close_file, file);
}

static Status check_stream(Source *source)
{
    int code;
    gzerror(source->file, &code);
    if (code == Z_MEM_ERROR)
        return STATUS_MEMORY;
    if (code == Z_ERRNO)
        return FAIL_SYSTEM(source->diag, "%s: cannot be read: %s", source->name, strerror(errno));
    if (code != Z_OK)
        return FAIL_INPUT(source->diag, "%s: the gzip data is %s; copy or compress it again",
                          source->name, code == Z_BUF_ERROR ? "cut short" : "damaged");
    return STATUS_OK;
}

static Status check_inflation(Source *source, z_off_t consumed)
{
    if (gzdirect(source->file) || source->delivered <= LIMIT_LINE_BYTES)
        return STATUS_OK;
    bool too_dense = consumed > 0 && source->delivered / LIMIT_INFLATION_RATIO > (uint64_t)consumed;
    if (too_dense || source->delivered > LIMIT_INFLATED_BYTES)
        return FAIL_INPUT(source->diag,
                          "%s: inflates past the limit of %llu GiB or %u times its size; if it is "
                          "genuine, gunzip it first",
                          source->name, LIMIT_INFLATED_BYTES >> 30, LIMIT_INFLATION_RATIO);
    return STATUS_OK;
}

Status source_read(Source *source, char *bytes, size_t size, size_t *got)
{
    int count = gzread(source->file, bytes, (unsigned)size);
    TRY(check_stream(source));
    *got = count > 0 ? (size_t)count : 0;
    source->delivered += *got;
    z_off_t consumed = gzoffset(source->file);
    diag_progress(source->diag, "reading",
                  source->size ? (double)consumed / (double)source->size : -1);
    return check_inflation(source, consumed);
}
