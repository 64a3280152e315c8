/* Joining, comparing and listing paths. */
#include "io/path.h"

#include "base/sort.h"
#include "base/words.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool path_before(const char *const *a, const char *const *b, const void *context)
{
    (void)context;
    return strverscmp(*a, *b) < 0;
}
SORT_DEFINE(sort_paths, const char *, path_before)

Status path_resolve(Pool *pool, const char *directory, const char *path, const char **resolved)
{
    if (!directory || *path == '/' || strcmp(path, "-") == 0)
        FORMAT(pool, *resolved, "%s", path);
    else
        FORMAT(pool, *resolved, "%s%s%s", directory,
               *directory && directory[strlen(directory) - 1] == '/' ? "" : "/", path);
    return STATUS_OK;
}

Status path_directory(Pool *pool, const char *path, const char **directory)
{
    const char *slash = strrchr(path, '/');
    *directory = NULL;
    if (slash)
        FORMAT(pool, *directory, "%.*s", (int)(slash - path) + (slash == path), path);
    return STATUS_OK;
}

Status path_canonical(Pool *pool, const char *path, const char **canonical)
{
    SCRATCH(scratch);
    char real[PATH_MAX];
    char *rest;
    const char *known = realpath(*path == '/' ? "/" : ".", real) ? real : ".";
    FORMAT(&scratch, rest, "%s", path);
    for (const char *part; (part = strsep(&rest, "/"));) {
        if (strcmp(part, "..") == 0)
            TRY(path_directory(&scratch, known, &known));
        else if (*part && strcmp(part, ".") != 0)
            TRY(path_resolve(&scratch, known, part, &known));
        FORMAT(&scratch, known, "%s", known ? known : "..");
        if (realpath(known, real))
            known = real;
    }
    FORMAT(pool, *canonical, "%s", known);
    return STATUS_OK;
}

bool path_has_extension(const char *path, const char *extensions)
{
    size_t end = strlen(path);
    if (end > 3 && strcasecmp(path + end - 3, ".gz") == 0)
        end -= 3;
    else if (end > 4 && strcasecmp(path + end - 4, ".zst") == 0)
        end -= 4;
    size_t start = end;
    while (start > 0 && path[start - 1] != '.' && path[start - 1] != '/')
        start--;
    if (start == 0 || path[start - 1] != '.')
        return false;
    char extension[16];
    snprintf(extension, sizeof extension, "%.*s", (int)(end - start), path + start);
    return words_among(extension, extensions);
}

bool path_is_file(const char *path)
{
    struct stat info;
    return path && stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

bool path_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return a && b && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool path_exists(const char *path)
{
    struct stat info;
    return strcmp(path, "-") == 0 || stat(path, &info) == 0;
}

bool path_is_directory(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

bool path_is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static void close_directory(void *directory)
{
    closedir(directory);
}

Status path_list(Pool *pool, const char *directory, Diag *diag, const char ***paths, size_t *count)
{
    SCRATCH(scratch);
    DIR *stream = opendir(directory);
    if (!stream)
        return FAIL_INPUT(diag, "%s: cannot be listed: %s; name a directory", directory,
                          strerror(errno));
    TRY(pool_defer(&scratch, close_directory, stream));
    size_t capacity = 0;
    *paths = NULL;
    *count = 0;
    for (const struct dirent *entry; (entry = readdir(stream));) {
        if (*entry->d_name == '.')
            continue;
        RESERVE(pool, *paths, capacity, *count + 1);
        TRY(path_resolve(pool, directory, entry->d_name, &(*paths)[(*count)++]));
    }
    sort_paths(*paths, *count, NULL);
    return STATUS_OK;
}
