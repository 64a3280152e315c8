/* ROSS writes a record to its event trace after each event. Here that file is the recorder, so the
 * adapter needs none of ROSS's headers or symbols, and a model may link ROSS statically. */
#include "../core/recorder.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A cause is remembered for so many events. */
enum { REMEMBERED = 4000000 };

/* Of work: as much is run again without the trace. */
static const double compared_ns = 3e9;
static const TickScale scale = {.real = true};

typedef struct {
    uint32_t source, target;
    float sent, received, wall_time;
    uint32_t size; /* of what the model adds */
} Record;

typedef struct {
    float time;
    uint64_t number; /* + 1 */
} Past;

/* An LP's events in the slices, in order. */
typedef struct {
    Past *item;
    size_t count, capacity;
} History;

static struct {
    Recorder *recorder;
    bool began;
    size_t unread;    /* bytes of the latest record */
    History *history; /* by LP */
    size_t histories;
    double least;   /* increment so far */
    double work;    /* ns */
    UsualCost cost; /* of the latest event */
    bool marked;
} run = {.least = HUGE_VAL};

static void remember(uint32_t lp, Past past)
{
    if (lp >= run.histories) {
        run.history = session_grow(run.history, run.histories, 2 * (size_t)lp + 1, sizeof(History));
        run.histories = 2 * (size_t)lp + 1;
    }
    History *own = &run.history[lp];
    size_t half = own->count / 2;
    if (own->count == own->capacity && half && own->item[half].number + REMEMBERED < past.number) {
        own->count -= half;
        memmove(own->item, own->item + half, own->count * sizeof past);
    } else if (own->count == own->capacity) {
        own->capacity = 2 * own->count + 4;
        own->item = session_grow(own->item, own->count, own->capacity, sizeof past);
    }
    own->item[own->count++] = past;
}

/* The trace names no cause, so it is taken to be the sender's last event at the send time. */
static uint64_t find_cause(uint32_t source, float sent)
{
    const History *own = source < run.histories ? &run.history[source] : &(History){0};
    size_t low = 0;
    for (size_t high = own->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (own->item[middle].time <= sent)
            low = middle + 1;
        else
            high = middle;
    }
    return low && own->item[low - 1].time == sent ? own->item[low - 1].number : 0;
}

/* ROSS has one lookahead, which even an LP's events for itself must keep. So every link has the
 * least increment of all, less what rounding to 32 bits may have added. */
static void note_increment(const Record *record, uint32_t source, uint32_t target)
{
    Links *links = &run.recorder->links;
    double rounding = (double)nextafterf(record->received, INFINITY) - record->received;
    double increment = fmax((double)record->received - record->sent - rounding, 0);
    if (increment < run.least) {
        run.least = 0.999 * increment; /* so that it seldom falls again */
        for (size_t i = 0; i < links->slots; i++)
            links->slot[i].least = tick_of(&scale, run.least);
    }
    if (source != target)
        links_note(links, source, target, tick_of(&scale, run.least));
}

/* Tells the time so far, or 0 for the whole run, and an event's mean ns. The model may have set a
 * locale, so there is no decimal mark. */
static void mark(bool whole)
{
    const Recorder *recorder = run.recorder;
    double end = whole ? 0 : tick_value(&scale, recorder->now);
    if (!run.marked && recorder->events)
        session_tell("traced", "%.0fe-12 %.0fe-3", 1e12 * end,
                     1e3 * run.work / (double)recorder->events);
    run.marked = true;
}

static void finish(int status, void *unused)
{
    (void)unused;
    if (run.recorder)
        mark(status == 0 && !run.recorder->stopped);
    recorder_close(run.recorder, status == 0);
    run.recorder = NULL;
}

/* The event is over by now, so the recorder is given its cost. */
static void add_event(const Record *record)
{
    Recorder *recorder = run.recorder;
    int64_t cost = stopwatch_lap(&recorder->watch);
    uint32_t target = lps_intern(&recorder->lps, record->target);
    uint32_t source = lps_intern(&recorder->lps, record->source);
    note_increment(record, source, target);
    if (recorder_advance(recorder, target, tick_of(&scale, record->received))) {
        uint64_t cause = find_cause(source, record->sent);
        recorder_set_origin(recorder, (Origin){.cause = cause,
                                               .source = cause || record->sent > 0 ? source : NO_LP,
                                               .sent = tick_of(&scale, record->sent)});
        remember(target, (Past){record->received, recorder->events});
    }
    if (recorder->stopped)
        exit(EXIT_SUCCESS);
    recorder->untimed = true;
    recorder->usual = &run.cost;
    run.cost.mean = (float)cost;
    run.work += (double)cost;
    if (run.work > compared_ns)
        mark(false);
    stopwatch_skip(&recorder->watch);
}

/* The stream has no buffer, so each record begins a call. */
static ssize_t take_bytes(void *unused, const char *bytes, size_t count)
{
    Record record = {0};
    bool begins = !run.unread && count >= sizeof record;
    (void)unused;
    if (!run.began) {
        run.began = true;
        run.recorder = recorder_open(scale);
        on_exit(finish, NULL);
    }
    if (begins) {
        memcpy(&record, bytes, sizeof record);
        run.unread = sizeof record + record.size;
    }
    if (count > run.unread)
        session_refuse(
            "this ROSS writes its event trace in a form that we do not know; use ROSS 8");
    run.unread -= count;
    if (run.recorder && begins)
        add_event(&record);
    return (ssize_t)count;
}

/* adapters/preload comes first, and passes every fopen on to this. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
__attribute__((visibility("default"))) FILE *fopen64(const char *path, const char *mode)
{
    const char *name = path ? strrchr(path, '/') : NULL;
    if (!name || strcmp(name, "/ephold-evtrace.bin") != 0) {
        FILE *(*real)(const char *, const char *);
        *(void **)&real = dlsym(RTLD_NEXT, "fopen64");
        return real(path, mode);
    }
    FILE *trace = fopencookie(NULL, mode, (cookie_io_functions_t){.write = take_bytes});
    if (trace)
        setvbuf(trace, NULL, _IONBF, 0);
    return trace;
}
