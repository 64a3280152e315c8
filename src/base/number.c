/* Parsing and printing numbers and durations, and sums over arrays. */
#include "base/number.h"

#include "base/words.h"

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

static const struct {
    const char *name;
    double seconds;
} units[] = {{"s", 1},     {"ms", 1e-3},        {"us", 1e-6},
             {"ns", 1e-9}, {"\xc2\xb5s", 1e-6}, {"\xce\xbcs", 1e-6}};
enum { PLAIN_UNITS = 4 };

const char *number_scan_long(const char *at, double *value)
{
    uint64_t digits = 0;
    uint64_t scale = 1;
    int count = 0;
    for (; is_digit(*at); at++, count++)
        digits = digits * 10 + (uint64_t)(*at - '0');
    if (*at == '.')
        for (at++; is_digit(*at); at++, count++, scale *= 10)
            digits = digits * 10 + (uint64_t)(*at - '0');
    if (LDBL_MANT_DIG < 64 || !count || count > 19)
        return NULL;
    /* The quotient is rounded twice, which is safe unless it lies next to a tie. */
    long double quotient = (long double)digits / (long double)scale;
    *value = (double)(quotient * (1 + 0x1p-62L));
    return *value == (double)(quotient * (1 - 0x1p-62L)) ? at : NULL;
}

bool number_parse(const char *text, double *value)
{
    const char *plain = number_scan_plain(text, value);
    plain = plain ? plain : number_scan_long(text, value);
    if (plain && !*plain)
        return true;
    if (!*text || strpbrk(text, "xX( \t"))
        return false;
    char *end;
    errno = 0;
    *value = strtod(text, &end);
    bool vanished = errno == ERANGE && *value == 0; /* 1e-999 must not pass for zero */
    return !*end && !vanished;
}

bool number_parse_count(const char *text, uint64_t *value)
{
    if (is_digit(*text) && number_is_integer(text)) {
        errno = 0;
        *value = strtoull(text, NULL, 10);
        return errno == 0;
    }
    double real;
    if (!number_parse(text, &real) || !(real >= 0 && real <= 0x1p53) || real != floor(real))
        return false;
    *value = (uint64_t)real;
    return true;
}

bool number_is_integer(const char *text)
{
    text += *text == '-' || *text == '+';
    const char *start = text;
    while (is_digit(*text))
        text++;
    return text > start && !*text;
}

Status number_parse_duration(const char *text, double *seconds, Diag *diag)
{
    char *unit;
    double value = strtod(text, &unit);
    if (unit == text || !(value >= 0 && value < 1e15))
        return FAIL_INPUT(diag, "'%.40s' is not a time; write one such as 5us", text);
    unit += *unit == ' ';
    *seconds = 0;
    if (!*unit && value == 0)
        return STATUS_OK;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strcmp(unit, units[i].name) == 0) {
            *seconds = value * units[i].seconds;
            return STATUS_OK;
        }
    }
    *seconds = value * (words_among(unit, "m|min") ? 60 : 3600);
    if (words_among(unit, "m|min|h"))
        return STATUS_OK;
    return FAIL_INPUT(diag, "'%.40s' has %s unit; use ns, us, ms, s, min or h, as in 5us", text,
                      *unit ? "an unknown" : "no");
}

/* Slurm takes a bare number for megabytes, so a small one is not taken for bytes. */
Status number_parse_size(const char *text, double *bytes, Diag *diag)
{
    static const char prefixes[] = "KMGT";
    char *unit;
    *bytes = strtod(text, &unit);
    unit += *unit == ' ';
    const char *prefix = *unit ? strchr(prefixes, toupper((unsigned char)*unit)) : NULL;
    const char *rest = unit + (prefix != NULL);
    bool decimal = strcasecmp(rest, "B") == 0;
    bool known =
        decimal || (prefix ? !*rest || strcasecmp(rest, "iB") == 0 : !*rest && *bytes >= 1e6);
    *bytes *= prefix ? pow(decimal ? 1000 : 1024, (double)(prefix - prefixes + 1)) : 1;
    if (known && *bytes >= 1 && *bytes < 1e18)
        return STATUS_OK;
    return FAIL_INPUT(diag, "'%.40s' is not a size with its unit; write one such as 64G or 500MB",
                      text);
}

NumberText number_bytes(double bytes)
{
    NumberText out;
    bool large = bytes >= 1e9;
    double figure = bytes / (large ? 1e9 : 1e6);
    snprintf(out.text, sizeof out.text, "%.*f %s", (figure < 10) + (figure < (large ? 100 : 1)),
             figure, large ? "GB" : "MB");
    return out;
}

NumberText number_exact(double value)
{
    NumberText out;
    snprintf(out.text, sizeof out.text, "%.15g", value);
    if (strtod(out.text, NULL) != value)
        snprintf(out.text, sizeof out.text, "%.17g", value);
    return out;
}

NumberText number_without_point(double value)
{
    NumberText exact = number_exact(value);
    NumberText shown;
    const char *point = strchr(exact.text, '.');
    if (!point)
        return exact;
    int decimals = (int)strspn(point + 1, "0123456789");
    long exponent = point[1 + decimals] ? strtol(point + 2 + decimals, NULL, 10) : 0;
    snprintf(shown.text, sizeof shown.text, "%.*s%.*se%d", (int)(point - exact.text), exact.text,
             decimals, point + 1, (int)exponent - decimals);
    return shown;
}

NumberText number_grouped(uint64_t value)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, value);
    NumberText out = {{0}};
    char *at = out.text;
    for (int i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0)
            *at++ = ',';
        *at++ = digits[i];
    }
    return out;
}

NumberText number_duration(double seconds)
{
    size_t unit = 0;
    while (unit + 1 < PLAIN_UNITS && seconds < 0.9995 * units[unit].seconds)
        unit++;
    NumberText out;
    snprintf(out.text, sizeof out.text, "%.3g%s", seconds / units[unit].seconds, units[unit].name);
    return out;
}

double number_sum(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

uint32_t number_argmax(const double *values, uint32_t count)
{
    uint32_t best = 0;
    for (uint32_t i = 1; i < count; i++)
        if (values[i] > values[best] * (1 + 1e-12))
            best = i;
    return best;
}

void number_normalise(double *values, size_t count, double total)
{
    double sum = number_sum(values, count);
    for (size_t i = 0; i < count; i++)
        values[i] = values[i] / sum * total;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
