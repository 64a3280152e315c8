/* What the calls of ephold_trace.h do in a launch, and in the trials of verify and tune. */
#include "../core/meter.h"
#include "../core/plan.h"
#include "../ephold_trace.h"

#include <stdlib.h>

static struct {
    TickScale scale;
    const Plan *plan;
    uint32_t rank;
    Tick end;
    Lps lps;
    Links links;
    Meter meter;
    bool began, asked; /* the second for a rank */
} run;

static void open_run(const char *unit, bool real)
{
    session_hide_from_children();
    run.scale = (TickScale){.unit = unit ? strdup(unit) : NULL, .real = real};
    run.plan = plan_get();
    run.rank = run.plan ? session_rank() : 0;
    run.end = session_end(&run.scale);
}

static void start(void)
{
    run.began = true;
    if (run.plan && !run.asked)
        session_refuse("the program never asks for the plan; put each LP on the rank that "
                       "ephold_trace_rank gives");
    if (run.plan && run.links.stated)
        plan_check(run.plan, &run.lps, &run.links, &run.scale);
    meter_open(&run.meter);
    run.meter.in_rounds = run.plan;
}

static void close_run(void)
{
    meter_close(&run.meter, run.rank, &run.lps);
}

static void begin(bool caused, uint64_t cause, uint64_t source, Tick sent, uint64_t key, Tick now)
{
    (void)cause;
    (void)sent;
    if (!run.began)
        start();
    if (!run.meter.active)
        return;
    if (now >= run.end && run.plan)
        session_refuse("the program runs on past the end of a trial; stop at the time that "
                       "ephold_trace_until gives");
    if (now >= run.end) {
        close_run();
        exit(EXIT_SUCCESS);
    }
    meter_enter(&run.meter, PHASE_WORK);
    meter_count(&run.meter, lps_intern(&run.lps, key));
    run.meter.messages +=
        run.plan && caused && source != key && plan_processor(run.plan, source, NULL) != run.rank;
}

static bool is_stopping(void)
{
    return false;
}

static void state_link(uint64_t source, uint64_t target, Tick delay, bool tied)
{
    uint32_t from = lps_intern(&run.lps, source);
    links_state(&run.links, from, lps_intern(&run.lps, target), delay, tied);
}

static Tick limit_end(Tick end)
{
    return end < run.end ? end : run.end;
}

static int find_rank(uint64_t lp, int otherwise)
{
    run.asked = true;
    return run.plan ? (int)plan_processor(run.plan, lp, NULL) : otherwise;
}

/* Messages are counted only as their events run, so every window is taken to have had some. */
static void enter_phase(EpholdPhase phase)
{
    if (!run.began)
        start();
    if (!run.plan)
        return;
    if (phase == EPHOLD_WAITING)
        meter_enter(&run.meter, PHASE_WORK); /* which ends the wait before, if nothing has */
    run.meter.handled = 1;
    run.meter.windows += phase == EPHOLD_WAITING;
    meter_enter(&run.meter, phase == EPHOLD_WAITING ? PHASE_WAIT : PHASE_MESSAGES);
}

__attribute__((visibility("default"))) const EpholdHooks ephold_hooks_1 = {.open = open_run,
                                                                           .begin = begin,
                                                                           .close = close_run,
                                                                           .stopping = is_stopping,
                                                                           .link = state_link,
                                                                           .until = limit_end,
                                                                           .rank = find_rank,
                                                                           .phase = enter_phase};
