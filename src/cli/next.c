/* Repeating the user's command line, for another command or with one more option. */
#include "cli/next.h"

#include "base/word_list.h"
#include "cli/options/table.h"
#include "scenario/mapping.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Those that belong to this report or this sweep, not to the model. */
static const char passing[] = "json|csv|html|o|top";
static const char sweeping[] =
    "processors|partition|writepartition|partitionformat|np|sync|eventcost";

static const char *quoted(Report *report, const char *word)
{
    const char *text = word_quoted(report->pool, word);
    report->failed = report->failed || !text;
    return text ? text : "";
}

static const char *repeat(const Request *request, const char *name, CommandBit command,
                          const char *dropped, Report *report)
{
    const char *line = report_format(report, "ephold-predict %s", name);
    for (size_t i = 0; i < request->operands; i++)
        line = report_format(report, "%s %s%s", line,
                             request->operand[i][0] == '-' && request->operand[i][1] ? "./" : "",
                             quoted(report, request->operand[i]));
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        const char *value = request->options.typed_as[option - option_table];
        if (!value || !(option->commands & command) || words_among(option->name, passing) ||
            (dropped && words_among(option->name, dropped)))
            continue;
        bool bare = !option->value && strcmp(value, "true") == 0;
        line = report_format(report, "%s --%s%s%s", line, option->name,
                             bare            ? ""
                             : option->value ? " "
                                             : "=",
                             bare ? "" : quoted(report, value));
    }
    return line;
}

static const char *model_line(const Request *request, Report *report)
{
    const char *line = "";
    report->failed =
        word_list_quote(report->pool, request->model, &line) != STATUS_OK || report->failed;
    return line;
}

static const char *nodes_options(const Request *request, Report *report)
{
    return request->options.cores ? report_format(report, " --nodes %.0f --cores %.0f",
                                                  greater((double)request->options.nodes, 1),
                                                  (double)request->options.cores)
                                  : "";
}

void next_launch(const Request *request, bool same_options, Report *report)
{
    const char *line =
        report_format(report, "ephold-predict launch %s", quoted(report, request->directory));
    const char *const names[] = {"np", "partition", "sync"};
    for (size_t i = 0; same_options && i < COUNT_OF(names); i++) {
        const char *value = request->options.typed_as[option_find(names[i]) - option_table];
        if (value)
            line = report_format(report, "%s --%s %s", line, names[i], quoted(report, value));
    }
    report->next = report_format(report, "%s%s -- %s", line, nodes_options(request, report),
                                 model_line(request, report));
    report_text(report, "launch", report->next);
}

/* Recordings get passed around, so a stored command is offered only if a shell would take it as
 * plain words. Even then it is only shown. */
static const char *stored_command(const Manifest *manifest)
{
    bool in_quotes = false;
    for (const char *at = manifest->command; *at; at++) {
        in_quotes ^= *at == '\'';
        at += !in_quotes && at[0] == '\\' && at[1] == '\'';
        if (!in_quotes && !isalnum((unsigned char)*at) && !strchr("' _-+=.,:/@%", *at))
            return "COMMAND";
    }
    return *manifest->command && !in_quotes ? manifest->command : "COMMAND";
}

void next_after_scale(const Request *request, const ScaleResult *result, Report *report)
{
    const Options *options = &request->options;
    const ScaleRow *advice =
        (result->run_summaries ? result->run_summaries : result->summaries)->recommended;
    const char *saved = options->write_partition.text;
    const char *same = repeat(request, "scale", FOR_SCALE, NULL, report);
    const Manifest *manifest = result->recording ? result->recording->manifest : NULL;
    if (advice && manifest && !saved)
        report->next = report_format(report, "ephold-predict %s %s -- %s",
                                     result->measured ? "launch" : "verify",
                                     quoted(report, manifest->directory), stored_command(manifest));
    else if (!advice)
        report->next = options->protocols.count || result->simulator
                           ? NULL
                           : report_format(report, "%s --sync all", same);
    else if (!saved)
        report->next = report_format(report, "%s --write-partition parts.csv", same);
    else if (options->partition_format > EXPORT_METIS || advice->protocol->model ||
             result->count > 1 || strcmp(saved, "-") == 0)
        report->next = NULL;
    else
        report->next = report_format(
            report, "%s --partition %s %s",
            request->is_trace ? repeat(request, "trace", FOR_TRACE, sweeping, report)
                              : repeat(request, "verify", FOR_VERIFY, sweeping, report),
            quoted(report, saved), request->is_trace ? "--html trace.html" : "--np 2");
    if (report->next && strlen(report->next) > 1000) /* it may have been cut short */
        report->next = NULL;
}

/* As an option. A model that places its own LPs takes none. NULL if no option gives that row. */
static const char *partition_option(const Request *request, const ScaleResult *result,
                                    const ScaleRow *row, Report *report)
{
    const char *typed = request->options.typed_as[option_find("partition") - option_table];
    Partition partition = partition_named(row->partition);
    if (scale_is_placed(result))
        return partition == PARTITION_BLOCK ? "" : NULL;
    if (partition == PARTITION_FILE && !(typed && strstr(typed, row->partition)))
        return NULL;
    return report_format(report, " --partition %s", quoted(report, row->partition));
}

/* A recorded model is run under the row's plan. Of any other, a partition that pays is written. */
static const char *command_for(const Request *request, const ScaleResult *result,
                               const ScaleRow *row, Report *report)
{
    const Manifest *manifest = result->recording ? result->recording->manifest : NULL;
    const char *partition = partition_option(request, result, row, report);
    bool tuned = request->command == FOR_TUNE;
    if (row->too_large || !partition)
        return NULL;
    const char *plan =
        report_format(report, "%.0f%s --sync %s", row->processors, partition, row->protocol->name);
    if (manifest)
        return report_format(report, "ephold-predict %s %s --np %s%s -- %s",
                             tuned || result->measured ? "launch" : "verify",
                             quoted(report, manifest->directory), plan,
                             nodes_options(request, report),
                             tuned ? model_line(request, report) : stored_command(manifest));
    if (row->outlook.speedup < SWEEP_WORTHWHILE)
        return NULL;
    return report_format(
        report, "%s --processors %s --write-partition parts.csv",
        repeat(request, "scale", FOR_SCALE, "processors|partition|sync|writepartition", report),
        plan);
}

void next_for_views(const Request *request, const ScaleResult *result, Report *report)
{
    /* Without options, a launch makes its own plan, for the machine that it is on. */
    bool replans = request->command != FOR_TUNE && result->recording && result->recording->manifest;
    for (size_t i = 0; i < result->views.count; i++) {
        const View *view = &result->views.item[i];
        const char *line = view->advised && report->next && !replans
                               ? report->next
                               : command_for(request, result, &view->row, report);
        report->choice[i].command =
            line && strlen(line) <= 2000 ? line : NULL; /* it may have been cut short */
    }
}
