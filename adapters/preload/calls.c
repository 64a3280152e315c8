/* The C library's calls that open, rename or remove a file, in front of the real ones. */
#undef _FORTIFY_SOURCE /* it would define some of them */
#include "divert.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define CALLER __builtin_return_address(0)

#pragma GCC visibility push(default)

/* The library's headers have reserved names for the parameters. */
/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

static int open_diverted(int directory, const char *path, int flags, va_list rest, void *caller)
{
    char copy[PATH_MAX];
    bool creates = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = creates ? va_arg(rest, mode_t) : 0;
    DivertUse use = (flags & O_ACCMODE) == O_RDONLY ? DIVERT_READ
                    : flags & (O_TRUNC | O_EXCL)    ? DIVERT_REPLACE
                                                    : DIVERT_UPDATE;
    return (int)syscall(SYS_openat, directory, divert(directory, path, use, caller, copy),
                        flags | O_LARGEFILE, mode);
}

int open(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int file = open_diverted(AT_FDCWD, path, flags, rest, CALLER);
    va_end(rest);
    return file;
}

int openat(int directory, const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int file = open_diverted(directory, path, flags, rest, CALLER);
    va_end(rest);
    return file;
}

int creat(const char *path, mode_t mode)
{
    char copy[PATH_MAX];
    return (int)syscall(SYS_openat, AT_FDCWD, divert(AT_FDCWD, path, DIVERT_REPLACE, CALLER, copy),
                        O_CREAT | O_WRONLY | O_TRUNC | O_LARGEFILE, mode);
}

static DivertUse use_of(const char *mode)
{
    return *mode == 'w' ? DIVERT_REPLACE : strpbrk(mode, "a+") ? DIVERT_UPDATE : DIVERT_READ;
}

FILE *fopen(const char *path, const char *mode)
{
    char copy[PATH_MAX];
    FILE *(*real)(const char *, const char *);
    *(void **)&real = dlsym(RTLD_NEXT, "fopen64");
    return real(divert(AT_FDCWD, path, use_of(mode), CALLER, copy), mode);
}

FILE *freopen(const char *path, const char *mode, FILE *stream)
{
    char copy[PATH_MAX];
    FILE *(*real)(const char *, const char *, FILE *);
    *(void **)&real = dlsym(RTLD_NEXT, "freopen64");
    return real(divert(AT_FDCWD, path, use_of(mode), CALLER, copy), mode, stream);
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));
int openat64(int directory, const char *path, int flags, ...) __attribute__((alias("openat")));
int creat64(const char *path, mode_t mode) __attribute__((alias("creat")));
FILE *fopen64(const char *path, const char *mode) __attribute__((alias("fopen")));
FILE *freopen64(const char *path, const char *mode, FILE *stream) __attribute__((alias("freopen")));

/* Only copies are moved, so the file that is moved away stays too. */
static int rename_diverted(int from, const char *old, int to, const char *new, unsigned flags,
                           void *caller)
{
    char old_copy[PATH_MAX];
    char new_copy[PATH_MAX];
    const char *source = divert(from, old, DIVERT_UPDATE, caller, old_copy);
    const char *target = source == old ? new : divert(to, new, DIVERT_REPLACE, caller, new_copy);
    return (int)syscall(SYS_renameat2, from, source, to, target, flags);
}

int rename(const char *old, const char *new)
{
    return rename_diverted(AT_FDCWD, old, AT_FDCWD, new, 0, CALLER);
}

int renameat(int from, const char *old, int to, const char *new)
{
    return rename_diverted(from, old, to, new, 0, CALLER);
}

int renameat2(int from, const char *old, int to, const char *new, unsigned flags)
{
    return rename_diverted(from, old, to, new, flags, CALLER);
}

/* In a trial, removing what was there before only seems to work. */
static int remove_diverted(int directory, const char *path, int flags, void *caller)
{
    char copy[PATH_MAX];
    struct stat file;
    const char *target = divert(directory, path, DIVERT_READ, caller, copy);
    if (target == path && divert_protects(caller) &&
        fstatat(directory, path, &file, AT_SYMLINK_NOFOLLOW) == 0 &&
        (S_ISREG(file.st_mode) || S_ISLNK(file.st_mode) || flags & AT_REMOVEDIR))
        return 0;
    return (int)syscall(SYS_unlinkat, directory, target, flags);
}

int unlink(const char *path)
{
    return remove_diverted(AT_FDCWD, path, 0, CALLER);
}

int unlinkat(int directory, const char *path, int flags)
{
    return remove_diverted(directory, path, flags, CALLER);
}

int remove(const char *path)
{
    struct stat file;
    bool directory = lstat(path, &file) == 0 && S_ISDIR(file.st_mode);
    return remove_diverted(AT_FDCWD, path, directory ? AT_REMOVEDIR : 0, CALLER);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
