/* From a request to a reply, for record. */
#include "cli/model_calls.h"

#include "cli/specs.h"
#include "report/record.h"

static RecordSpec record_spec(const Request *request)
{
    const Options *options = &request->options;
    return (RecordSpec){.command = request->model,
                        .simulator = specs_simulator(options),
                        .directory = request->directory,
                        .wall = options->wall,
                        .end = options->end.time,
                        .keep = options->keep ? (double)options->keep : RECORD_USUAL_KEEP,
                        .output_to_error = options->style != STYLE_TEXT};
}

Status call_record(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    RecordSpec spec = record_spec(request);
    RecordResult *result;
    const char *directory;
    NEW(reply->pool, result, 1);
    TRY(record_study(reply->pool, &spec, reply->diag, result));
    record_describe(&reply->report, result);
    TRY(word_list_quote(reply->pool, (const char *[]){request->directory, NULL}, &directory));
    reply->report.next = report_format(&reply->report, "ephold-predict scale %s", directory);
    return STATUS_OK;
}
