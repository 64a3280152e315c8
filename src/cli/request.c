/* Opening a command's input, and settling its options. */
#include "cli/request.h"

#include "cli/options/scenario_file.h"
#include "cli/options/table.h"
#include "cli/options/times.h"
#include "formats/foreign.h"
#include "io/path.h"
#include "study/input/kind.h"

#include <string.h>

static Status check_partition_format(const Options *options, Diag *diag)
{
    if (option_was_typed(options, option_find("partition-format")) &&
        !options->write_partition.text)
        return FAIL_INPUT(diag, "--partition-format is the format of the file that is written; add "
                                "--write-partition FILE");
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
    return STATUS_OK;
}

Status request_settle(Pool *pool, Pool *reading, Diag *diag, Request *request)
{
    request->is_trace =
        request->command == FOR_SCALE && request->input && path_is_directory(request->input);
    if (request->input && !request->is_trace)
        TRY(open_input(pool, reading, diag, request));
    if (request->input || request->command != FOR_BATCH) /* each case has its own unit */
        TRY(option_times_settle(pool, request->command, diag, &request->options));
    return check_partition_format(&request->options, diag);
}
