/* Checking a PDF's name and parameters, and reading the samples of an empirical one. */
#include "pdf/parse.h"

#include "base/number.h"
#include "base/path.h"
#include "base/words.h"
#include "pdf/family.h"

#include <string.h>

/* Beyond this, sums of increments leave the range of a double. */
static const double largest_mean = 1e100;

static Status read_samples(Pool *pool, const char *path, Dialect dialect, Diag *diag, Pdf *pdf)
{
    SCRATCH(scratch);
    Table *table;
    TRY(table_open_path(&scratch, path, dialect, diag, &table));
    if (table->separator == ',') /* one column, so a comma can only be part of the number */
        table->separator = ROW_BLANKS;
    TRY(table_skip_titles(table, 0));
    double *samples = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (;;) {
        TRY(table_next(table));
        if (!table->row.count)
            break;
        if (table->row.count > 1)
            return FAIL_AT(table->text, "has %zu values; write one sample on each line",
                           table->row.count);
        RESERVE(pool, samples, capacity, count + 1);
        TRY(table_amount(table, 0, "sample", &samples[count++]));
    }
    if (!count)
        return FAIL_INPUT(diag, "%s: holds no samples; write one number on each line", path);
    return pdf_from_samples(pool, samples, count, pdf);
}

static bool parse_parameters(char **parts, size_t count, Pdf *pdf)
{
    const PdfFamily *family = &pdf_families[pdf->kind];
    if (count != family->parameters)
        return false;
    bool by_mean = pdf->kind == PDF_EXP && words_start(parts[0], "mean=");
    if (!number_parse(parts[0] + (by_mean ? strlen("mean=") : 0), &pdf->a))
        return false;
    if (by_mean)
        pdf->a = 1 / pdf->a;
    if (count == 2 && !number_parse(parts[1], &pdf->b))
        return false;
    if (!isfinite(pdf->a) || !isfinite(pdf->b) || !family->valid(pdf))
        return false;
    pdf->mean = family->mean(pdf);
    return true;
}

Status pdf_parse(Pool *pool, const char *spec, const char *directory, Dialect dialect, Diag *diag,
                 Pdf *pdf)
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
    const char *usage = pdf_families[pdf->kind].usage;
    if (pdf->kind == PDF_EMPIRICAL && count > 1 && *parts[1]) {
        const char *path;
        TRY(path_resolve(&scratch, directory, strchr(spec, ':') + 1, &path));
        TRY(read_samples(pool, path, dialect, diag, pdf));
    } else if (pdf->kind == PDF_EMPIRICAL || !parse_parameters(parts + 1, count - 1, pdf)) {
        return FAIL_INPUT(diag, "the PDF '%.80s' has wrong parameters; write %s", spec, usage);
    }
    if (!(pdf->mean <= largest_mean))
        return FAIL_INPUT(diag,
                          "the PDF '%.80s' has an infinite mean (or one above %g), so there is no "
                          "steady state; choose a lighter tail: %s",
                          spec, largest_mean, usage);
    return STATUS_OK;
}
