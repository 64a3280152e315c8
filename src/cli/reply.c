/* Printing a report, and choosing the exit status. */
#include "cli/reply.h"

#include "io/output.h"
#include "report/render/renderers.h"

#include <string.h>

typedef void (*Render)(FILE *file, const Report *report);

ExitStatus reply_status_of_failure(Status status)
{
    return status == STATUS_INPUT ? EXIT_BAD_INPUT : EXIT_SYSTEM;
}

ExitStatus reply_status_of(Finding finding)
{
    return finding == FINDING_OPEN        ? EXIT_NOT_CONVERGED
           : finding == FINDING_DISAGREES ? EXIT_DISAGREES
                                          : EXIT_DONE;
}

static Status write_to(const Reply *reply, const char *path, Render render)
{
    SCRATCH(scratch);
    Output *output;
    TRY(output_open(&scratch, path, reply->diag, &output));
    render(output->file, &reply->report);
    return output_commit(output);
}

/* A file that goes to standard output takes the report's place there. */
static bool standard_output_is_taken(const Options *options)
{
    const char *files[] = {options->html.text, options->states.text, options->log.text,
                           options->trace.text, options->write_partition.text};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (files[i] && strcmp(files[i], "-") == 0)
            return true;
    return false;
}

Status reply_write(const Reply *reply, const Request *request)
{
    static const Render renderers[] = {
        [STYLE_TEXT] = render_text, [STYLE_JSON] = render_json, [STYLE_CSV] = render_csv};
    const Options *options = &request->options;
    if (reply->report.failed)
        return STATUS_MEMORY;
    if (options->html.text)
        TRY(write_to(reply, options->html.text, render_html));
    if (!options->output.text && request->command != FOR_COMPARE &&
        standard_output_is_taken(options))
        return STATUS_OK;
    return write_to(reply, options->output.text ? options->output.text : "-",
                    renderers[options->style]);
}
