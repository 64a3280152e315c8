/* Writing to standard error, directly or through the launcher. */
#include "cli/console.h"

#include "base/number.h"
#include "io/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A relayed line is this, then 'p' for progress, 'w' for a warning or the exit status, then text.
 */
#define RELAY_MARK "\036"

Console console_open(void)
{
    return (Console){.relayed = getenv(CONSOLE_RELAY_VARIABLE),
                     .terminal = isatty(STDERR_FILENO),
                     .next = clock_seconds() + 1};
}

void console_clear(Console *console)
{
    if (console->showing)
        fputs("\r\033[K", stderr);
    console->showing = false;
}

static void show(Console *console, char kind, const char *text)
{
    char inert[4 * DIAG_MESSAGE_SIZE];
    output_inert(text, false, inert, sizeof inert);
    console_clear(console);
    if (console->relayed)
        fprintf(stderr, RELAY_MARK "%c%s\n", kind, inert);
    else if (kind == 'p' && console->terminal)
        console->showing = fprintf(stderr, "%s", inert) > 0;
    else if (kind != 'p' && *text)
        fprintf(stderr, "ephold-predict: %s%s\n", kind == 'w' ? "warning: " : "", inert);
}

void console_progress(void *console, const char *task, double fraction)
{
    Console *self = console;
    if (clock_seconds() < self->next)
        return;
    self->next = clock_seconds() + 0.2;
    char text[80];
    if (fraction >= 0)
        snprintf(text, sizeof text, "%s: %.0f%%", task, 100 * fraction);
    else
        snprintf(text, sizeof text, "%s%.*s", task, (int)((uint64_t)(2 * self->next) % 3) + 1,
                 "...");
    show(self, 'p', text);
}

void console_note(Console *console, const char *note)
{
    show(console, 'n', note);
}

void console_warn(Console *console, const char *warning)
{
    show(console, 'w', warning);
}

void console_finish(Console *console, int exit_status, const char *message)
{
    show(console, (char)('0' + exit_status % 10), message ? message : "");
}

void console_drain(void)
{
    int unread = 0;
    double limit = clock_seconds() + 1;
    while (ioctl(STDERR_FILENO, FIONREAD, &unread) == 0 && unread && clock_seconds() < limit)
        usleep(1000);
}

bool console_relay(Console *console, const char *line, int *exit_status)
{
    const char *mark = strchr(line, *RELAY_MARK);
    if (!mark || !mark[1])
        return false;
    if (*exit_status >= 0)
        return true;
    show(console, mark[1], mark + 2);
    if (is_digit(mark[1]))
        *exit_status = mark[1] - '0';
    return true;
}
