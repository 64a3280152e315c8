/* Timing short runs in which null messages are all that happens. */
#include "sim/calibrate/cmb.h"

#include "base/number.h"
#include "sim/calibrate/yawns.h"

enum { REPEATS = 2, BULK_LPS = 512, SPARSE = 3, DENSE = 24, BULK_NULLS = 500000, EXCHANGES = 4000 };

/* Each LP sends to `degree` others of its own process, one drawn from each stretch of them. If
 * `mixed`, every second one is of the next process instead. */
static Status add_bulk_edges(Pool *pool, uint32_t lps, uint32_t degree, bool mixed, EdgeList *edges)
{
    Random random = random_stream(1, degree);
    uint32_t stretch = (BULK_LPS - 1) / degree;
    for (uint32_t lp = 0; lp < lps; lp++)
        for (uint32_t i = 0; i < degree; i++) {
            uint32_t ahead = 1 + i * stretch + random_below(&random, stretch);
            uint32_t first = (lp - lp % BULK_LPS + (mixed && i % 2 ? BULK_LPS : 0)) % lps;
            TRY(edges_add(pool, edges, lp, first + (lp + ahead) % BULK_LPS, 1));
        }
    return STATUS_OK;
}

/* The fewest seconds for each null message that a process sends, while every LP waits for one event
 * at the end. It uses up `edges`. */
static Status time_nulls(Pool *pool, Engine *engine, uint32_t lps, EdgeList *edges,
                         uint32_t lookaheads, Diag *diag, double *seconds)
{
    const char *pdf;
    FORMAT(pool, pdf, "const:%u", lookaheads);
    TRY(calibrate_load(pool, engine, lps, edges, pdf, 1, diag));
    *seconds = HUGE_VAL;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        Outcome outcome;
        RunSpec run = {.sync = SYNC_CMB, .end = lookaheads + 1};
        TRY(engine_run(pool, engine, run, NULL, NULL, diag, &outcome));
        *seconds =
            lesser(*seconds, outcome.seconds * engine->comm.size / (double)outcome.counters.nulls);
    }
    engine->scenario = NULL;
    return STATUS_OK;
}

static Status time_bulk(Engine *engine, uint32_t degree, bool mixed, Diag *diag, double *seconds)
{
    SCRATCH(scratch);
    uint32_t lps = BULK_LPS * (uint32_t)engine->comm.size;
    EdgeList edges = {0};
    TRY(add_bulk_edges(&scratch, lps, degree, mixed, &edges));
    return time_nulls(&scratch, engine, lps, &edges, BULK_NULLS / BULK_LPS / degree, diag, seconds);
}

/* A ring with one LP on each process. */
static Status time_exchange(Engine *engine, Diag *diag, double *seconds)
{
    SCRATCH(scratch);
    uint32_t lps = (uint32_t)engine->comm.size;
    EdgeList edges = {0};
    for (uint32_t lp = 0; lp < lps; lp++)
        TRY(edges_add(&scratch, &edges, lp, (lp + 1) % lps, 1));
    return time_nulls(&scratch, engine, lps, &edges, EXCHANGES, diag, seconds);
}

/* At degree d, a null message takes null + visit / d. */
Status calibrate_cmb(Engine *engine, Diag *diag, NullCosts *costs)
{
    double sparse;
    double dense;
    double mixed;
    TRY(time_bulk(engine, SPARSE, false, diag, &sparse));
    TRY(time_bulk(engine, DENSE, false, diag, &dense));
    TRY(time_bulk(engine, DENSE, true, diag, &mixed));
    costs->visit = clamp((sparse - dense) / (1.0 / SPARSE - 1.0 / DENSE), 0, DENSE * dense);
    costs->null = dense - costs->visit / DENSE;
    costs->remote_null = costs->null + 2 * greater(mixed - dense, 0);
    return time_exchange(engine, diag, &costs->exchange);
}
