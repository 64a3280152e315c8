/* All of it is about the advice for the first lookahead. */
#include "report/parts/capacity.h"

#include "report/render/value.h"
#include "study/parts/resources.h"

#include <math.h>

void capacity_add_columns(Sheet *sheet, const ScaleResult *result, const ScaleRow *rows)
{
    size_t used = sheet_columns(sheet);
    sheet->column[used++] =
        COLUMN("peak_bytes_per_node", NULL, AS_COUNT, rows, peak_bytes_per_node);
    sheet->column[used++] = COLUMN("seconds", NULL, AS_REAL, rows, seconds);
    if (!(result->capacity.runs > 0))
        return;
    sheet->column[used++] = COLUMN("concurrent_runs", NULL, AS_COUNT, rows, concurrent_runs);
    sheet->column[used] = COLUMN("runs_speedup", NULL, AS_REAL, rows, runs_speedup);
}

static void describe_whole_run(Report *report, const ScaleResult *result, const ScaleRow *advice)
{
    static const struct {
        const char *name, *bound, *note;
    } extents[] = {
        [EXTENT_WHOLE] = {"whole-run", "", "with the set-up"},
        [EXTENT_SCALED] = {"scaled", "about ",
                           "the recording is partial, and is scaled up to the model's end"},
        [EXTENT_START] = {"start-only", "at least ",
                          "the recording is partial, and the model's end is not known"}};
    Extent extent = resources_extent(result->recording->manifest);
    double alone = result->capacity.alone.seconds;
    report_text(report, "seconds_from", extents[extent].name);
    if (advice->used < 2) {
        report_line(report, "Whole run", extents[extent].note, "%s%s", extents[extent].bound,
                    value_wall_time(alone).text);
        return;
    }
    report_number(report, "speedup_with_setup", alone / advice->seconds);
    report_line(report, "Whole run", extents[extent].note,
                "%s%s in place of %s, or %s times as fast", extents[extent].bound,
                value_wall_time(advice->seconds).text, value_wall_time(alone).text,
                value_figure(alone / advice->seconds, 3).text);
}

/* The fastest plan that does not fit, if it beats the advice. */
static void describe_passed_over(Report *report, const ScaleResult *result, const ScaleRow *advice)
{
    const ScaleSummary *summary = result->summaries;
    const ScaleRow *best = NULL;
    double least = greater(advice->outlook.speedup, SWEEP_WORTHWHILE);
    for (const ScaleRow *row = summary->first; row < summary->first + summary->count; row++)
        if (row->too_large && row->outlook.speedup > (best ? best->outlook.speedup : least))
            best = row;
    if (!best)
        return;
    bool threads = result->simulator && !best->protocol->threaded &&
                   simulator_runs(result->simulator, protocol_named("yawns-threads"));
    report_field(report, "passed_over", "processors", (Value){.number = best->used});
    report_field(report, "passed_over", "speedup", (Value){.number = best->outlook.speedup});
    report_field(report, "passed_over", "peak_bytes_per_node",
                 (Value){.number = best->peak_bytes_per_node});
    report_line(report, "Passed over", NULL,
                "%s %ss would give %s, but take %s on a node that has %s; spread them over more "
                "--nodes with fewer --cores%s",
                number_grouped((uint64_t)best->used).text, protocol_processor(best->protocol),
                value_figure(best->outlook.speedup, 3).text,
                number_bytes(best->peak_bytes_per_node).text,
                number_bytes(result->capacity.memory).text,
                threads ? ", or use threads, which share the model (--sync yawns-threads)" : "");
}

static const char *plan_in_words(Report *report, const ScaleRow *advice)
{
    return advice->used < 2 ? "on one processor"
                            : report_format(report, "on %s processors under %s (partition: %s)",
                                            number_grouped((uint64_t)advice->used).text,
                                            advice->protocol->title, advice->partition);
}

static void describe_runs(Report *report, const ScaleResult *result, const ScaleRow *advice)
{
    const Capacity *capacity = &result->capacity;
    double turns = ceil(capacity->runs / advice->concurrent_runs);
    double cores = capacity->nodes * capacity->cores;
    report_number(report, "runs", capacity->runs);
    report_number(report, "concurrent_runs", advice->concurrent_runs);
    report_number(report, "runs_seconds", turns * advice->seconds);
    report->headline =
        report_format(report, "Start %s of the %s run%s at a time, each %s.",
                      number_grouped((uint64_t)advice->concurrent_runs).text,
                      number_grouped((uint64_t)capacity->runs).text,
                      plural((uint64_t)capacity->runs), plan_in_words(report, advice));
    report_line(report, "All runs", NULL, "%s turn%s on %s core%s%s%s",
                number_grouped((uint64_t)turns).text, plural((uint64_t)turns),
                number_grouped((uint64_t)cores).text, plural((uint64_t)cores),
                isnan(advice->seconds) ? "" : ", in ",
                isnan(advice->seconds) ? "" : value_wall_time(turns * advice->seconds).text);
    if (advice->used > 1 && !capacity->alone.too_large)
        report_line(report, "Gain", "over sequential runs side by side", "%s",
                    value_figure(advice->runs_speedup, 3).text);
    if (capacity->alone.concurrent_runs < lesser(capacity->runs, cores))
        report_line(report, "Side by side", NULL, "memory has room for %s sequential runs of %s",
                    number_grouped((uint64_t)capacity->alone.concurrent_runs).text,
                    number_bytes(capacity->alone.peak_bytes_per_node).text);
}

void capacity_describe(Report *report, const ScaleResult *result)
{
    const Capacity *capacity = &result->capacity;
    const ScaleRow *advice = result->summaries->recommended;
    advice = advice ? advice : &capacity->alone;
    if (capacity->runs > 0)
        describe_runs(report, result, advice);
    if (!isnan(advice->seconds))
        describe_whole_run(report, result, advice);
    if (!isnan(advice->peak_bytes_per_node))
        report_line(report, "Memory",
                    result->recording->manifest->complete ? NULL
                                                          : "it may grow after what was recorded",
                    "%s%s%s", number_bytes(advice->peak_bytes_per_node).text,
                    advice->nodes > 1 ? " on the fullest node" : "",
                    capacity->alone.too_large ? "; a sequential run would not fit" : "");
    describe_passed_over(report, result, advice);
}
