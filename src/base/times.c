/* Parsing, converting and showing times. */
#include "base/times.h"

#include "base/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

const char *times_unit_name(TimeUnit unit)
{
    static const char *const names[] = {NULL, "ps", "ns", "us", "ms", "s"};
    return names[unit];
}

TimeUnit times_unit_named(const char *word)
{
    static const char *const spellings[] = {
        [UNIT_PS] = "ps|psec|psecs|picosecond|picoseconds",
        [UNIT_NS] = "ns|nsec|nsecs|nanos|nanosecond|nanoseconds",
        [UNIT_US] = "us|usec|usecs|micros|microsecond|microseconds",
        [UNIT_MS] = "ms|msec|msecs|millis|millisecond|milliseconds",
        [UNIT_S] = "s|sec|secs|second|seconds"};
    /* The micro sign, and the Greek mu. */
    if (words_start(word, "\xc2\xb5") || words_start(word, "\xce\xbc"))
        return words_among(word + 2, spellings[UNIT_S]) ? UNIT_US : UNIT_NONE;
    for (TimeUnit unit = UNIT_PS; unit <= UNIT_S; unit++)
        if (words_among(word, spellings[unit]))
            return unit;
    return UNIT_NONE;
}

size_t times_split(const char *text, const char **word)
{
    const char *end = text + strlen(text);
    const char *at = end;
    while (at > text && (isalpha((unsigned char)at[-1]) || (unsigned char)at[-1] >= 0x80))
        at--;
    *word = at;
    while (at > text && is_blank(at[-1]))
        at--;
    if (at > text && (is_digit(at[-1]) || at[-1] == '.'))
        return (size_t)(at - text);
    *word = end;
    return (size_t)(end - text);
}

Status times_parse(const char *text, Time *time, Diag *diag)
{
    *time = (Time){0};
    if (number_parse(text, &time->value))
        return STATUS_OK;
    const char *word;
    char number[64];
    size_t length = times_split(text, &word);
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    if (length >= sizeof number || !number_parse(number, &time->value))
        return FAIL_INPUT(diag, "'%.40s' is not a number or a time; write one such as 2.5 or 10ms",
                          text);
    time->unit = times_unit_named(word);
    if (!time->unit)
        return FAIL_INPUT(diag, "'%.40s' has the unknown unit '%.40s'; use " TIMES_UNITS, text,
                          word);
    return STATUS_OK;
}

static Status refuse_mixing(const Timebase *timebase, Time time, Diag *diag)
{
    return FAIL_INPUT(diag,
                      "the time %g%s has %s unit, but one in %s has %s; give every time a unit, or "
                      "pass --time-unit to say what bare numbers mean",
                      time.value, time.unit ? times_unit_name(time.unit) : "",
                      time.unit ? "a" : "no", timebase->first, time.unit ? "none" : "one");
}

Status times_adopt(Timebase *timebase, Time time, const char *place, uint64_t line, double *value,
                   Diag *diag)
{
    *value = time.value;
    if (time.value == 0 || !isfinite(time.value) ||
        (!time.unit && (timebase->bare || timebase->declared)))
        return STATUS_OK;
    if (time.unit ? timebase->bare : timebase->unit != UNIT_NONE)
        return refuse_mixing(timebase, time, diag);
    if (!timebase->unit) {
        timebase->unit = time.unit;
        timebase->bare = !time.unit;
        if (line)
            snprintf(timebase->first, sizeof timebase->first, "%s:%" PRIu64, place, line);
        else
            snprintf(timebase->first, sizeof timebase->first, "%s", place);
    }
    *value = times_convert(time.value, time.unit, timebase->unit);
    if (*value == 0 || !isfinite(*value))
        return FAIL_INPUT(diag, "the time %g%s is out of range in %s; correct it", time.value,
                          times_unit_name(time.unit), times_unit_name(timebase->unit));
    return STATUS_OK;
}

/* 1.1 * 1000 is not 1100 in doubles, but 11 * 100 is. So the decimal's digits are recovered, and
 * scaled by one exact power of ten, which rounds once (Clinger 1990). */
double times_convert(double time, TimeUnit from, TimeUnit to)
{
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    enum { EXACT = COUNT_OF(tens) };
    if (from == to || from == UNIT_NONE || to == UNIT_NONE)
        return time;
    int shift = 3 * ((int)from - (int)to);
    for (int places = 0; places < EXACT && places - shift < EXACT; places++) {
        double digits = rint(time * tens[places]);
        if (!(fabs(digits) < 1e15))
            break;
        if (digits / tens[places] == time) {
            time = digits;
            shift -= places;
            break;
        }
    }
    return shift >= 0 ? time * tens[shift] : time / tens[-shift];
}

NumberText times_show(const Timebase *timebase, double time, int digits)
{
    NumberText shown;
    TimeUnit unit = time == 0 || !isfinite(time) || !timebase->unit ? UNIT_NONE : UNIT_S;
    while (unit > UNIT_PS && fabs(times_convert(time, timebase->unit, unit)) < 1 - 1e-9)
        unit--;
    snprintf(shown.text, sizeof shown.text, "%.*g%s", digits,
             times_convert(time, timebase->unit, unit), unit ? times_unit_name(unit) : "");
    return shown;
}
