/* Making, walking and removing directories. */
#include "io/directory.h"

#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_DIRECTORIES = 16, CHUNK = 1 << 14 };

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void directory_remove(const char *path)
{
    nftw(path, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

static void remove_later(void *path)
{
    directory_remove(path);
}

Status directory_temporary(Pool *pool, const char *parent, Diag *diag, const char **path)
{
    char *made;
    const char *usual = getenv("TMPDIR");
    TRY(path_canonical(pool, parent ? parent : usual && *usual ? usual : "/tmp", path));
    FORMAT(pool, made, "%s/.ephold-XXXXXX", *path);
    if (!mkdtemp(made))
        return FAIL_SYSTEM(diag, "%s: no directory can be made there: %s; %s", *path,
                           strerror(errno), parent ? "make it writable" : "set TMPDIR to another");
    *path = made;
    return pool_defer(pool, remove_later, made);
}

static Status add_files(Pool *pool, const char *path, size_t skipped, Diag *diag, WordList *files)
{
    const char **inside;
    size_t count;
    TRY(path_list(pool, path, diag, &inside, &count));
    for (size_t i = 0; i < count; i++) {
        struct stat file;
        TRY(lstat(inside[i], &file) == 0 && S_ISDIR(file.st_mode)
                ? add_files(pool, inside[i], skipped, diag, files)
                : word_list_add(pool, files, "%s", inside[i] + skipped));
    }
    return STATUS_OK;
}

Status directory_files(Pool *pool, const char *path, Diag *diag, WordList *files)
{
    return path_is_directory(path) ? add_files(pool, path, strlen(path) + 1, diag, files)
                                   : STATUS_OK;
}

static Status read_all(Pool *pool, int file, char **bytes, size_t *size)
{
    size_t capacity = 0;
    for (ssize_t count = 1; count > 0;) {
        RESERVE(pool, *bytes, capacity, *size + CHUNK + 1);
        count = read(file, *bytes + *size, capacity - *size - 1);
        *size += count > 0 ? (size_t)count : 0;
        (*bytes)[*size] = '\0';
    }
    return STATUS_OK;
}

Status directory_read(Pool *pool, const char *path, const char *name, char **bytes, size_t *size)
{
    size_t count = 0;
    TRY(path_resolve(pool, path, name, &path));
    int file = open(path, O_RDONLY | O_CLOEXEC);
    *bytes = NULL;
    Status status = file < 0 ? STATUS_OK : read_all(pool, file, bytes, &count);
    if (file >= 0)
        close(file);
    if (size)
        *size = count;
    return status;
}

Status directory_read_words(Pool *pool, const char *path, const char *name, WordList *words)
{
    SCRATCH(scratch);
    char *bytes;
    size_t size;
    TRY(directory_read(&scratch, path, name, &bytes, &size));
    for (size_t at = 0; at < size; at += strlen(bytes + at) + 1)
        TRY(word_list_add(pool, words, "%s", bytes + at));
    return STATUS_OK;
}
