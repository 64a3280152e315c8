/* One mask of a line's digits shows where all its fields end. The times are divided in a loop of
 * their own, where no division has to wait for another. */
#include "trace/read/csv/numerals.h"

#include "base/digits.h"

enum { WHOLE_DIGITS = 15, ALL_DIGITS = 18 };

typedef struct {
    const char *line;
    uint64_t stops; /* a bit for each byte from `start` on that is no digit */
    unsigned start, end;
} Cursor;

typedef struct {
    uint64_t digits;
    unsigned places;
} Scaled;

/* Finds the end of the digits at `start`, and returns how many they are. */
static inline unsigned find_end(Cursor *cursor)
{
    cursor->end = (unsigned)__builtin_ctzll(cursor->stops | UINT64_C(1) << 63);
    cursor->stops &= cursor->stops - 1;
    return cursor->end - cursor->start;
}

/* Appends 1 to ALL_DIGITS digits to `value`. */
static inline uint64_t append(uint64_t value, const char *at, unsigned count)
{
    for (; count > 8; at += 8, count -= 8)
        value = value * digits_scale(8) + digits_value(at, 8);
    return value * digits_scale(count) + digits_value(at, count);
}

static inline bool scan_lp(const PlainSyntax *syntax, Cursor *cursor, uint32_t *lp)
{
    const char *at = cursor->line + cursor->start;
    unsigned count = find_end(cursor);
    if (!digits_are_numeral(at, count))
        return false;
    uint32_t number = digits_value(at, count);
    *lp = number < syntax->numbers ? syntax->numbered[number] : NONE;
    return *lp != NONE;
}

static inline bool scan_time(const PlainSyntax *syntax, Cursor *cursor, Scaled *time)
{
    unsigned whole = find_end(cursor);
    if (whole - 1 >= WHOLE_DIGITS)
        return false;
    *time = (Scaled){.digits = append(0, cursor->line + cursor->start, whole)};
    if (cursor->line[cursor->end] != '.')
        return true;
    cursor->start = cursor->end + 1;
    time->places = find_end(cursor);
    if (!syntax->fractions || time->places - 1 >= ALL_DIGITS - whole)
        return false;
    time->digits = append(time->digits, cursor->line + cursor->start, time->places);
    return true;
}

/* Returns the next line, or NULL. `time` gets the send time and the receive time. */
static inline const char *scan_line(const PlainSyntax *syntax, const char *line, TraceEvent *event,
                                    Scaled *time)
{
    Cursor cursor = {.line = line,
                     .stops =
                         ~(digits_mask(line) | digits_mask(line + DIGITS_VIEW) << DIGITS_VIEW)};
#pragma GCC unroll 4
    for (int column = 0; column < ROLES; column++) {
        int role = syntax->role[column];
        bool read = role == SOURCE || role == TARGET
                        ? scan_lp(syntax, &cursor, role == SOURCE ? &event->source : &event->target)
                        : scan_time(syntax, &cursor, &time[role == RECEIVED]);
        if (!read || line[cursor.end] != (column + 1 < ROLES ? syntax->separator : '\n'))
            return NULL;
        cursor.start = cursor.end + 1;
    }
    return line + cursor.start;
}

size_t numerals_read(const PlainSyntax *syntax, const char *at, const char *end, TraceEvent *event,
                     const char **next)
{
    Scaled time[NUMERALS_BLOCK][2];
    size_t count = 0;
    if (!syntax->verbatim || syntax->columns != ROLES)
        return 0;
    while (count < NUMERALS_BLOCK && at < end &&
           (at = scan_line(syntax, at, &event[count], time[count])))
        next[count++] = at;
    for (size_t i = 0; i < count; i++)
        if (!digits_to_real(time[i][0].digits, time[i][0].places, &event[i].sent) ||
            !digits_to_real(time[i][1].digits, time[i][1].places, &event[i].time) ||
            event[i].sent > event[i].time)
            return i;
    return count;
}
