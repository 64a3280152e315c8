/* Virtual times and their units. */
#ifndef BASE_TIMES_H
#define BASE_TIMES_H

#include "base/number.h"

enum { TIMES_PLACE_SIZE = 200 };

/* For messages. */
#define TIMES_UNITS "ps, ns, us, ms or s"

typedef enum { UNIT_NONE, UNIT_PS, UNIT_NS, UNIT_US, UNIT_MS, UNIT_S } TimeUnit;

/* The unit that all the times of one study are held in: that of --time-unit, or else the first
 * that a time came with. It starts as {0}, and with UNIT_NONE the times are in the user's own. */
typedef struct {
    TimeUnit unit;
    bool declared;                /* by --time-unit, so that bare numbers are in `unit` */
    bool bare;                    /* there has been a bare number, and no unit for it */
    char first[TIMES_PLACE_SIZE]; /* where `unit` or `bare` came from, for messages */
} Timebase;

/* A time as it was written. */
typedef struct {
    double value;
    TimeUnit unit;
} Time;

/* "ms", or NULL for UNIT_NONE. */
const char *times_unit_name(TimeUnit unit);

/* The unit that `word` spells ("ms", "msec", "Milliseconds"), or UNIT_NONE. */
TimeUnit times_unit_named(const char *word);

/* Splits "2.5 ms" into the length of its number and the word after it, which may be "". */
size_t times_split(const char *text, const char **word);

/* The whole of `text` as a number and perhaps a unit. It may be negative or not finite. */
Status times_parse(const char *text, Time *time, Diag *diag);

/* Brings a time into the timebase's unit, which it may be the first to set. Refuses to mix bare
 * numbers with united ones; zero and infinity go with both. `place` is an option or a file, and
 * `line` may be 0. They are kept for a later message; the caller locates this one's. */
Status times_adopt(Timebase *timebase, Time time, const char *place, uint64_t line, double *value,
                   Diag *diag);

/* A time in `from` as one in `to`. Nothing changes if either is UNIT_NONE. A decimal of up to 15
 * digits gives just what it would have if it had been written in `to`. */
double times_convert(double time, TimeUnit from, TimeUnit to);

/* For people, to `digits` significant digits: "2.5ms" in the unit that suits its size, or "2.5". */
NumberText times_show(const Timebase *timebase, double time, int digits);

#endif
