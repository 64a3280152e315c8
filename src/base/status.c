/* Wording failures, and keeping warnings and progress for the caller. */
#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void diag_set(Diag *diag, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(diag->message, sizeof diag->message, format, args);
    va_end(args);
}

Status diag_locate(Diag *diag, Status status, const char *format, ...)
{
    if (status == STATUS_OK || status == STATUS_MEMORY)
        return status;
    char place[DIAG_MESSAGE_SIZE];
    char cause[DIAG_MESSAGE_SIZE];
    va_list args;
    va_start(args, format);
    vsnprintf(place, sizeof place, format, args);
    va_end(args);
    memcpy(cause, diag->message, sizeof cause);
    diag_set(diag, "%s: %s", place, cause);
    return status;
}

const char *diag_message(const Diag *diag, Status status)
{
    if (status == STATUS_MEMORY)
        return "out of memory; use a smaller input or fewer events, or allow the process more "
               "memory (see ulimit -v)";
    return diag->message;
}

void diag_warn(Diag *diag, const char *format, ...)
{
    if (diag->warning_count == DIAG_WARNINGS) {
        snprintf(diag->warnings[DIAG_WARNINGS - 1], DIAG_WARNING_SIZE, "more warnings follow");
        return;
    }
    char *warning = diag->warnings[diag->warning_count];
    va_list args;
    va_start(args, format);
    vsnprintf(warning, DIAG_WARNING_SIZE, format, args);
    va_end(args);
    for (size_t i = 0; i < diag->warning_count; i++)
        if (strcmp(diag->warnings[i], warning) == 0)
            return;
    diag->warning_count++;
}

void diag_progress(Diag *diag, const char *task, double fraction)
{
    if (diag->progress)
        diag->progress(diag->progress_context, task, fraction);
}
