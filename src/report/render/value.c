/* Rounding numbers, and keeping text inert. */
#include "report/render/value.h"

#include "io/output.h"

#include <math.h>
#include <string.h>

NumberText value_figure(double number, int digits)
{
    NumberText figure = {"-"};
    double size = fabs(number);
    if (number >= pow(10, digits - 1) && number < 1e15)
        return number_grouped((uint64_t)round(number));
    if (size >= 1e-3 && size < 1e15)
        snprintf(figure.text, sizeof figure.text, "%.*f",
                 (int)greater(digits - 1 - floor(log10(size * (1 + 1e-12))), 0), number);
    else if (isfinite(number))
        snprintf(figure.text, sizeof figure.text, "%.3g", number);
    return figure;
}

static NumberText with_unit(double number, const char *unit)
{
    NumberText shown;
    snprintf(shown.text, sizeof shown.text, "%.30s %s", value_figure(number, 2).text, unit);
    return shown;
}

NumberText value_wall_time(double seconds)
{
    if (seconds < 120)
        return seconds < 0.1 ? with_unit(1000 * seconds, "ms") : with_unit(seconds, "s");
    return seconds < 7200 ? with_unit(seconds / 60, "min") : with_unit(seconds / 3600, "h");
}

NumberText value_share(double share)
{
    NumberText text = {"-"};
    if (isfinite(share))
        snprintf(text.text, sizeof text.text, share >= 0.01 || share == 0 ? "%.1f%%" : "%.2g%%",
                 100 * share);
    return text;
}

NumberText value_plain(double number)
{
    NumberText plain;
    double size = fabs(number);
    bool whole = size == floor(size);
    if (size >= 1e18 || (size < 1e-9 && !whole)) {
        snprintf(plain.text, sizeof plain.text, "%.13g", number);
        return plain;
    }
    int decimals = 0;
    double scale = 1;
    for (; !whole && size * scale < 1e12; decimals++)
        scale *= 10;
    uint64_t digits = (uint64_t)round(size * scale);
    for (; decimals && digits % 10 == 0; decimals--)
        digits /= 10;
    char reversed[NUMBER_TEXT_SIZE];
    int length = 0;
    for (int place = 0; digits || place <= decimals; place++, digits /= 10) {
        if (place && place == decimals)
            reversed[length++] = '.';
        reversed[length++] = (char)('0' + digits % 10);
    }
    char *at = plain.text;
    if (number < 0)
        *at++ = '-';
    while (length)
        *at++ = reversed[--length];
    *at = '\0';
    return plain;
}

void value_show(Value value, char shown[static SHOWN_SIZE])
{
    if (value.form == AS_TEXT)
        output_inert(value.text ? value.text : "", false, shown, SHOWN_SIZE);
    else if (!isfinite(value.number))
        snprintf(shown, SHOWN_SIZE, "-");
    else if (value.form == AS_FLAG)
        snprintf(shown, SHOWN_SIZE, value.number != 0 ? "yes" : "no");
    else if (value.form == AS_ERROR)
        snprintf(shown, SHOWN_SIZE, "%+.2f%%", value.number);
    else
        snprintf(shown, SHOWN_SIZE, "%s",
                 value.form == AS_COUNT   ? number_grouped((uint64_t)value.number).text
                 : value.form == AS_SHARE ? value_share(value.number).text
                                          : value_figure(value.number, 4).text);
}

void value_write_markup(FILE *file, const char *text)
{
    char inert[SHOWN_SIZE];
    output_inert(text, false, inert, sizeof inert);
    for (const char *at = inert; *at; at++) {
        if (strchr("<>&\"'", *at))
            fprintf(file, "&#%d;", *at);
        else
            fputc(*at, file);
    }
}
