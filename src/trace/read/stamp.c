/* Timestamps such as nanoseconds since 1970 have more digits than a double, so their origin is
 * subtracted as an integer. */
#include "trace/read/stamp.h"

#include "io/text_time.h"
#include <math.h>
#include <string.h>

/* Up to here, every integer is a double. */
static const double largest_exact = 0x1p53;

/* A time needs an origin if it is this large and has this many digits. */
static const double least_large = 1e9;
enum { MANY_DIGITS = 15 };

/* "1700000000.25" in its two parts. */
typedef struct {
    uint64_t whole;
    double fraction;
    size_t digits;
} Digits;

/* The next digit past any marks, or -1 at an exponent, a unit or the end. */
static int next_digit(const char **at)
{
    if (!is_digit(**at))
        *at += strspn(*at, "+.,' ");
    return is_digit(**at) ? *(*at)++ - '0' : -1;
}

/* The field's rounded `value` shows where its point is, whatever its marks and its exponent. */
static bool split_digits(const char *field, double value, Digits *parts)
{
    *parts = (Digits){0};
    if (value < least_large)
        return false;
    while (3 * (double)parts->whole < value) {
        int digit = next_digit(&field);
        if (__builtin_mul_overflow(parts->whole, 10U, &parts->whole) ||
            __builtin_add_overflow(parts->whole, digit < 0 ? 0 : digit, &parts->whole) ||
            (digit < 0 && !parts->whole))
            return false;
        parts->digits += parts->whole > 0;
    }
    double scale = 1;
    for (int digit; scale < 1e15 && (digit = next_digit(&field)) >= 0; parts->digits++) {
        parts->fraction = 10 * parts->fraction + digit;
        scale *= 10;
    }
    parts->fraction /= scale;
    return true;
}

static uint64_t per_second(TimeUnit unit)
{
    static const uint64_t counts[] = {
        [UNIT_NONE] = 1,     [UNIT_PS] = 1000000000000, [UNIT_NS] = 1000000000,
        [UNIT_US] = 1000000, [UNIT_MS] = 1000,          [UNIT_S] = 1};
    return counts[unit];
}

/* It is a round number, so that a double holds it and people can add it. */
static void choose_origin(Origin *origin, const char *field, double value, TimeUnit unit)
{
    enum { ROUND = 1000000 };
    Digits parts;
    origin->chosen = true;
    if (!split_digits(field, value, &parts) || parts.digits < MANY_DIGITS)
        return;
    origin->whole = parts.whole / per_second(unit);
    if (!unit && value >= least_large * ROUND)
        origin->whole -= origin->whole % ROUND;
}

static double less_origin(const Origin *origin, const char *field, double value, TimeUnit unit)
{
    Digits parts;
    uint64_t start;
    if (!split_digits(field, value, &parts) ||
        __builtin_mul_overflow(origin->whole, per_second(unit), &start))
        return value - (double)origin->whole * (double)per_second(unit);
    return parts.fraction +
           (parts.whole >= start ? (double)(parts.whole - start) : -(double)(start - parts.whole));
}

Status stamp_adopt(TraceReader *reader, Text *text, const char *field, Time time, double *value)
{
    Timebase *timebase = &reader->trace->timebase;
    Origin *origin = &reader->origin;
    TimeUnit unit = time.unit ? time.unit : timebase->unit;
    if (!origin->chosen)
        choose_origin(origin, field, time.value, unit);
    if (origin->whole)
        time.value = less_origin(origin, field, time.value, unit);
    if (time.value > largest_exact && number_is_integer(field))
        origin->rounded = true;
    *value = time.value;
    if (time.unit ? time.unit == timebase->unit : timebase->bare)
        return STATUS_OK;
    return times_adopt_at(timebase, text, time, value);
}

/* True if times in this unit are in the timebase's. */
static bool is_native(const Timebase *timebase, TimeUnit unit)
{
    return unit ? unit == timebase->unit : timebase->bare || timebase->declared;
}

bool stamp_is_verbatim(const TraceReader *reader, TimeUnit unit)
{
    return reader->origin.chosen && !reader->origin.whole &&
           is_native(&reader->trace->timebase, unit);
}

bool stamp_convert(const TraceReader *reader, const char *field, Time time, double *value)
{
    const Timebase *timebase = &reader->trace->timebase;
    const Origin *origin = &reader->origin;
    if (origin->whole)
        time.value = less_origin(origin, field, time.value, time.unit ? time.unit : timebase->unit);
    *value = times_convert(time.value, time.unit, timebase->unit);
    return origin->chosen && (time.value <= largest_exact || origin->rounded) &&
           (is_native(timebase, time.unit) || (time.unit && timebase->unit && !timebase->bare)) &&
           (*value != 0 || time.value == 0);
}

Status stamp_read(TraceReader *reader, Text *text, const char *field, TimeUnit implied,
                  const char *what, double *value)
{
    Time time;
    TRY(times_read_written(text, field, implied, what, &time));
    return stamp_adopt(reader, text, field, time, value);
}

/* Send times do not move the origin, since the first events are often sent at time 0. */
static double move_origin(Trace *trace)
{
    double shift = 0;
    for (size_t i = 0; i < trace->count; i++)
        shift = lesser(shift, floor(trace->event[i].time));
    for (TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        event->time -= shift;
        event->sent = event->source == NONE ? greater(event->sent - shift, 0) : event->sent - shift;
    }
    trace->origin += shift;
    return shift;
}

void stamp_settle(const TraceReader *reader, const char *place, Diag *diag)
{
    Trace *trace = reader->trace;
    trace->origin = (double)reader->origin.whole * (double)per_second(trace->timebase.unit);
    double shift = reader->origin.whole ? move_origin(trace) : 0;
    if (reader->origin.rounded || -shift > largest_exact)
        diag_warn(diag,
                  "%s: the times span more than 2^53 ticks, so they are rounded to 16 digits; "
                  "trace a shorter run, or leave out events far from the rest",
                  place);
}
