/* Checking a PDF's name and parameters, and reading the samples of an empirical one. */
#include "pdf/parse.h"

#include "base/words.h"
#include "io/path.h"
#include "io/table/heading.h"
#include "pdf/family.h"

#include <string.h>

/* Beyond this, sums of increments leave the range of a double. */
static const double largest_mean = 1e100;

/* Blanks may have split the heading. Any title is allowed, so only one that names a time can have
 * an unknown unit. */
static Status find_sample_unit(Table *table, TimeUnit *unit)
{
    const Row *title = table_title(table, 0);
    Text *text = table->text;
    const char *heading = "";
    for (size_t i = 0; title && i < title->count; i++)
        FORMAT(text->pool, heading, "%s%s%s", heading, i ? " " : "", title->field[i]);
    TimeUnit stated;
    Status status = heading_unit(heading, &stated, text->diag);
    *unit = stated ? stated : *unit;
    return heading_among(heading, "time|delay|latency|increment|sample|x")
               ? diag_locate(text->diag, status, "%s", text->name)
               : STATUS_OK;
}

static Status read_sample(Table *table, TimeUnit unit, Timebase *timebase, double *sample)
{
    const Row *row = &table->row;
    bool apart =
        row->count == 2 && table_is_number(row->field[0]) && times_unit_named(row->field[1]);
    if (row->count > 1 && !apart)
        return FAIL_AT(
            table->text,
            "has %zu values; write one sample on each line, with no unit but " TIMES_UNITS,
            row->count);
    return table_time(table, 0, apart ? times_unit_named(row->field[1]) : unit, "sample", timebase,
                      sample);
}

static Status read_samples(Pool *pool, const char *path, const PdfSource *source,
                           Timebase *timebase, Diag *diag, Pdf *pdf)
{
    SCRATCH(scratch);
    Table *table;
    TRY(table_open_path(&scratch, path, source->dialect, diag, &table));
    if (table->separator == ',') /* one column, so a comma can only be part of the number */
        table->separator = ROW_BLANKS;
    TimeUnit unit = source->unit;
    TRY(find_sample_unit(table, &unit));
    TRY(table_skip_titles(table, 0));
    double *samples = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (;;) {
        TRY(table_next(table));
        if (!table->row.count)
            break;
        RESERVE(pool, samples, capacity, count + 1);
        TRY(read_sample(table, unit, timebase, &samples[count++]));
    }
    if (!count)
        return FAIL_INPUT(diag, "%s: holds no samples; write one number on each line", path);
    return pdf_from_samples(pool, samples, count, pdf);
}

/* What a parameter has to do with time. */
typedef enum { ROLE_SHAPE, ROLE_TIME, ROLE_RATE, ROLE_LOG_TIME } Role;

static const Role roles[PDF_KINDS][2] = {[PDF_EXP] = {ROLE_RATE},
                                         [PDF_UNIFORM] = {ROLE_TIME, ROLE_TIME},
                                         [PDF_GAMMA] = {ROLE_SHAPE, ROLE_TIME},
                                         [PDF_WEIBULL] = {ROLE_SHAPE, ROLE_TIME},
                                         [PDF_LOGNORMAL] = {ROLE_LOG_TIME, ROLE_SHAPE},
                                         [PDF_PARETO] = {ROLE_SHAPE, ROLE_TIME},
                                         [PDF_NORMAL] = {ROLE_TIME, ROLE_TIME},
                                         [PDF_CONST] = {ROLE_TIME}};

typedef struct {
    const char *spec;
    const PdfSource *source;
    Timebase *timebase;
    Diag *diag;
    const PdfFamily *family;
} Parser;

static Status refuse_parameters(const Parser *self)
{
    return FAIL_INPUT(self->diag, "the PDF '%.80s' has wrong parameters; write %s", self->spec,
                      self->family->usage);
}

static Status adopt(const Parser *self, Time time, double *value)
{
    time.unit = time.unit ? time.unit : self->source->unit;
    return diag_locate(self->diag,
                       times_adopt(self->timebase, time, self->source->place, 0, value, self->diag),
                       "the PDF '%.80s'", self->spec);
}

/* In a rate's place, a time with a unit is the mean. */
static Status parse_parameter(const Parser *self, const char *text, Role role, double *value)
{
    bool by_mean = role == ROLE_RATE && words_start(text, "mean=");
    const char *word;
    Time time;
    text += by_mean ? strlen("mean=") : 0;
    times_split(text, &word);
    Status status = times_parse(text, &time, self->diag);
    if (status != STATUS_OK && *word)
        return status;
    if (status != STATUS_OK)
        return refuse_parameters(self);
    if (role == ROLE_TIME)
        return adopt(self, time, value);
    if (role == ROLE_RATE && (by_mean || time.unit)) {
        TRY(adopt(self, time, value));
        *value = 1 / *value;
        return STATUS_OK;
    }
    if (time.unit)
        return FAIL_INPUT(
            self->diag,
            "in the PDF '%.80s', '%.40s' is not a time; leave out its unit, and write %s",
            self->spec, text, self->family->usage);
    double scale = 1; /* what a bare 1 comes to */
    if (role != ROLE_SHAPE && adopt(self, (Time){1, UNIT_NONE}, &scale) != STATUS_OK)
        return FAIL_INPUT(
            self->diag,
            "in the PDF '%.80s', %.40s is a %s in %s, but a time in %s has %s; give every time a "
            "unit, as in exp:10us, or pass --time-unit to say what bare numbers mean",
            self->spec, text, role == ROLE_RATE ? "rate" : "logarithm",
            self->source->unit ? "its heading's unit" : "no unit", self->timebase->first,
            self->source->unit ? "none" : "one");
    *value = role == ROLE_LOG_TIME ? time.value + log(scale) : time.value / scale;
    return STATUS_OK;
}

static Status parse_parameters(const Parser *self, char **parts, size_t count, Pdf *pdf)
{
    if (pdf->kind == PDF_EMPIRICAL || count != self->family->parameters)
        return refuse_parameters(self);
    for (size_t i = 0; i < count; i++)
        TRY(parse_parameter(self, parts[i], roles[pdf->kind][i > 0], i ? &pdf->b : &pdf->a));
    if (!isfinite(pdf->a) || !isfinite(pdf->b) || !self->family->valid(pdf))
        return refuse_parameters(self);
    pdf->mean = self->family->mean(pdf);
    return STATUS_OK;
}

Status pdf_parse(Pool *pool, const char *spec, const PdfSource *source, Timebase *timebase,
                 Diag *diag, Pdf *pdf)
{
    SCRATCH(scratch);
    char **parts;
    size_t count;
    TRY(words_split(&scratch, spec, ':', &parts, &count));
    *pdf = (Pdf){0};
    while (pdf->kind < PDF_KINDS && !words_among(parts[0], pdf_families[pdf->kind].name))
        pdf->kind++;
    if (pdf->kind == PDF_KINDS)
        return FAIL_INPUT(
            diag,
            "'%.80s' is not a known PDF; use exp:RATE, uniform:A:B, gamma:SHAPE:SCALE, "
            "weibull:SHAPE:SCALE, lognormal:MU:SIGMA, pareto:SHAPE:SCALE, "
            "normal:MU:SIGMA, const:C or empirical:FILE",
            spec);
    Parser parser = {spec, source, timebase, diag, &pdf_families[pdf->kind]};
    if (pdf->kind == PDF_EMPIRICAL && count > 1 && *parts[1]) {
        const char *path;
        TRY(path_resolve(&scratch, source->directory, strchr(spec, ':') + 1, &path));
        TRY(read_samples(pool, path, source, timebase, diag, pdf));
    } else {
        TRY(parse_parameters(&parser, parts + 1, count - 1, pdf));
    }
    if (!(pdf->mean <= largest_mean))
        return FAIL_INPUT(diag,
                          "the PDF '%.80s' has an infinite mean (or one above %g), so there is no "
                          "steady state; choose a lighter tail: %s",
                          spec, largest_mean, parser.family->usage);
    return STATUS_OK;
}
