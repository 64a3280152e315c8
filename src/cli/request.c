/* Opening a command's input, and guarding it against the outputs. */
#include "cli/request.h"

#include "base/path.h"
#include "cli/option_table.h"
#include "cli/option_times.h"
#include "cli/scenario_file.h"
#include "formats/foreign.h"
#include "study/input_kind.h"

#include <string.h>

static Status check_not_input(const Request *request, const Setting *output, Diag *diag)
{
    SCRATCH(scratch);
    const Options *options = &request->options;
    const Setting *inputs[] = {&options->scenario.lp_table, &options->partition,
                               &options->topology};
    bool same = path_same_file(output->text, request->input) ||
                path_same_file(output->text, options->graph.text);
    for (size_t i = 0; i < request->operands; i++)
        same = same || path_same_file(output->text, request->operand[i]);
    for (size_t i = 0; output->text && i < COUNT_OF(inputs); i++) {
        const char *path = NULL;
        if (inputs[i]->text)
            TRY(path_resolve(&scratch, inputs[i]->directory, inputs[i]->text, &path));
        same = same || path_same_file(output->text, path);
    }
    return same ? FAIL_INPUT(diag,
                             "%s: %s is an input, and would be overwritten; choose another name",
                             output->origin, output->text)
                : STATUS_OK;
}

static Status check_outputs(const Request *request, Diag *diag)
{
    const Options *options = &request->options;
    const Setting *outputs[] = {&options->states,          &options->html,  &options->output,
                                &options->write_partition, &options->trace, &options->log};
    size_t count = COUNT_OF(outputs) - !(request->command & (FOR_RUN | FOR_VERIFY));
    if (option_was_typed(options, option_find("partition-format")) &&
        !options->write_partition.text)
        return FAIL_INPUT(diag, "--partition-format is the format of the file that is written; add "
                                "--write-partition FILE");
    for (size_t i = 0; i < count; i++) {
        TRY(check_not_input(request, outputs[i], diag));
        for (size_t j = 0; j < i && outputs[i]->text; j++)
            if (outputs[j]->text && strcmp(outputs[i]->text, outputs[j]->text) == 0 &&
                strcmp(outputs[i]->text, "/dev/null") != 0)
                return FAIL_INPUT(diag, "%s and %s both name %s; choose two names",
                                  outputs[j]->origin, outputs[i]->origin, outputs[i]->text);
    }
    return STATUS_OK;
}

static Status open_input(Pool *pool, Pool *reading, Diag *diag, Request *request)
{
    Text *text;
    NEW(pool, text, 1);
    const char *encoding = request->options.scenario.read.dialect.encoding.text;
    TRY(text_open_in(reading, request->input, encoding, diag, text));
    Format format = (Format)request->options.scenario.read.format;
    bool is_trace;
    TRY(input_is_trace(text, &is_trace));
    if (request->command == FOR_SCALE)
        request->is_trace =
            is_trace || request->options.topology.text || request->options.columns.text;
    if (request->command == FOR_SCALE && !request->is_trace && request->operands > 1)
        return FAIL_INPUT(diag,
                          "'%.80s' is one argument too many; write 'ephold-predict scale GRAPH', "
                          "or 'scale TRACE --topology GRAPH'",
                          request->operand[1]);
    if (is_trace || request->is_trace || !input_is_scenario_file(text, format)) {
        request->text = text;
        return STATUS_OK;
    }
    TRY(foreign_refuse(text));
    TRY(scenario_file_apply(pool, text, &request->options));
    pool_free(reading);
    if (request->command == FOR_VERIFY && !option_was_typed(&request->options, option_find("log")))
        request->options.log = (Setting){0}; /* that is a measurement to keep */
    return STATUS_OK;
}

Status request_settle(Pool *pool, Pool *reading, Diag *diag, Request *request)
{
    if (request->input)
        TRY(open_input(pool, reading, diag, request));
    if (request->input || request->command != FOR_BATCH) /* each case has its own unit */
        TRY(option_times_settle(pool, request->command, diag, &request->options));
    return check_outputs(request, diag);
}
