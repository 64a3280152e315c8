/* Timing short runs to find the cost of a message and of a barrier. */
#include "sim/calibrate/yawns.h"

#include "base/number.h"
#include "scenario/build.h"

enum { REPEATS = 2, BULK_LPS = 128, BULK_WINDOWS = 500, BARE_WINDOWS = 5000, FEWEST_WINDOWS = 50 };

/* Seconds. A slow network gets fewer windows. */
static const double longest_run = 0.2;
/* Two runs cannot be told apart by less than this share, so a message costs at least that. */
static const double resolution = 0.02;

Status calibrate_load(Pool *pool, Engine *engine, uint32_t lps, EdgeList *edges, const char *pdf,
                      uint32_t events, Diag *diag)
{
    Network network = {.directed = true};
    ScenarioSpec spec = {.lookahead = 1, .pdf.text = pdf};
    Scenario *scenario;
    NEW(pool, scenario, 1);
    FORMAT(pool, spec.events.text, "%u", events);
    for (uint32_t lp = 0; lp < lps; lp++)
        TRY(names_append_number(pool, &network.names, lp));
    TRY(graph_from_edges(pool, lps, edges, &network.graph));
    TRY(scenario_build(pool, &network, &spec, diag, scenario));
    return engine_load(engine, scenario, diag);
}

Status calibrate_ring(Pool *pool, Engine *engine, uint32_t lps, uint32_t stride, Diag *diag)
{
    EdgeList edges = {0};
    for (uint32_t lp = 0; lp < lps; lp++)
        TRY(edges_add(pool, &edges, lp, (lp + stride) % lps, 1));
    return calibrate_load(pool, engine, lps, &edges, "const:0", 1, diag);
}

/* Times a window in which each of `per_process` LPs sends one event `stride` LPs further on. */
static Status time_window(Engine *engine, uint32_t per_process, uint32_t stride, double windows,
                          Diag *diag, double *seconds)
{
    SCRATCH(scratch);
    uint32_t lps = per_process * (uint32_t)engine->comm.size;
    TRY(calibrate_ring(&scratch, engine, lps, stride, diag));
    Outcome outcome;
    TRY(engine_run(&scratch, engine, (RunSpec){.end = FEWEST_WINDOWS}, NULL, NULL, diag, &outcome));
    windows = clamp(floor(longest_run / outcome.seconds * FEWEST_WINDOWS), FEWEST_WINDOWS, windows);
    *seconds = HUGE_VAL;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        TRY(engine_run(&scratch, engine, (RunSpec){.end = windows}, NULL, NULL, diag, &outcome));
        *seconds = lesser(*seconds, outcome.seconds / (double)outcome.windows);
    }
    engine->scenario = NULL;
    return STATUS_OK;
}

Status calibrate(Engine *engine, Diag *diag, double *message, double *round)
{
    double bare;
    double local;
    double remote;
    TRY(time_window(engine, 1, 1, BARE_WINDOWS, diag, &bare));
    TRY(time_window(engine, BULK_LPS, 0, BULK_WINDOWS, diag, &local));
    uint32_t apart = engine->comm.nodes > 1 ? (uint32_t)engine->comm.cores : 1;
    TRY(time_window(engine, BULK_LPS, apart * BULK_LPS, BULK_WINDOWS, diag, &remote));
    *round = bare / ceil(log2(engine->comm.size));
    *message = greater(remote - local, resolution * local) / BULK_LPS;
    return STATUS_OK;
}
