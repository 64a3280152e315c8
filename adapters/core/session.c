/* Settings in, and messages out. */
#include "session.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_REFUSED = 2 };

Tick tick_of(const TickScale *scale, double time)
{
    Tick tick;
    if (!scale->real)
        return time < 9e18 ? llround(time) : INT64_MAX;
    time += 0.0; /* -0 would sort first */
    memcpy(&tick, &time, sizeof tick);
    return tick;
}

double tick_value(const TickScale *scale, Tick tick)
{
    double time = (double)tick;
    if (scale->real)
        memcpy(&time, &tick, sizeof time);
    return time;
}

double tick_per_second(const TickScale *scale)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps"};
    for (int i = 0; scale->unit && i < 5; i++)
        if (strcmp(scale->unit, units[i]) == 0)
            return pow(1000, i);
    return 1;
}

const char *session_text(const char *variable)
{
    const char *text = getenv(variable);
    return text && *text ? text : NULL;
}

/* Numbers come without a decimal mark, as in 25e-1, since the model may have set a locale. */
double session_number(const char *variable, double otherwise)
{
    const char *text = session_text(variable);
    return text ? strtod(text, NULL) : otherwise;
}

uint32_t session_rank(void)
{
    static const char *const variables[] = {SESSION_RANK_VARIABLES};
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++)
        if (session_text(variables[i]))
            return (uint32_t)session_number(variables[i], 0);
    return 0;
}

Tick session_end(const TickScale *scale)
{
    double seconds = session_number("EPHOLD_END_SECONDS", NAN);
    double bare = session_number("EPHOLD_END", NAN);
    if (!isnan(seconds) && !scale->unit)
        session_refuse("--end has a unit, but the model's times have none; give a bare number");
    if (!isnan(bare) && scale->unit)
        session_refuse("--end has no unit, but the model's times have one; write it as in 10ms");
    if (isnan(seconds) && isnan(bare))
        return INT64_MAX;
    return tick_of(scale, isnan(bare) ? seconds * tick_per_second(scale) : bare);
}

bool session_tell(const char *file, const char *format, ...)
{
    const char *work = session_text("EPHOLD_WORK");
    char path[PATH_MAX];
    char part[PATH_MAX + 32];
    snprintf(path, sizeof path, "%s/%s", work ? work : "", file);
    snprintf(part, sizeof part, "%s.%ld", path, (long)getpid());
    FILE *stream = work ? fopen(part, "we") : NULL;
    if (!stream)
        return false;
    va_list values;
    va_start(values, format);
    vfprintf(stream, format, values);
    va_end(values);
    return fclose(stream) == 0 && rename(part, path) == 0;
}

void session_refuse(const char *format, ...)
{
    char message[1200];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    if (!session_tell("refusal", "%s", message))
        fprintf(stderr, "ephold-predict: %s\n", message);
    fflush(NULL);
    _exit(EXIT_REFUSED);
}

void session_hide_from_children(void)
{
    const char *list = session_text("EPHOLD_SIMULATOR") || session_text("EPHOLD_PLAN")
                           ? getenv("LD_PRELOAD")
                           : NULL;
    const char *rest = list ? strchr(list, ':') : NULL;
    if (rest && strstr(rest, "libephold-preload"))
        setenv("LD_PRELOAD", rest + 1, 1);
}

void *session_grow(void *items, size_t count, size_t new_count, size_t size)
{
    char *grown = items ? reallocarray(items, new_count, size) : calloc(new_count + 1, size);
    if (!grown)
        session_refuse("the adapter ran out of memory; lower --keep");
    if (items)
        memset(grown + count * size, 0, (new_count - count) * size);
    return grown;
}
