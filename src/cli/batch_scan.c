#include "cli/batch_scan.h"

#include "base/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Pool *pool;
    Diag *diag;
    Names found;
    Names seen; /* the real paths of the directories, and of the files that scenarios use */
} Scan;

/* Sets *fresh if the file exists and was not seen before. */
static Status see(Scan *scan, const char *path, bool *fresh)
{
    char real[PATH_MAX];
    uint32_t before = scan->seen.count;
    uint32_t index;
    TRY(names_intern(scan->pool, &scan->seen, realpath(path, real) ? real : path, &index));
    *fresh = index == before;
    return STATUS_OK;
}

static Status see_setting(Scan *scan, const char *directory, const char *text)
{
    const char *path;
    bool fresh;
    if (!text)
        return STATUS_OK;
    TRY(path_resolve(scan->pool, directory, text, &path));
    TRY(see(scan, path, &fresh));
    const char **inside;
    size_t count = 0;
    if (path_is_directory(path)) /* of logs, one for each LP */
        TRY(path_list(scan->pool, path, scan->diag, &inside, &count));
    for (size_t i = 0; i < count; i++)
        TRY(see(scan, inside[i], &fresh));
    return STATUS_OK;
}

/* A broken scenario still claims what it can; its own job reports the fault. */
static Status see_files_of(Scan *scan, const char *path)
{
    SCRATCH(scratch);
    Diag unheard = {0};
    Options options = options_default();
    Text text;
    Status status = text_open(&scratch, path, &unheard, &text);
    if (status == STATUS_MEMORY ||
        (status == STATUS_OK && scenario_file_apply(&scratch, &text, &options) == STATUS_MEMORY))
        return STATUS_MEMORY;
    const Setting *resolved[] = {&options.graph,           &options.log,
                                 &options.states,          &options.trace,
                                 &options.write_partition, &options.output};
    for (size_t i = 0; i < COUNT_OF(resolved); i++)
        TRY(see_setting(scan, NULL, resolved[i]->text));
    TRY(see_setting(scan, options.scenario.lp_table.directory, options.scenario.lp_table.text));
    TRY(see_setting(scan, options.partition.directory, options.partition.text));
    char **pdfs;
    size_t count;
    TRY(words_split(&scratch, options.scenario.pdf.text ? options.scenario.pdf.text : "", ',',
                    &pdfs, &count));
    for (size_t i = 0; i < count; i++)
        if (words_start(pdfs[i], "empirical:"))
            TRY(see_setting(scan, options.scenario.pdf.directory, strchr(pdfs[i], ':') + 1));
    return STATUS_OK;
}

static Status walk(Scan *scan, const char *directory)
{
    SCRATCH(scratch);
    const char **paths;
    size_t count;
    uint32_t index;
    char real[PATH_MAX];
    const char *mark; /* apart from the same directory as a scenario's logs */
    FORMAT(&scratch, mark, "%s/", realpath(directory, real) ? real : directory);
    uint32_t before = scan->seen.count;
    TRY(names_intern(scan->pool, &scan->seen, mark, &index));
    if (index < before)
        return STATUS_OK;
    TRY(path_list(&scratch, directory, scan->diag, &paths, &count));
    for (size_t i = 0; i < count; i++) {
        bool scenario = path_has_extension(paths[i], "json");
        if (path_is_directory(paths[i]))
            TRY(walk(scan, paths[i]));
        else if (scenario || graph_has_known_name(paths[i]))
            TRY(names_append(scan->pool, &scan->found, paths[i]));
    }
    return STATUS_OK;
}

Status batch_scan(Pool *pool, const Arguments *arguments, Diag *diag, Names *paths)
{
    SCRATCH(scratch);
    Scan scan = {.pool = &scratch, .diag = diag};
    for (size_t i = 0; i < arguments->operands; i++) {
        const char *operand = arguments->operand[i];
        TRY(path_is_file(operand) ? names_append(&scratch, &scan.found, operand)
                                  : walk(&scan, operand));
    }
    for (size_t i = 0; i < arguments->given_count; i++)
        if (arguments->given[i].option->takes >= TAKES_TEXT &&
            path_is_file(arguments->given[i].value.text))
            TRY(see_setting(&scan, NULL, arguments->given[i].value.text));
    for (uint32_t i = 0; i < scan.found.count; i++)
        if (path_has_extension(names_get(&scan.found, i), "json"))
            TRY(see_files_of(&scan, names_get(&scan.found, i)));
    for (uint32_t i = 0; i < scan.found.count; i++) {
        bool fresh;
        TRY(see(&scan, names_get(&scan.found, i), &fresh));
        if (fresh)
            TRY(names_append(pool, paths, names_get(&scan.found, i)));
    }
    if (!paths->count)
        return FAIL_INPUT(
            diag, "%s: holds no scenarios (*.json) and no graphs; name a directory that does",
            arguments->operand[0]);
    return STATUS_OK;
}
