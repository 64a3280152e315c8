/* What the calls of ephold_trace.h do under `ephold-predict record`. */
#include "../core/recorder.h"
#include "../ephold_trace.h"

#include <stdlib.h>

static struct {
    TickScale scale;
    Recorder *recorder; /* from the first event on, which ends the set-up */
    bool began, asks;
    Lps lps; /* and the links, until then */
    Links links;
    Tick planned_end;
} run;

static void open_run(const char *unit, bool real)
{
    session_hide_from_children();
    run.scale = (TickScale){.unit = unit ? strdup(unit) : NULL, .real = real};
    run.began = false;
}

static void start_recorder(void)
{
    run.began = true;
    run.recorder = recorder_open(run.scale);
    if (!run.recorder)
        return;
    run.recorder->lps = run.lps;
    run.recorder->links = run.links;
    run.recorder->links_complete = run.links.stated;
    run.recorder->planned_end = run.planned_end;
    run.lps = (Lps){0};
    run.links = (Links){0};
}

static void finish(bool complete)
{
    recorder_close(run.recorder, complete);
    run.recorder = NULL;
}

static void begin(bool caused, uint64_t cause, uint64_t source, Tick sent, uint64_t key, Tick now)
{
    if (!run.began)
        start_recorder();
    Recorder *recorder = run.recorder;
    if (!recorder)
        return;
    uint32_t lp = lps_intern(&recorder->lps, key);
    Origin origin = {.cause = caused ? cause + 1 : 0,
                     .source = caused ? lps_intern(&recorder->lps, source) : NO_LP,
                     .sent = sent};
    if (now < recorder->now)
        session_refuse("an event of LP %" PRIu64 " at time %g follows one at %g; record a "
                       "sequential run, whose events are in order",
                       key, tick_value(&run.scale, now), tick_value(&run.scale, recorder->now));
    if (caused && origin.source != lp)
        links_note(&recorder->links, origin.source, lp,
                   run.scale.real ? tick_of(&run.scale, tick_value(&run.scale, now) -
                                                            tick_value(&run.scale, sent))
                                  : now - sent);
    if (recorder_advance(recorder, lp, now))
        recorder_set_origin(recorder, origin);
    if (recorder->stopped && !run.asks)
        exit(EXIT_SUCCESS);
}

static void close_run(void)
{
    finish(true);
}

/* A program that exits without closing its trace may have failed. */
__attribute__((destructor)) static void close_at_exit(void)
{
    finish(false);
}

static bool is_stopping(void)
{
    run.asks = true;
    return run.recorder && run.recorder->stopped;
}

static void state_link(uint64_t source, uint64_t target, Tick delay, bool tied)
{
    Lps *lps = run.recorder ? &run.recorder->lps : &run.lps;
    uint32_t from = lps_intern(lps, source);
    links_state(run.recorder ? &run.recorder->links : &run.links, from, lps_intern(lps, target),
                delay, tied);
}

static Tick note_end(Tick end)
{
    return run.planned_end = end;
}

static int keep_rank(uint64_t lp, int rank)
{
    (void)lp;
    return rank;
}

static void ignore_phase(EpholdPhase phase)
{
    (void)phase;
}

__attribute__((visibility("default"))) const EpholdHooks ephold_hooks_1 = {.open = open_run,
                                                                           .begin = begin,
                                                                           .close = close_run,
                                                                           .stopping = is_stopping,
                                                                           .link = state_link,
                                                                           .until = note_end,
                                                                           .rank = keep_rank,
                                                                           .phase = ignore_phase};
