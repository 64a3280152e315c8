/* Each process of the user's command reports to ephold-predict before its main begins, and waits.
 * So the model is found behind any wrapper, and the wrapper still runs only once.
 *
 * The answer is empty for a process that is to go on. Otherwise it is what the process is to
 * become: a program, and then its arguments after an 'a' and its environment after an 'e', each
 * ended by a NUL. */
#include "../core/session.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { NOT_STARTED = 127, CHUNK = 1 << 16 };

/* A shell has a getenv of its own, which is not ready yet. */
static const char *find_variable(char **environment, const char *prefix)
{
    for (; *environment; environment++)
        if (strncmp(*environment, prefix, strlen(prefix)) == 0)
            return *environment + strlen(prefix);
    return "";
}

/* The socket's name is abstract, so it is its owner who must be the right one. */
static int connect_to(const char *name)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct ucred peer;
    socklen_t size = sizeof peer;
    snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "%s", name);
    int line = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (line < 0 ||
        (connect(line, (struct sockaddr *)&address, sizeof address) == 0 &&
         getsockopt(line, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 && peer.uid == geteuid()))
        return line;
    close(line);
    return -1;
}

static char *read_answer(int line, size_t *length)
{
    char *answer = NULL;
    *length = 0;
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        answer = session_grow(answer, *length, *length + CHUNK + 1, 1);
        count = read(line, answer + *length, CHUNK);
        *length += count > 0 ? (size_t)count : 0;
    }
    return answer;
}

static void become(char *answer, size_t length)
{
    char **list[] = {session_grow(NULL, 0, length, sizeof(char *)),
                     session_grow(NULL, 0, length, sizeof(char *))};
    size_t count[] = {0, 0};
    for (char *at = answer + strlen(answer) + 1; at < answer + length; at += strlen(at) + 1)
        list[*at == 'e'][count[*at == 'e']++] = at + 1;
    execve(answer, list[0], list[1]);
    fprintf(stderr, "ephold-predict: %s cannot be started: %s\n", answer, strerror(errno));
    _exit(NOT_STARTED);
}

__attribute__((constructor)) static void report(int argc, char **argv, char **environment)
{
    /* mpirun would take an argument ":" for its own, so it travels under another name. */
    const char *colon = find_variable(environment, "EPHOLD_COLON=");
    for (int i = 1; *colon && i < argc; i++)
        if (strcmp(argv[i], colon) == 0)
            memcpy(argv[i], ":", 2);
    const char *name = find_variable(environment, "EPHOLD_SOCKET=");
    int error = errno;
    int line = *name ? connect_to(name) : -1;
    if (line >= 0) {
        size_t length;
        char *answer = read_answer(line, &length);
        close(line);
        if (length)
            become(answer, length);
        free(answer);
    }
    errno = error;
}
