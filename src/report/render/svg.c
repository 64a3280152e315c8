/* Axes, ticks and marks. */
#include "report/render/svg.h"

#include "report/render/value.h"

#include <math.h>
#include <string.h>

enum {
    WIDTH = 540,
    HEIGHT = 320,
    LEFT = 64,
    RIGHT = 520,
    TOP = 12,
    BOTTOM = 272,
    LONGEST_LABEL = 28,
    NAMED_DOTS = 6
};

/* Everything is in logarithms on a logarithmic axis. */
typedef struct {
    bool log;
    double low, high;
    double from, to;      /* pixels */
    const Timebase *time; /* or NULL */
} Axis;

static double scaled(const Axis *axis, double value)
{
    return axis->log ? log10(value) : value;
}

static double pixel(const Axis *axis, double value)
{
    return axis->from +
           (scaled(axis, value) - axis->low) / (axis->high - axis->low) * (axis->to - axis->from);
}

static void cover(Axis *axis, double value)
{
    if (!isfinite(scaled(axis, value)))
        return;
    axis->low = lesser(axis->low, scaled(axis, value));
    axis->high = greater(axis->high, scaled(axis, value));
}

static void pad(Axis *axis)
{
    if (axis->low > axis->high)
        axis->low = axis->high = 0;
    double span = axis->high - axis->low;
    double margin = span > 1e-6 * fabs(axis->high) ? span / 25
                    : axis->log || axis->high == 0 ? 0.5
                                                   : fabs(axis->high) / 10;
    axis->low -= axis->low == 0 && !axis->log ? 0 : margin;
    axis->high += margin;
}

static double bar_width(const Series *series)
{
    return series->count > 1 ? series->x[1] - series->x[0] : 1;
}

/* Dashed lines are for reference, and are cut off rather than given room. So is an interval that
 * is wider than its value. */
static void find_axes(const Plot *plot, Axis *x, Axis *y)
{
    *x = (Axis){plot->log_x, HUGE_VAL, -HUGE_VAL, LEFT, RIGHT, plot->x_time};
    *y = (Axis){plot->log_y, HUGE_VAL, -HUGE_VAL, BOTTOM, TOP};
    cover(y, 0);
    for (const Series *series = plot->series; series < plot->series + MOST_SERIES; series++) {
        for (size_t i = 0; i < series->count && series->mark != MARK_DASHES; i++) {
            double reach = series->mark == MARK_BARS ? bar_width(series) / 2 : 0;
            cover(x, series->x[i] - reach);
            cover(x, series->x[i] + reach);
            cover(y, series->y[i]);
            cover(y, series->y[i] + (series->margin ? lesser(series->margin[i], series->y[i]) : 0));
        }
    }
    pad(x);
    pad(y);
}

static void write_tick(FILE *file, const Axis *axis, double value)
{
    double at = pixel(axis, value);
    NumberText label = number_grouped((uint64_t)clamp(round(value), 0, 1e18));
    if (value < 1000 || value >= 1e7)
        snprintf(label.text, sizeof label.text, "%g", value);
    else if (value >= 1e4 && axis->from != LEFT && fmod(value, 1000) == 0) /* room is short */
        snprintf(label.text, sizeof label.text, "%gk", value / 1000);
    if (axis->time && axis->time->unit)
        label = times_show(axis->time, value, 6);
    if (scaled(axis, value) < axis->low || scaled(axis, value) > axis->high)
        return;
    if (axis->from == LEFT)
        fprintf(file,
                "<path d=\"M%.1f %dV%d\" stroke=\"var(--rule)\"/><text x=\"%.1f\" y=\"%d\" "
                "text-anchor=\"middle\">%s</text>\n",
                at, TOP, BOTTOM, at, BOTTOM + 17, label.text);
    else
        fprintf(file,
                "<path d=\"M%d %.1fH%d\" stroke=\"var(--rule)\"/><text x=\"%d\" y=\"%.1f\" "
                "text-anchor=\"end\">%s</text>\n",
                LEFT, at, RIGHT, LEFT - 6, at + 4, label.text);
}

static void write_ticks(FILE *file, const Axis *axis)
{
    double span = axis->high - axis->low;
    if (axis->log && span > 0.8) {
        for (int power = (int)floor(axis->low); power <= axis->high; power += (int)ceil(span / 7))
            for (int multiple = 1; multiple <= (span < 3.4 ? 5 : 1);
                 multiple += multiple == 1 ? 1 : 3)
                write_tick(file, axis, multiple * pow(10, power));
        return;
    }
    double low = axis->log ? pow(10, axis->low) : axis->low;
    double rough = ((axis->log ? pow(10, axis->high) : axis->high) - low) / 7;
    double step = pow(10, floor(log10(rough)));
    step *= rough > 5 * step ? 10 : rough > 2 * step ? 5 : 2;
    for (int i = 0; i <= 8; i++)
        write_tick(file, axis, (ceil(low / step) + i) * step + 0.0);
}

/* Where two would touch, the later series has its tick. */
static void write_point_ticks(FILE *file, const Plot *plot, const Axis *x)
{
    bool taken[WIDTH] = {0};
    for (const Series *series = plot->series + MOST_SERIES; series-- > plot->series;) {
        for (size_t i = 0; i < series->count; i++) {
            size_t width = 9 * strlen(number_grouped((uint64_t)series->x[i]).text) + 4;
            size_t left = (size_t)clamp(pixel(x, series->x[i]) - (double)width / 2, 0,
                                        (double)(WIDTH - width));
            if (memchr(taken + left, true, width))
                continue;
            memset(taken + left, true, width);
            write_tick(file, x, series->x[i]);
        }
    }
}

static bool is_tried(Mark mark)
{
    return mark == MARK_MEASURED || mark == MARK_ESTIMATED;
}

const char *svg_symbol(Mark mark)
{
    static const char *const symbols[MARK_ESTIMATED + 1] = {[MARK_DASHES] = "- -",
                                                            [MARK_RING] = "&#9711;",
                                                            [MARK_MODELLED] =
                                                                "&#9472;&#9675;&#9472;",
                                                            [MARK_MEASURED] = "&#9670;",
                                                            [MARK_ESTIMATED] = "&#9671;"};
    return symbols[mark] ? symbols[mark] : "&#9679;";
}

NumberText svg_colour(const Plot *plot, int series)
{
    NumberText colour = {"var(--soft)"};
    if (plot->series[series].mark == MARK_RING || is_tried(plot->series[series].mark))
        colour = (NumberText){"var(--ink)"};
    else if (plot->series[series].mark != MARK_DASHES)
        snprintf(colour.text, sizeof colour.text, "var(--c%d)", series);
    return colour;
}

/* The end of a long name, where a module's or a file's differs. */
static const char *tail_of(const char *text, size_t most)
{
    size_t length = strlen(text);
    text += length > most ? length - most : 0;
    while ((*text & 0xc0) == 0x80)
        text++;
    return text;
}

static void write_shortened(FILE *file, const char *text, size_t most)
{
    fputs(tail_of(text, most) == text ? "" : "&#8230;", file);
    value_write_markup(file, tail_of(text, most));
    fputs("</text>\n", file);
}

static double half_width(const char *label)
{
    return 3.8 * (double)strlen(tail_of(label, LONGEST_LABEL)) + 3;
}

void svg_write_label(FILE *file, Labels *labels, double x, double y, const char *text)
{
    double half = half_width(text);
    x = clamp(x, half, labels->right - half);
    y = greater(y, TOP + 11);
    for (size_t i = 0; i < labels->count; i++)
        if (x + half > labels->box[i][0] && x - half < labels->box[i][1] &&
            fabs(y - labels->box[i][2]) < 13)
            return;
    if (labels->count == COUNT_OF(labels->box))
        return;
    memcpy(labels->box[labels->count++], (double[]){x - half, x + half, y}, sizeof *labels->box);
    fprintf(file, "<text class=\"name\" x=\"%.0f\" y=\"%.0f\">", x, y);
    write_shortened(file, text, LONGEST_LABEL);
}

static void write_tip(FILE *file, const Series *series, size_t i, const Axis *x,
                      const char *element)
{
    fputs("<title>", file);
    value_write_markup(file, series->labels ? series->labels[i] : series->name);
    if (x->time)
        fprintf(file, " at %s", times_show(x->time, series->x[i], 4).text);
    else if (series->mark != MARK_BARS || !series->labels)
        fprintf(file, " at %.4g", series->x[i]);
    fprintf(file, ": %s</title></%s>\n", value_figure(series->y[i], 4).text, element);
}

/* A line has unseen marks at some of its points, for their values on hover. */
static void write_marks(FILE *file, const Series *series, const Axis *x, const Axis *y)
{
    for (size_t i = 0; i < series->count;
         i += series->mark == MARK_LINE ? series->count / 50 + 1 : 1) {
        double left = pixel(x, series->x[i]);
        double top = pixel(y, series->y[i]);
        if (!isfinite(left + top))
            continue;
        double width = 0.85 * (pixel(x, series->x[i] + bar_width(series)) - left);
        if (series->mark == MARK_BARS)
            fprintf(file, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\">",
                    left - width / 2, top, width, BOTTOM - top);
        else
            fprintf(file, "<circle cx=\"%.1f\" cy=\"%.1f\" %s>", left, top,
                    series->mark == MARK_RING       ? "r=\"8\" class=\"ring\""
                    : series->mark == MARK_MODELLED ? "r=\"3.5\" class=\"modelled\""
                    : series->mark == MARK_LINE     ? "r=\"6\" opacity=\"0\""
                    : series->count > 50            ? "r=\"3\" opacity=\"0.5\""
                                                    : "r=\"3\"");
        write_tip(file, series, i, x, series->mark == MARK_BARS ? "rect" : "circle");
    }
}

/* A diamond on a bar, which is its interval. The label says it all on hover. */
static void write_tried(FILE *file, const Series *series, const Axis *x, const Axis *y)
{
    for (size_t i = 0; i < series->count; i++) {
        double left = pixel(x, series->x[i]);
        fprintf(file, "<path class=\"%s\" d=\"M%.1f %.1fl4.5 4.5l-4.5 4.5l-4.5 -4.5z",
                series->mark == MARK_MEASURED ? "measured" : "estimated", left,
                pixel(y, series->y[i]) - 4.5);
        if (isfinite(series->margin[i]))
            fprintf(file, "M%.1f %.1fh12h-6V%.1fh-6h12h-6V%.1f", left - 6,
                    pixel(y, series->y[i] + series->margin[i]),
                    pixel(y, series->y[i] - series->margin[i]),
                    pixel(y, series->y[i] + series->margin[i]));
        fputs("\"><title>", file);
        value_write_markup(file, series->labels[i]);
        fputs("</title></path>\n", file);
    }
}

/* Under a ring. Beside a dot, towards the middle, where a rising or a falling line leaves room. */
static void write_point_label(FILE *file, Labels *labels, double x, double y, Mark mark,
                              const char *text)
{
    double aside = (half_width(text) + 5) * (2 * x < LEFT + RIGHT ? 1 : -1);
    if (isfinite(x + y))
        svg_write_label(file, labels, mark == MARK_RING ? x : x + aside,
                        mark == MARK_RING ? y + 24 : y - 2, text);
}

/* Rings, and the first few dots that have a name. */
static void write_point_labels(FILE *file, const Plot *plot, const Axis *x, const Axis *y)
{
    Labels labels = {.right = WIDTH};
    for (const Series *series = plot->series + MOST_SERIES; series-- > plot->series;)
        for (size_t i = 0; series->labels && series->mark != MARK_BARS && !is_tried(series->mark) &&
                           i < series->count && i < NAMED_DOTS;
             i++)
            write_point_label(file, &labels, pixel(x, series->x[i]), pixel(y, series->y[i]),
                              series->mark, series->labels[i]);
}

static void write_path(FILE *file, const Series *series, const Axis *x, const Axis *y,
                       const char *colour)
{
    char pen = 'M';
    fprintf(file, "<path fill=\"none\" stroke=\"%s\" %s d=\"", colour,
            series->mark == MARK_DASHES ? "stroke-dasharray=\"5 4\""
                                        : "stroke-width=\"2\" stroke-linejoin=\"round\"");
    for (size_t i = 0; i < series->count; i++) {
        double left = pixel(x, series->x[i]);
        double top = pixel(y, series->y[i]);
        if (isfinite(left + top))
            fprintf(file, "%c%.1f %.1f", pen, left, top);
        pen = isfinite(left + top) ? 'L' : 'M';
    }
    fputs("\"/>\n", file);
}

static void write_series(FILE *file, const Series *series, const Axis *x, const Axis *y,
                         const char *colour)
{
    fprintf(file, "<g fill=\"%s\" color=\"%s\">\n", colour, colour);
    if (series->count > 1 && series->mark != MARK_DOTS && series->mark != MARK_BARS &&
        series->mark != MARK_RING)
        write_path(file, series, x, y, colour);
    if (series->mark != MARK_DASHES)
        write_marks(file, series, x, y);
    fputs("</g>\n", file);
}

/* Names under the bars: level if there is room, and else aslant. */
static bool write_bar_labels(FILE *file, const Series *series, const Axis *x)
{
    bool named = series->mark == MARK_BARS && series->labels;
    bool level = named;
    for (size_t i = 0; level && i < series->count; i++)
        level = (8 * strlen(series->labels[i]) + 6) * series->count <= RIGHT - LEFT;
    for (size_t i = 0; named && i < series->count; i++) {
        fprintf(file, "<text transform=\"translate(%.1f %d)%s>",
                pixel(x, series->x[i]) + (level ? 0 : 4), BOTTOM + (level ? 17 : 9),
                level ? "\" text-anchor=\"middle\"" : " rotate(-55)\" class=\"aslant\"");
        write_shortened(file, series->labels[i], level ? RIGHT : 11);
    }
    return named;
}

void svg_write(FILE *file, const Plot *plot)
{
    Axis x;
    Axis y;
    find_axes(plot, &x, &y);
    fprintf(file, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"", WIDTH,
            HEIGHT + (plot->series->mark == MARK_BARS && plot->series->labels ? 28 : 0));
    value_write_markup(file, plot->title);
    fputs("\">\n", file);
    bool named = write_bar_labels(file, plot->series, &x);
    if (plot->ticks_at_points)
        write_point_ticks(file, plot, &x);
    else if (!named)
        write_ticks(file, &x);
    write_ticks(file, &y);
    fprintf(file, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n", (LEFT + RIGHT) / 2,
            HEIGHT - 8, named ? "" : plot->x_label);
    fprintf(file,
            "<text transform=\"translate(11 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
            (TOP + BOTTOM) / 2, plot->y_label);
    fprintf(file, "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" viewBox=\"%d %d %d %d\">\n",
            LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP, LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP);
    for (int s = MOST_SERIES; s-- > 0;)
        if (plot->series[s].count && !is_tried(plot->series[s].mark))
            write_series(file, &plot->series[s], &x, &y, svg_colour(plot, s).text);
    for (const Series *series = plot->series; series < plot->series + MOST_SERIES; series++)
        if (is_tried(series->mark))
            write_tried(file, series, &x, &y);
    fputs("</svg>\n", file);
    write_point_labels(file, plot, &x, &y);
    fputs("</svg>\n", file);
}
