/* Choosing how long to run, running, and measuring. */
#include "study/run.h"

#include "base/number.h"

#include <math.h>

/* Without --end, a run is about this long: in events, in seconds of spinning, and in steps. */
static const double usual_events = 2e7;
static const double usual_spinning = 3;
static const double fewest_steps = 20;
static const double most_steps = 1e5;

static Status check_measured(const Timebase *timebase, const RunSpec *run, const Outcome *outcome,
                             Diag *diag)
{
    for (uint32_t lp = 0; lp < outcome->tally.lps; lp++)
        if (outcome->tally.events[lp])
            return STATUS_OK;
    return FAIL_INPUT(diag,
                      "no window starts between the warm-up, at %s, and the end, at %s; raise "
                      "--end or lower --warmup",
                      times_show(timebase, run->warmup, 6).text,
                      times_show(timebase, run->end, 6).text);
}

Status run_execute(Pool *pool, Engine *engine, const RunSpec *run, const RunFiles *files,
                   Diag *diag, Outcome *outcome)
{
    SCRATCH(scratch);
    Output *log = NULL;
    Output *trace = NULL;
    const Timebase *timebase = &engine->scenario->timebase;
    if (run->warmup >= run->end)
        return FAIL_INPUT(
            diag, "the warm-up, to %s, lasts beyond the end, at %s; raise --end or lower --warmup",
            times_show(timebase, run->warmup, 6).text, times_show(timebase, run->end, 6).text);
    if (files->log.text)
        TRY(output_open(&scratch, files->log.text, diag, &log));
    if (files->trace)
        TRY(output_open(&scratch, files->trace, diag, &trace));
    TRY(engine_run(pool, engine, *run, log, trace, diag, outcome));
    TRY(check_measured(timebase, run, outcome, diag));
    if (log)
        TRY(output_commit(log));
    return trace ? output_commit(trace) : STATUS_OK;
}

/* The protocols that go event by event are some four times slower than YAWNS. */
static RunSpec choose_length(RunSpec run, const Scenario *scenario, const Engine *engine)
{
    double population = (double)scenario->population;
    double events =
        lesser(usual_events, usual_spinning / (run.event_cost * scenario->grain[0] + 1e-300));
    double budget = sync_has_windows(run.sync)
                        ? clamp(events, fewest_steps * population, most_steps * population)
                        : greater(events / 4, fewest_steps * population);
    if (isnan(run.end))
        run.end = (isnan(run.warmup) ? 0 : run.warmup) + engine_end_for(engine, run.sync, budget);
    if (isnan(run.warmup))
        run.warmup = run.end / 10;
    return run;
}

static Status observe(Pool *pool, RunResult *result)
{
    Tally *tally = &result->outcome.tally;
    Figures *figures = &result->observed.figures;
    bool windows = result->run.sync == SYNC_YAWNS;
    if (!windows)
        tally->sums[0] = (Sums){.windows = 1, .events = 1, .work = 1, .peak = 1};
    TRY(observed_from(pool, tally, &result->deployment.scenario, &result->observed));
    if (!windows)
        figures->events = figures->per_window = NAN;
    if (result->run.rebalance > 0)
        figures->mean_load = result->outcome.mean_load;
    return STATUS_OK;
}

/* Hubs are the LPs with the most senders, as in Pienta and Fujimoto. */
static Status average_nulls(const double *degree, double hub_fraction, RunResult *result)
{
    SCRATCH(scratch);
    uint32_t lps = result->deployment.scenario.lps;
    double *nulls;
    NEW(&scratch, nulls, lps);
    for (uint32_t lp = 0; lp < lps; lp++)
        nulls[lp] = (double)result->outcome.lp_nulls[lp];
    return hubleaf_classes(degree, nulls, lps, hub_fraction, &result->nulls);
}

/* LPs that each have a processor have nowhere to move, so the processes are the processors then. */
static Status deploy(Pool *pool, const RunStudySpec *spec, int processes, Diag *diag,
                     Deployment *deployment)
{
    MapSpec map = spec->deployment.map;
    TRY(input_load(pool, &spec->deployment.input, diag, &deployment->scenario,
                   &deployment->steady));
    if (spec->run.rebalance > 0 && !map.processors && !map.partition.text &&
        !deployment->scenario.mapping.processor)
        map.processors = (uint32_t)processes;
    return deployment_map(pool, &map, diag, deployment);
}

Status run_study(Pool *pool, const RunStudySpec *spec, Engine *engine, Diag *diag,
                 RunResult *result)
{
    SCRATCH(scratch);
    Scenario *scenario = &result->deployment.scenario;
    double *degree = NULL;
    *result = (RunResult){.processes = engine->comm.size};
    TRY(deploy(pool, spec, result->processes, diag, &result->deployment));
    if (sync_is_cmb(spec->run.sync))
        TRY(hubleaf_degrees(&scratch, scenario, &degree));
    TRY(engine_load(engine, scenario, diag));
    if (spec->run.rebalance == 0)
        graph_release(pool, &scenario->network.graph);
    result->run = choose_length(spec->run, scenario, engine);
    Costs costs = deployment_scenario_costs(&spec->deployment.map, scenario, NULL);
    result->run.work_cost = costs.event;
    result->run.migration_cost = costs.migration;
    TRY(run_execute(pool, engine, &result->run, &spec->files, diag, &result->outcome));
    TRY(observe(pool, result));
    return degree ? average_nulls(degree, spec->hub_fraction, result) : STATUS_OK;
}
