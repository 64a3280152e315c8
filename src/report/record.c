/* The report of the record command. */
#include "report/record.h"

#include "report/parts/manifest.h"
#include "trace/recorded/store.h"

void record_describe(Report *report, const RecordResult *result)
{
    const Manifest *manifest = &result->manifest;
    report->headline = report_format(report, "Recorded %s events of %s in %s.",
                                     number_grouped((uint64_t)manifest->events).text,
                                     result->simulator->title, manifest->directory);
    report_number(report, "format", manifest->format);
    report_text(report, "directory", manifest->directory);
    report_text(report, "simulator", manifest->simulator);
    report_number(report, "events", manifest->events);
    manifest_describe(report, manifest);
    manifest_describe_outputs(report, &result->outputs);
    if (result->kept_earlier)
        report_line(report, "Earlier recording", NULL, "moved to %s/" STORE_EARLIER,
                    manifest->directory);
}
