/* After a rollback an LP goes back in time, and executes again what it has executed before. Equal
 * records alone prove nothing, since a burst has them too. */
#include "trace/read/rollback.h"

#include "base/sort.h"

enum { SAMPLE_EVENTS = 1 << 17 };

/* With more of its records behind than this, a file is in no order at all. */
static const double shuffled_share = 0.75;

typedef struct {
    TraceEvent event;
    /* Its LP has a record above it that is later, and one that was sent later. That is never so in
     * a file that is by either time. */
    bool behind;
} Record;

static int compare(const TraceEvent *a, const TraceEvent *b)
{
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    if (a->sent != b->sent)
        return a->sent < b->sent ? -1 : 1;
    return (a->source > b->source) - (a->source < b->source);
}

static bool record_before(const Record *a, const Record *b, const void *context)
{
    (void)context;
    int order = compare(&a->event, &b->event);
    return order ? order < 0 : a->behind < b->behind;
}
SORT_DEFINE(sort_records, Record, record_before)

static Status take_sample(const Trace *trace, Record *sample, size_t count, size_t *behind)
{
    SCRATCH(scratch);
    struct {
        double sent, time;
    } * latest;
    NEW(&scratch, latest, trace->names.count);
    *behind = 0;
    for (size_t i = 0; i < count; i++) {
        TraceEvent event = trace->event[i];
        uint32_t lp = event.target;
        sample[i] = (Record){event, event.time < latest[lp].time && event.sent < latest[lp].sent};
        *behind += sample[i].behind;
        latest[lp].time = greater(latest[lp].time, event.time);
        latest[lp].sent = greater(latest[lp].sent, event.sent);
    }
    return STATUS_OK;
}

Status rollback_warn(const Trace *trace, const char *place, Diag *diag)
{
    SCRATCH(scratch);
    size_t count = trace->count < SAMPLE_EVENTS ? trace->count : SAMPLE_EVENTS;
    size_t behind;
    Record *sample;
    NEW(&scratch, sample, count);
    TRY(take_sample(trace, sample, count, &behind));
    if (!behind || (double)behind > shuffled_share * (double)count)
        return STATUS_OK;
    sort_records(sample, count, NULL);
    for (const Record *record = sample + 1; record < sample + count; record++)
        if (record->behind && !record[-1].behind && !compare(&record->event, &record[-1].event)) {
            diag_warn(diag,
                      "%s: seems to hold rolled-back events, which count as work: LP '%.80s' goes "
                      "back and executes its event at %s again; trace a sequential run, or only "
                      "the committed events (in ROSS, --event-trace=3)",
                      place, names_get(&trace->names, record->event.target),
                      times_show(&trace->timebase, trace->origin + record->event.time, 9).text);
            break;
        }
    return STATUS_OK;
}
