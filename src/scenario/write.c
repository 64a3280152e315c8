/* The files of a saved scenario. */
#include "scenario/write.h"

#include "base/number.h"
#include "formats/write.h"
#include "io/backup.h"
#include "io/output.h"
#include "io/path.h"
#include "pdf/family.h"

#include <string.h>

typedef void (*WriteBody)(FILE *file, const Scenario *scenario, uint32_t pdf);

#define SAMPLES_NAME SCENARIO_SAMPLES_PREFIX "%u.samples"

static void write_samples(FILE *file, const Scenario *scenario, uint32_t pdf)
{
    for (size_t i = 0; i < scenario->pdfs[pdf].count; i++)
        fprintf(file, "%s\n", number_exact(scenario->pdfs[pdf].samples[i]).text);
}

static void write_graph(FILE *file, const Scenario *scenario, uint32_t unused)
{
    (void)unused;
    graph_write(file, &scenario->network, scenario->timebase.unit, scenario->network.reading);
}

static void write_pdf(FILE *file, const Scenario *scenario, uint32_t index)
{
    const Pdf *pdf = &scenario->pdfs[index];
    const PdfFamily *family = &pdf_families[pdf->kind];
    fprintf(file, ",%s:", family->name);
    if (pdf->kind == PDF_EMPIRICAL)
        fprintf(file, SAMPLES_NAME, index);
    else
        fprintf(file, family->parameters == 2 ? "%s:%s" : "%s%.0s", number_exact(pdf->a).text,
                number_exact(pdf->b).text);
}

static void write_lps(FILE *file, const Scenario *scenario, uint32_t unused)
{
    (void)unused;
    TimeUnit unit = scenario->timebase.unit;
    fprintf(file, "lp,pdf%s%s,events,grain%s\n", unit ? "_" : "", unit ? times_unit_name(unit) : "",
            scenario->mapping.processor ? ",processor" : "");
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        output_csv_field(file, scenario_name(scenario, lp));
        write_pdf(file, scenario, scenario->pdf_of[lp]);
        fprintf(file, ",%u,%s", scenario->events[lp], number_exact(scenario->grain[lp]).text);
        if (scenario->mapping.processor)
            fprintf(file, ",%u", scenario->mapping.processor[lp]);
        fputc('\n', file);
    }
}

static void write_settings(FILE *file, const Scenario *scenario, uint32_t unused)
{
    (void)unused;
    const char *unit = times_unit_name(scenario->timebase.unit);
    fputs("{\n  \"graph\": \"graph.csv\",\n  \"lp-table\": \"lps.csv\"", file);
    if (unit)
        fprintf(file, ",\n  \"time-unit\": \"%s\"", unit);
    if (!scenario->network.links.timed)
        fprintf(file, unit ? ",\n  \"L\": \"%s%s\"" : ",\n  \"L\": %s%s",
                number_exact(scenario->lookahead).text, unit ? unit : "");
    fputs("\n}\n", file);
}

static Status write_file(const Scenario *scenario, const char *directory, const char *name,
                         WriteBody write_body, uint32_t pdf, Diag *diag)
{
    SCRATCH(scratch);
    const char *path;
    Output *output;
    FORMAT(&scratch, path, "%s/%s", directory, name);
    TRY(output_open(&scratch, path, diag, &output));
    write_body(output->file, scenario, pdf);
    return output_commit(output);
}

static bool holds_samples(const char *name)
{
    size_t prefix = strlen(SCENARIO_SAMPLES_PREFIX);
    return strncmp(name, SCENARIO_SAMPLES_PREFIX, prefix) == 0 &&
           strcmp(name + prefix + strspn(name + prefix, "0123456789"), ".samples") == 0;
}

Status scenario_paths(Pool *pool, const char *directory, Diag *diag, const char ***paths,
                      size_t *count)
{
    static const char *const names[] = {"scenario.json", "graph.csv", "lps.csv"};
    const char **present;
    size_t present_count = 0;
    if (path_is_directory(directory))
        TRY(path_list(pool, directory, diag, &present, &present_count));
    NEW(pool, *paths, COUNT_OF(names) + present_count);
    for (*count = 0; *count < COUNT_OF(names); ++*count)
        TRY(path_resolve(pool, directory, names[*count], &(*paths)[*count]));
    for (size_t i = 0; i < present_count; i++)
        if (holds_samples(strrchr(present[i], '/') + 1))
            (*paths)[(*count)++] = present[i];
    return STATUS_OK;
}

/* The old files go first, so that no scenario.json ever points at a mixture of old and new. */
Status scenario_write(const Scenario *scenario, const char *directory, Diag *diag)
{
    SCRATCH(scratch);
    const char **paths;
    size_t count;
    Backup *backup;
    TRY(output_directory(directory, diag));
    TRY(scenario_paths(&scratch, directory, diag, &paths, &count));
    TRY(backup_begin(&scratch, paths, count, diag, &backup));
    for (uint32_t pdf = 0; pdf < scenario->pdf_count; pdf++) {
        const char *name;
        if (scenario->pdfs[pdf].kind != PDF_EMPIRICAL)
            continue;
        FORMAT(&scratch, name, SAMPLES_NAME, pdf);
        TRY(write_file(scenario, directory, name, write_samples, pdf, diag));
    }
    TRY(write_file(scenario, directory, "graph.csv", write_graph, 0, diag));
    TRY(write_file(scenario, directory, "lps.csv", write_lps, 0, diag));
    TRY(write_file(scenario, directory, "scenario.json", write_settings, 0, diag));
    backup_end(backup, diag);
    return STATUS_OK;
}
