/* ROSS's gvt.bin. Each process writes its samples in bursts, so a window is complete only when
 * every LP has reported it. */
#include "measure/log_ross.h"

#include "io/text_time.h"
#include <inttypes.h>
#include <string.h>

enum { LP_RECORD = 2, LARGEST_TYPE = 16, LARGEST_RECORD = 1 << 20 };

typedef struct {
    int32_t type, size;
    double gvt, wall_time;
} RecordHead;

typedef struct {
    uint32_t pe, kp, lp, events;
} LpSample;

typedef struct {
    double gvt;
    uint32_t reports;
    uint32_t *events;
} Pending;

typedef struct {
    Pool *pool;
    LogReader *reader;
    Text *text;
    uint64_t record;
    uint64_t *samples; /* how many each LP has reported */
    Pending *pending;  /* the windows from number `closed` on */
    size_t pending_count, capacity;
    uint64_t closed;
    double previous_gvt;
} Ross;

static void close_oldest(Ross *ross)
{
    Pending oldest = ross->pending[0];
    memmove(ross->pending, ross->pending + 1, --ross->pending_count * sizeof oldest);
    for (uint32_t lp = 0; lp < ross->reader->scenario->lps; lp++)
        if (oldest.events[lp])
            log_count(ross->reader, lp, oldest.events[lp]);
    if (ross->reader->count) /* a sample counts the events since the one before */
        log_close_window(ross->reader, ross->previous_gvt);
    ross->previous_gvt = oldest.gvt;
    ross->closed++;
    pool_release(ross->pool, oldest.events);
}

static Status add_sample(Ross *ross, double gvt, const LpSample *sample)
{
    const Scenario *scenario = ross->reader->scenario;
    uint32_t lp = log_numbered_lp(scenario, sample->lp);
    if (lp == NONE)
        return FAIL_AT(ross->text,
                       "record %" PRIu64 " is for LP %u, which the graph does not have; compare "
                       "the log with the graph that it was run on",
                       ross->record, sample->lp);
    size_t window = (size_t)(ross->samples[lp]++ - ross->closed);
    if (window == ross->pending_count) {
        RESERVE(ross->pool, ross->pending, ross->capacity, window + 1);
        ross->pending[window] = (Pending){.gvt = gvt};
        NEW(ross->pool, ross->pending[window].events, scenario->lps);
        ross->pending_count++;
    }
    ross->pending[window].events[lp] = sample->events;
    if (++ross->pending[window].reports == scenario->lps)
        close_oldest(ross);
    return STATUS_OK;
}

static Status read_record(Ross *ross, bool *ended)
{
    const char *bytes;
    RecordHead head = {0};
    ross->record++;
    TRY(text_bytes(ross->text, sizeof head, &bytes));
    *ended = !bytes && ross->text->at == ross->text->end;
    if (*ended)
        return STATUS_OK;
    if (bytes) {
        memcpy(&head, bytes, sizeof head);
        if (head.type < 0 || head.type > LARGEST_TYPE || head.size > LARGEST_RECORD ||
            head.size < (head.type == LP_RECORD ? (int32_t)sizeof(LpSample) : 1))
            return FAIL_AT(
                ross->text,
                "record %" PRIu64
                " is not one of ROSS's gvt.bin; for an evtrace.bin, use the trace command",
                ross->record);
        TRY(text_bytes(ross->text, (size_t)head.size, &bytes));
    }
    if (!bytes)
        return FAIL_AT(ross->text,
                       "record %" PRIu64
                       " is cut short; copy the file again, or let the run finish",
                       ross->record);
    if (head.type != LP_RECORD)
        return STATUS_OK;
    LpSample sample;
    memcpy(&sample, bytes, sizeof sample);
    if (ross->reader->warmup > 0) /* nothing else is measured against its times, which are bare */
        TRY(times_adopt_at(&ross->reader->scenario->timebase, ross->text,
                           (Time){head.gvt, UNIT_NONE}, &head.gvt));
    return add_sample(ross, head.gvt, &sample);
}

Status log_read_ross(LogReader *reader, Text *text)
{
    Ross ross = {.pool = text->pool, .reader = reader, .text = text};
    RESERVE(ross.pool, ross.pending, ross.capacity, 1);
    NEW(ross.pool, ross.samples, reader->scenario->lps);
    for (bool ended = false; !ended;)
        TRY(read_record(&ross, &ended));
    if (ross.pending_count)
        return FAIL_AT(
            text,
            "sample %" PRIu64
            " covers %u of the graph's %u LPs; the log is cut short, or is from another graph",
            ross.closed + 1, ross.pending[0].reports, reader->scenario->lps);
    if (!ross.closed)
        return FAIL_AT(text, "holds no samples of LPs; run ROSS with --engine-stats=1 --lp-data=1");
    return STATUS_OK;
}
