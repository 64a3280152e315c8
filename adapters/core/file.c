/* Writing under no name, or a temporary one, and renaming. */
#include "file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUFFER_BYTES = 1 << 16 };

bool file_open(File *file, const char *directory, const char *name)
{
    struct stat old;
    *file = (File){0};
    if (snprintf(file->path, sizeof file->path, "%s/%s", directory, name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    if (stat(file->path, &old) == 0 && !S_ISREG(old.st_mode)) {
        errno = S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
        return false;
    }
    snprintf(file->part, sizeof file->part, "%s.%ld.part", file->path, (long)getpid());
    int descriptor = access("/proc/self/fd", X_OK) == 0
                         ? open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                         : -1;
    if (descriptor < 0) {
        descriptor = open(file->part, O_CREAT | O_TRUNC | O_WRONLY | O_CLOEXEC, 0666);
        file->named = descriptor >= 0;
    }
    file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (file->stream)
        setvbuf(file->stream, NULL, _IOFBF, BUFFER_BYTES);
    return file->stream;
}

bool file_flush(File *file)
{
    return fflush(file->stream) == 0 && !ferror(file->stream);
}

bool file_commit(File *file)
{
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", fileno(file->stream));
    if (!file_flush(file) ||
        (!file->named && linkat(AT_FDCWD, self, AT_FDCWD, file->part, AT_SYMLINK_FOLLOW) != 0))
        return false;
    file->named = rename(file->part, file->path) != 0;
    return !file->named;
}

void file_close(File *file)
{
    int error = errno;
    if (file->stream)
        fclose(file->stream);
    if (file->named)
        unlink(file->part);
    file->stream = NULL;
    file->named = false;
    errno = error;
}

void file_put_count(FILE *stream, uint64_t count, char after)
{
    char digits[24];
    char *at = digits + sizeof digits;
    *--at = after;
    do
        *--at = (char)('0' + count % 10);
    while (count /= 10);
    while (at < digits + sizeof digits)
        putc_unlocked(*at++, stream);
}

void file_put_real(FILE *stream, double real, char after)
{
    char text[40];
    if (real >= 0 && real < 1e15 && real == (double)(uint64_t)real) {
        file_put_count(stream, (uint64_t)real, after);
        return;
    }
    snprintf(text, sizeof text, "%.17g", real);
    for (const char *at = text; *at; at++)
        putc_unlocked(*at == ',' ? '.' : *at, stream);
    putc_unlocked(after, stream);
}

void file_put_tick(FILE *stream, const TickScale *scale, Tick tick, char after)
{
    if (scale->real || tick < 0)
        file_put_real(stream, tick_value(scale, tick), after);
    else
        file_put_count(stream, (uint64_t)tick, after);
}

void file_put_heading(FILE *stream, const char *name, const TickScale *scale, char after)
{
    fprintf(stream, "%s%s%s%c", name, scale->unit ? "_" : "", scale->unit ? scale->unit : "",
            after);
}

void file_put_json_string(FILE *stream, const char *text)
{
    putc('"', stream);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ')
            fprintf(stream, "\\u%04x", *text);
        else
            putc(*text, stream);
    }
    putc('"', stream);
}
