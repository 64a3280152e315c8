/* Numbers from text, whatever the locale, and small arithmetic on arrays of them. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include "base/status.h"

static inline bool is_digit(char c)
{
    return (unsigned char)(c - '0') < 10;
}

/* fmin and fmax honour NaN, which keeps them from being single instructions. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double x, double low, double high)
{
    return lesser(greater(x, low), high);
}

/* Reads plain "123" or "1.25" of at most 15 digits, where one division is correctly rounded.
 * Returns the end of the number, or NULL if it is not that simple. */
static inline const char *number_scan_plain(const char *at, double *value)
{
    static const double tens[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *start = at;
    uint64_t digits = 0;
    for (; is_digit(*at); at++)
        digits = digits * 10 + (uint64_t)(*at - '0');
    ptrdiff_t whole = at - start;
    ptrdiff_t decimals = 0;
    if (*at == '.')
        for (at++; is_digit(*at); at++, decimals++)
            digits = digits * 10 + (uint64_t)(*at - '0');
    if (whole + decimals == 0 || whole + decimals > 15)
        return NULL;
    *value = (double)(int64_t)digits / tens[decimals];
    return at;
}

/* The same for up to 19 digits, as "%.17g" writes them, where long doubles can settle it.
 * The two stay apart: the plain one is inlined for each weight of an edge list and divides
 * doubles once, while this one needs a long division and a check of its rounding. */
const char *number_scan_long(const char *at, double *value);

/* The whole of `text` as a decimal number. "nan" and "inf" parse; the caller judges them. */
bool number_parse(const char *text, double *value);

/* The whole of `text` as a whole number of at least 0. "1e6" and "10.0" count. */
bool number_parse_count(const char *text, uint64_t *value);

/* True for an optional sign followed by digits only. */
bool number_is_integer(const char *text);

/* A time with its unit (ns, us, ms, s, min or h), in seconds. Only 0 needs no unit. */
Status number_parse_duration(const char *text, double *seconds, Diag *diag);

/* A size, in bytes. GB is 10^9; GiB is 2^30, and so is G, as for Slurm. Likewise K, M and T. */
Status number_parse_size(const char *text, double *bytes, Diag *diag);

typedef struct {
    double *value;
    size_t count;
} Numbers;

enum { NUMBER_TEXT_SIZE = 40 };
typedef struct {
    char text[NUMBER_TEXT_SIZE];
} NumberText;

/* Text of 15 or 17 digits that reads back as exactly `value`. */
NumberText number_exact(double value);

/* The same with no decimal mark, as in "25e-1", which reads alike in every locale. */
NumberText number_without_point(double value);

/* "1,234,567". */
NumberText number_grouped(uint64_t value);

/* "85 MB" or "1.25 GB". */
NumberText number_bytes(double bytes);

/* "2.5us". */
NumberText number_duration(double seconds);

double number_sum(const double *values, size_t count);

/* The index of the first largest value, counting differences of mere rounding as ties. */
uint32_t number_argmax(const double *values, uint32_t count);

/* The first of `count` ascending values that is at least `value`, or else the last. */
static inline size_t number_search(const double *ascending, size_t count, double value)
{
    size_t low = 0;
    for (; count > 1; count -= count / 2)
        low += ascending[low + count / 2 - 1] < value ? count / 2 : 0;
    return low;
}

/* Scales the values so that they add up to `total`. */
void number_normalise(double *values, size_t count, double total);

/* The sums that a regression or a ratio of y on x needs, over n pairs. It starts as {0}. */
typedef struct {
    double n, x, y, xx, xy, yy;
} PairSums;

static inline void pair_sums_add(PairSums *s, double x, double y)
{
    *s = (PairSums){s->n + 1, s->x + x, s->y + y, s->xx + x * x, s->xy + x * y, s->yy + y * y};
}

/* Seconds on a monotonic clock. */
double clock_seconds(void);

#endif
