/* fork and exec, and a look at the file that is run. */
#include "io/process.h"

#include "io/directory.h"
#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

Status process_find(Pool *pool, const char *name, const char **program)
{
    char *rest;
    const char *path = getenv("PATH");
    FORMAT(pool, rest, "%s", strchr(name, '/') ? "" : path ? path : "/bin:/usr/bin");
    for (const char *directory; (directory = strsep(&rest, ":"));) {
        TRY(path_resolve(pool, *directory ? directory : NULL, name, program));
        if (path_is_file(*program) && access(*program, X_OK) == 0)
            return STATUS_OK;
    }
    *program = NULL;
    return STATUS_OK;
}

/* Only what is safe after a fork. `report` gets the errno of a failure. */
static void become(const ProcessSpec *spec, int report)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGXFSZ, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (spec->log) {
        setsid();
        dup2(open(path_is_file("/dev/stdin") ? "/dev/stdin" : "/dev/null", O_RDONLY | O_CLOEXEC),
             STDIN_FILENO);
        dup2(open(spec->log, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0666),
             STDERR_FILENO);
    }
    if (spec->log || spec->output_to_error)
        dup2(STDERR_FILENO, STDOUT_FILENO);
    execve(spec->program, spec->words->item, spec->environment ? spec->environment->item : environ);
    int error = errno;
    _exit(write(report, &error, sizeof error) > 0 ? 127 : 126);
}

Status process_start(const ProcessSpec *spec, Diag *diag, pid_t *child)
{
    int report[2];
    int error = 0;
    if (pipe2(report, O_CLOEXEC) != 0)
        return FAIL_SYSTEM(diag, "%s: cannot be started: %s; close some files", spec->program,
                           strerror(errno));
    *child = fork();
    if (*child == 0)
        become(spec, report[1]);
    error = *child < 0 ? errno : 0;
    close(report[1]);
    if (*child > 0 && read(report[0], &error, sizeof error) > 0)
        waitpid(*child, NULL, 0);
    close(report[0]);
    if (!error)
        return STATUS_OK;
    return FAIL_INPUT(diag, "%s: cannot be started: %s; %s", spec->program, strerror(error),
                      error == ENOEXEC ? "begin a script with a line such as #!/bin/sh"
                                       : "check that it runs by itself");
}

Status process_run_tool(Pool *pool, const WordList *words, Diag *diag, bool *succeeded,
                        char **output)
{
    SCRATCH(scratch);
    ProcessSpec spec = {.words = words};
    const char *place;
    pid_t child;
    int status = -1;
    TRY(process_find(&scratch, words->item[0], &spec.program));
    if (!spec.program)
        return FAIL_INPUT(diag, "%s was not found; install it, or put it on the PATH",
                          words->item[0]);
    TRY(directory_temporary(&scratch, NULL, diag, &place));
    TRY(path_resolve(&scratch, place, "output", &spec.log));
    TRY(process_start(&spec, diag, &child));
    waitpid(child, &status, 0);
    *succeeded = status == 0;
    TRY(directory_read(pool, place, "output", output, NULL));
    if (!*output)
        NEW(pool, *output, 1);
    return STATUS_OK;
}

bool process_file_holds(const char *path, const char *text)
{
    struct stat about;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    size_t size = fstat(file, &about) == 0 ? (size_t)about.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED)
        return false;
    bool holds = memmem(bytes, size, text, strlen(text));
    munmap(bytes, size);
    return holds;
}

bool process_is_static(const char *program)
{
    ElfW(Ehdr) head;
    ElfW(Phdr) part;
    int file = open(program, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    bool is =
        read(file, &head, sizeof head) == sizeof head && memcmp(head.e_ident, ELFMAG, SELFMAG) == 0;
    for (size_t i = 0; is && i < head.e_phnum; i++)
        is = pread(file, &part, sizeof part, (off_t)(head.e_phoff + i * sizeof part)) ==
                 sizeof part &&
             part.p_type != PT_INTERP;
    close(file);
    return is;
}
