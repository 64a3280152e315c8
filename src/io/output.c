/* Writing a file beside its destination and moving it into place; safe CSV fields. */
#include "io/output.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"
#include "io/backup.h"
#include "io/output_list.h"
#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static Status fail_write(Output *output)
{
    return FAIL_SYSTEM(output->diag, "%s: cannot be written: %s; check the path and the free space",
                       output->path, strerror(errno));
}

static void discard(void *object)
{
    Output *output = object;
    if (output->file && output->file != stdout)
        fclose(output->file);
    if (output->named)
        unlink(output->temporary);
}

/* A file with no name leaves nothing behind even when the process is killed. */
static int open_hidden(Output *output, const char *directory, mode_t mode)
{
#ifdef O_TMPFILE
    int nameless = access("/proc/self/fd", X_OK) == 0
                       ? open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode)
                       : -1;
    if (nameless >= 0)
        return nameless;
#else
    (void)directory;
#endif
    int descriptor = open(output->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
    output->named = descriptor >= 0;
    return descriptor;
}

static Status open_replacement(Pool *pool, Output *output, mode_t mode)
{
    char resolved[PATH_MAX];
    FORMAT(pool, output->target, "%s", realpath(output->path, resolved) ? resolved : output->path);
    FORMAT(pool, output->temporary, "%s.%ld.part", output->target, (long)getpid());
    const char *directory;
    TRY(path_directory(pool, output->target, &directory));
    TRY(pool_defer(pool, discard, output));
    int descriptor = open_hidden(output, directory ? directory : ".", mode);
    if (descriptor < 0)
        return fail_write(output);
    output->file = fdopen(descriptor, "w");
    if (output->file)
        return STATUS_OK;
    close(descriptor);
    return STATUS_MEMORY;
}

Status output_open(Pool *pool, const char *path, Diag *diag, Output **output)
{
    Output *self;
    NEW(pool, self, 1);
    *output = self;
    *self = (Output){.path = path, .diag = diag};
    if (path_is_standard_output(path)) {
        self->path = "standard output";
        self->file = stdout;
        return STATUS_OK;
    }
    struct stat info;
    bool exists = stat(path, &info) == 0;
    if (!exists || S_ISREG(info.st_mode))
        return open_replacement(pool, self, exists ? info.st_mode & 0777 : 0666);
    self->file = fopen(path, "w");
    return self->file ? pool_defer(pool, discard, self) : fail_write(self);
}

/* A pipe is not opened, since its reader would take the closing for the end. */
Status output_probe(const char *path, Diag *diag)
{
    SCRATCH(scratch);
    Output *output;
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode) && !S_ISDIR(info.st_mode) &&
        access(path, W_OK) == 0)
        return STATUS_OK;
    TRY(output_open(&scratch, path, diag, &output));
    bool unnameable = output->target && stat(output->temporary, &info) != 0 && errno != ENOENT;
    return unnameable ? fail_write(output) : STATUS_OK;
}

Status output_probe_directory(const char *path, Diag *diag)
{
    SCRATCH(scratch);
    const char *nearest = path;
    struct stat info;
    while (nearest && lstat(nearest, &info) != 0 && errno == ENOENT)
        TRY(path_directory(&scratch, nearest, &nearest));
    FORMAT(&scratch, nearest, "%s/.", nearest ? nearest : ".");
    if (access(nearest, W_OK | X_OK) == 0)
        return STATUS_OK;
    return FAIL_SYSTEM(diag, "%s: cannot be created: %s; check the path", path, strerror(errno));
}

Status output_check(Output *output)
{
    return ferror(output->file) ? fail_write(output) : STATUS_OK;
}

static Status take_name(Output *output)
{
    SCRATCH(scratch);
    const char *target = output->target;
    Backup *backup = NULL;
    if (output_list_implies(output->diag->outputs, output->path))
        TRY(backup_begin(&scratch, &target, 1, output->diag, &backup));
    output->named = rename(output->temporary, target) != 0;
    if (output->named)
        return fail_write(output);
    if (backup)
        backup_end(backup, output->diag);
    return STATUS_OK;
}

Status output_commit(Output *output)
{
    if (fflush(output->file) != 0 || ferror(output->file))
        return fail_write(output);
    if (!output->target)
        return STATUS_OK;
    if (fsync(fileno(output->file)) != 0)
        return fail_write(output);
    char link[64];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fileno(output->file));
    if (!output->named &&
        linkat(AT_FDCWD, link, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW) != 0)
        return fail_write(output);
    output->named = true;
    return take_name(output);
}

Status output_directory(const char *path, Diag *diag)
{
    SCRATCH(scratch);
    char *partial;
    FORMAT(&scratch, partial, "%s/", path);
    for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            return FAIL_SYSTEM(diag, "%s: cannot be created: %s; check the path", partial,
                               strerror(errno));
        *slash = '/';
    }
    return STATUS_OK;
}

/* C0 and C1 controls, which start terminal escapes, and the bidirectional overrides. */
static bool is_control(const unsigned char *at, size_t length)
{
    if (length == 3)
        return at[0] == 0xe2 && at[1] == 0x80 && at[2] >= 0xaa && at[2] <= 0xae;
    return length == 1 ? at[0] < 0x20 || at[0] == 0x7f : at[0] == 0xc2 && at[1] < 0xa0;
}

void output_inert(const char *text, bool for_csv, char *inert, size_t size)
{
    char *end = inert + size - sizeof "\\xff";
    double number;
    if (for_csv && *text && strchr("=+-@", *text) && !number_parse(text, &number))
        *inert++ = '\'';
    while (*text && inert < end) {
        size_t length = utf8_length(text, 4);
        if (!length || is_control((const unsigned char *)text, length)) {
            inert += snprintf(inert, sizeof "\\xff", "\\x%02x", (unsigned char)*text++);
            continue;
        }
        memcpy(inert, text, length);
        inert += length;
        text += length;
    }
    *inert = '\0';
}

void output_csv_field(FILE *file, const char *text)
{
    char inert[4 * LIMIT_NAME_BYTES + 16];
    output_inert(text, true, inert, sizeof inert);
    if (!strpbrk(inert, ",;|\"'#%/{")) {
        fputs(inert, file);
        return;
    }
    fputc('"', file);
    for (const char *at = inert; *at; at++) {
        if (*at == '"')
            fputc('"', file);
        fputc(*at, file);
    }
    fputc('"', file);
}
