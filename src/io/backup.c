/* Moving old files aside, and back if their successors fail. */
#include "io/backup.h"

#include "io/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

struct Backup {
    struct {
        const char *path, *aside;
    } * file;
    size_t count;
    unsigned number;
};

#define ASIDE "%s.~%u~"

static void move_back(void *object)
{
    const Backup *backup = object;
    for (size_t i = backup->count; i--;)
        (void)rename(backup->file[i].aside, backup->file[i].path);
}

static Status choose_number(const char *const *paths, size_t count, unsigned *number)
{
    *number = 1;
    for (size_t i = 0; i < count;) {
        SCRATCH(scratch);
        const char *aside;
        struct stat info;
        FORMAT(&scratch, aside, ASIDE, paths[i], *number);
        bool taken = lstat(aside, &info) == 0;
        *number += taken;
        i = taken ? 0 : i + 1;
    }
    return STATUS_OK;
}

Status backup_begin(Pool *pool, const char *const *paths, size_t count, Diag *diag, Backup **backup)
{
    Backup *self;
    NEW(pool, self, 1);
    NEW(pool, self->file, count);
    *backup = self;
    TRY(choose_number(paths, count, &self->number));
    for (size_t i = 0; i < count; i++) /* before the deferral, so that they outlive it */
        FORMAT(pool, self->file[i].aside, ASIDE, paths[i], self->number);
    TRY(pool_defer(pool, move_back, self));
    for (size_t i = 0; i < count; i++) {
        const char *aside = self->file[i].aside;
        if (!path_is_file(paths[i]))
            continue;
        if (rename(paths[i], aside) != 0)
            return FAIL_SYSTEM(diag, "%s: cannot be kept as %s: %s; move it away first", paths[i],
                               aside, strerror(errno));
        self->file[self->count].path = paths[i];
        self->file[self->count++].aside = aside;
    }
    return STATUS_OK;
}

static bool same_bytes(const char *a, const char *b)
{
    FILE *first = fopen(a, "rb");
    FILE *second = fopen(b, "rb");
    bool same = first && second;
    while (same && !feof(first)) {
        char bytes[2][1 << 14];
        size_t count = fread(bytes[0], 1, sizeof bytes[0], first);
        same = fread(bytes[1], 1, sizeof bytes[1], second) == count &&
               memcmp(bytes[0], bytes[1], count) == 0 && !ferror(first);
    }
    if (first)
        fclose(first);
    if (second)
        fclose(second);
    return same;
}

void backup_end(Backup *backup, Diag *diag)
{
    size_t same = 0;
    while (same < backup->count && same_bytes(backup->file[same].path, backup->file[same].aside))
        same++;
    if (same == backup->count)
        move_back(backup);
    else if (backup->count == 1)
        diag_warn(diag, "%s was replaced; the old file is kept as %s", backup->file->path,
                  backup->file->aside);
    else
        diag_warn(diag,
                  "%s was replaced; the old file is kept as %s, and so are the %zu that went with "
                  "it, under the same ending",
                  backup->file->path, backup->file->aside, backup->count - 1);
    backup->count = 0;
}
