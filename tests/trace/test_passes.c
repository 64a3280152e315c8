/* The tuned passes over a trace, against the plainest way to the same numbers. */
#include "support.h"

#include "base/random.h"
#include "study/input/trace.h"
#include "trace/fit.h"
#include "trace/implied_causes.h"
#include "trace/replay.h"

#include <stdio.h>

enum { LPS = 20, EVENTS = 6000 };

static Recording recording_of(const char *path)
{
    Recording recording;
    TraceInputSpec spec = {.paths = &path, .path_count = 1, .warmup = NAN};
    OK(trace_input_load(&pool, &spec, &diag, &recording));
    return recording;
}

/* About three events a tick. Most come of a recent event, and some of none. With `far`, the last
 * comes of the first. */
static Recording random_recording(bool far)
{
    Random random = 1;
    FILE *file = fopen("trace", "w");
    uint32_t lp[EVENTS];
    fputs("source,target,send,receive\n", file);
    for (uint32_t i = 0; i < EVENTS; i++) {
        uint32_t cause = far && i == EVENTS - 1 ? 0 : i - 3 - random_below(&random, 50);
        lp[i] = random_below(&random, LPS);
        if (cause > i)
            fprintf(file, ",%u,0,%u\n", lp[i], i / 3);
        else
            fprintf(file, "%u,%u,%u%s,%u\n", (lp[cause] + (i % 9 == 0)) % LPS, lp[i], cause / 3,
                    i % 13 ? "" : ".5", i / 3);
    }
    fclose(file);
    return recording_of("trace");
}

static CriticalPath path_of(const Recording *recording, double from, double horizon)
{
    uint32_t *cause;
    CriticalPath path;
    OK(implied_causes_find(&pool, &recording->trace, recording->sending, recording->sends, &cause));
    OK(replay_critical_path(&recording->trace, &(PathSpec){recording->grain, cause, from, horizon},
                            &path));
    return path;
}

static CriticalPath plain_path(const TraceEvent *event, double from, double horizon)
{
    double depth[EVENTS];
    bool has_child[EVENTS] = {0};
    double latest[LPS] = {0};
    double runs = 0;
    CriticalPath path = {0};
    for (size_t i = 0; i < EVENTS; i++) {
        size_t cause = 0;
        while (cause < i &&
               (event[cause].time != event[i].sent || event[cause].target != event[i].source))
            cause++;
        has_child[cause] |= cause < i;
        depth[i] = fmax(latest[event[i].target], cause < i ? depth[cause] : 0);
        latest[event[i].target] = depth[i] += event[i].time >= from;
        path.work += event[i].time >= from;
        path.length = fmax(path.length, depth[i]);
    }
    for (size_t i = 0; i < EVENTS && event[i].time <= horizon; i++)
        if (!i || event[i - 1].time != event[i].time || event[i - 1].target != event[i].target) {
            runs++;
            path.childless += !has_child[i];
        }
    path.childless /= runs;
    return path;
}

TEST_EACH(the_critical_path_reaches_causes_near_and_far, 2)
{
    Recording recording = random_recording(_i);
    CriticalPath path = path_of(&recording, 300, 1900);
    CriticalPath whole = plain_path(recording.trace.event, 0, 1900);
    CriticalPath late = plain_path(recording.trace.event, 300, 1900);
    CLOSE(path.length, whole.length, 0);
    CLOSE(path.work, EVENTS, 0);
    CLOSE(path.childless, whole.childless, 0);
    CLOSE(path.late_parallelism, late.work / late.length, 1e-12);
}

/* Each LP sends to the one before it, all at one time. */
TEST(a_chain_of_instant_events_may_be_long)
{
    shell("awk 'BEGIN { print \"source,target,send,receive\\n,3000,0,1\"; for (i = 3000; i; i--) "
          "print i \",\" i - 1 \",1,1\" }' >trace");
    Recording recording = recording_of("trace");
    CLOSE(path_of(&recording, 0, 1).length, 3001, 0);
}

TEST(the_fit_counts_the_sampled_events_of_each_edge)
{
    Recording recording = random_recording(false);
    double expected[LPS][LPS] = {{0}};
    Fit fit;
    OK(fit_trace(&pool, &recording, &(ScenarioSpec){.lookahead = 0.25}, &diag, &fit));
    for (const TraceEvent *event = recording.trace.event; event < recording.trace.event + EVENTS;
         event++)
        if (event->source != NONE && event->sent >= recording.warmup && event->sent <= fit.horizon)
            expected[event->source][event->target]++;
    for (uint32_t source = 0; source < LPS; source++)
        for (uint32_t target = 0; target < LPS; target++)
            CLOSE(graph_weight(&fit.scenario.network.graph, source, target),
                  expected[source][target], 0);
}

TEST(an_answer_does_not_depend_on_the_threads)
{
    ck_assert_int_eq(shell("ep run --generate random:300:4 --end 150 --trace t.csv").status, 0);
    const char *answers[2];
    for (int i = 0; i < 2; i++) {
        Run run = shell("export OMP_NUM_THREADS=%d; ep trace t.csv --json --within 1e6 && ep scale "
                        "t.csv --processors 3,8 --partition block --json",
                        1 + 2 * i);
        ck_assert_msg(run.status == 0, "%s", run.err);
        answers[i] = run.out;
    }
    ck_assert(recording_of("t.csv").trace.count > THREADED_EVENTS);
    ck_assert(strcmp(answers[0], answers[1]) == 0);
}
