#include "engine_support.h"

#include "support.h"

static void close_engine(void *engine)
{
    engine_close(engine);
}

Engine *engine_alone(void)
{
    Engine *engine = pool_alloc(&pool, 1, sizeof *engine);
    engine->comm = COMM_ALONE;
    OK(pool_defer(&pool, close_engine, engine));
    return engine;
}

Outcome outcome_of(const Scenario *scenario, RunSpec spec)
{
    Engine *engine = engine_alone();
    Outcome outcome;
    OK(engine_load(engine, scenario, &diag));
    OK(engine_run(&pool, engine, spec, NULL, NULL, &diag, &outcome));
    return outcome;
}
