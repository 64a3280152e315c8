/* Finding the files that a request writes and those that it reads, from the option table. */
#include "cli/guard.h"

#include "cli/options/table.h"
#include "io/output.h"
#include "io/output_list.h"
#include "io/path.h"
#include "io/text.h"
#include "measure/log_csv.h"
#include "scenario/mapping.h"
#include "scenario/write.h"

#include <string.h>

static bool is_written(const Request *request, const Option *option)
{
    const Options *options = &request->options;
    if (!option->writes || !(option->commands & request->command))
        return false;
    const Setting *setting = option_setting(options, option);
    if (setting == &options->log && request->command != FOR_RUN) /* a scenario's is a measurement */
        return request->command == FOR_VERIFY && option_was_typed(options, option);
    return setting->text != NULL;
}

/* A directory stands for the logs in it. */
static Status check_path(const char *path, Diag *diag)
{
    SCRATCH(scratch);
    const char **inside;
    size_t count = 0;
    if (path_is_directory(path))
        TRY(path_list(&scratch, path, diag, &inside, &count));
    for (size_t i = 0; i < count; i++)
        TRY(output_list_check_input(inside[i], diag));
    return output_list_check_input(path, diag);
}

static Status check_named(const Setting *setting, const char *name, Diag *diag)
{
    SCRATCH(scratch);
    const char *path;
    TRY(path_resolve(&scratch, setting->directory, name, &path));
    return output_list_check_input(path, diag);
}

/* The options whose text may hold the names of files. */
static Status check_lists(const Options *options, Diag *diag)
{
    SCRATCH(scratch);
    const Setting *table = &options->scenario.lp_table;
    const Setting *pdf = &options->scenario.pdf;
    const Setting *partition = &options->partition;
    char **items;
    size_t count;
    if (table->text)
        TRY(check_named(table, table->text, diag));
    TRY(words_split(&scratch, pdf->text ? pdf->text : "", ',', &items, &count));
    for (size_t i = 0; i < count; i++)
        if (words_start(items[i], "empirical:"))
            TRY(check_named(pdf, strchr(items[i], ':') + 1, diag));
    TRY(words_split(&scratch, partition->text ? partition->text : "", ',', &items, &count));
    for (size_t i = 0; i < count; i++)
        if (partition_named(items[i]) == PARTITION_FILE)
            TRY(check_named(partition, items[i], diag));
    return STATUS_OK;
}

Status guard_inputs(const Request *request, Diag *diag)
{
    if (request->input)
        TRY(output_list_check_input(request->input, diag));
    for (size_t i = 0; i < request->operands && !(request->command & (FOR_BATCH | FOR_GENERATE));
         i++)
        TRY(check_path(request->operand[i], diag));
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (option->takes != TAKES_PATH)
            continue;
        const Setting *setting = option_setting(&request->options, option);
        bool is_result = option->writes && setting != &request->options.log;
        if (!is_result && !is_written(request, option) && setting->text)
            TRY(check_path(setting->text, diag));
    }
    return check_lists(&request->options, diag);
}

/* How many files of samples there will be is not known yet, so those that could be in the way are
 * listed: the ones that exist, and the ones that other options name. */
static Status list_scenario_files(Pool *pool, const Setting *directory, OutputList *outputs,
                                  Diag *diag)
{
    const char **paths;
    size_t count;
    const char *place;
    const char *samples;
    TRY(path_canonical(pool, directory->text, &place));
    FORMAT(pool, samples, "%s/" SCENARIO_SAMPLES_PREFIX, place);
    for (size_t i = 0; i < outputs->count; i++)
        if (words_start(outputs->item[i].place, samples) &&
            path_has_extension(outputs->item[i].place, "samples"))
            TRY(output_list_add(pool, outputs, outputs->item[i].path, directory->origin, false,
                                diag));
    TRY(scenario_paths(pool, directory->text, diag, &paths, &count));
    for (size_t i = 0; i < count; i++)
        TRY(output_list_add(pool, outputs, paths[i], directory->origin, false, diag));
    return STATUS_OK;
}

/* Whether the output is to go into a directory that saving the scenario will have made by then. */
static Status awaits_directory(const Options *options, const Setting *output, bool *awaits)
{
    SCRATCH(scratch);
    const char *made;
    const char *parent;
    TRY(path_directory(&scratch, output->text, &parent));
    *awaits = false;
    if (!parent || path_exists(parent) || output == &options->write_partition)
        return STATUS_OK;
    TRY(path_canonical(&scratch, parent, &parent));
    TRY(path_canonical(&scratch, options->write_scenario.text, &made));
    size_t length = strlen(parent);
    *awaits = strncmp(made, parent, length) == 0 && (!made[length] || made[length] == '/');
    return STATUS_OK;
}

static Status probe(const Request *request, const Setting *output, Diag *diag)
{
    const Options *options = &request->options;
    bool awaits = false;
    if (output == &options->write_scenario)
        return output_probe_directory(output->text, diag);
    if (request->command == FOR_TRACE && options->write_scenario.text)
        TRY(awaits_directory(options, output, &awaits));
    return awaits ? STATUS_OK : output_probe(output->text, diag);
}

/* A scenario may name a log that another simulator measured, for compare to read. */
static Status check_log_is_ours(const Setting *log, Diag *diag)
{
    SCRATCH(scratch);
    Text text;
    if (!path_is_file(log->text))
        return STATUS_OK;
    TRY(text_open(&scratch, log->text, diag, &text));
    if (log_has_our_header(text.at))
        return STATUS_OK;
    return FAIL_INPUT(
        diag,
        "%s: %s was not written by a run, and would be overwritten; pass --log with another name",
        log->origin, log->text);
}

Status guard_outputs(Pool *pool, const Request *request, Diag *diag)
{
    const Options *options = &request->options;
    const Option *end = option_table + option_count;
    OutputList *outputs;
    NEW(pool, outputs, 1);
    diag->outputs = NULL;
    if (request->command == FOR_RUN && !option_was_typed(options, option_find("log")))
        TRY(check_log_is_ours(&options->log, diag));
    for (const Option *option = option_table; option < end; option++)
        if (is_written(request, option))
            TRY(output_list_add(pool, outputs, option_setting(options, option)->text,
                                option_setting(options, option)->origin,
                                !option_was_typed(options, option), diag));
    if (is_written(request, option_find("write-scenario")))
        TRY(list_scenario_files(pool, &options->write_scenario, outputs, diag));
    diag->outputs = outputs;
    TRY(guard_inputs(request, diag));
    for (const Option *option = option_table; option < end; option++)
        if (is_written(request, option))
            TRY(probe(request, option_setting(options, option), diag));
    return STATUS_OK;
}
