/* Each study is called with a spec and no command line. */
#include "support.h"

#include "study/batch.h"
#include "study/hubleaf.h"
#include "study/scale.h"
#include "study/trace.h"

#include <math.h>

static DeploymentSpec star_of(int lps)
{
    return (DeploymentSpec){.input = {.generate.text = text_of("star:%d", lps),
                                      .scenario = {.lookahead = 1, .seed = 1}},
                            .map.costs = {.event = 1e-5}};
}

static const PredictSpec usual = {.offset = NAN, .tolerance = 1e-5};

/* Every other event of a star is at its centre. */
TEST(a_forecast_of_a_star_is_capped_at_two)
{
    PredictResult result;
    OK(predict_study(&pool, &(PredictStudySpec){star_of(9), usual}, &diag, &result));
    CLOSE(result.prediction.figures.mean_load, 2, 1e-12);
    ck_assert_int_eq(result.outlook.limit, LIMIT_HOT_LP);
}

TEST(a_sweep_with_free_messages_gives_the_per_window_parallelism)
{
    Engine engine = {.comm = COMM_ALONE};
    ScaleResult result;
    ScaleSpec spec = {.deployment = star_of(9), .predict = usual};
    OK(scale_study(&pool, &spec, &engine, &diag, &result));
    const ScaleRow *peak = result.summaries->peak;
    CLOSE(peak->outlook.speedup, peak->outlook.figures.per_window, 1e-12);
    ck_assert(peak->outlook.speedup > 1.8 && peak->outlook.speedup <= 2);
}

TEST(a_run_its_log_and_its_trace_tell_one_story)
{
    Engine engine = {.comm = COMM_ALONE};
    RunResult run;
    Check check;
    TraceResult *result = pool_alloc(&pool, 1, sizeof *result);
    RunStudySpec spec = {.deployment = star_of(5),
                         .run = {.end = 2000, .seed = 1},
                         .files = {.log.text = "log", .trace = "trace"}};
    OK(run_study(&pool, &spec, &engine, &diag, &run));
    engine_close(&engine);
    OK(compare_study(&pool, &(CompareSpec){star_of(5), usual, 0.02, (const char *[]){"log"}, 1, 0},
                     &diag, &check));
    OK(trace_study(
        &pool, &(TraceStudySpec){.input = {.paths = (const char *[]){"trace"}, .path_count = 1}},
        &diag, result));
    ck_assert_int_eq(check_finding(&check), FINDING_SOUND);
    CLOSE(check.observed.figures.per_window, run.observed.figures.per_window, 1e-12);
    CLOSE(result->replay.observed.figures.per_window, run.observed.figures.per_window, 1e-12);
}

static Status specify_star(const void *context, Case *item, CaseSpec *spec)
{
    *spec = *(const CaseSpec *)context;
    spec->verify.deployment.input.generate = (Setting){item->path, "recipe"};
    return STATUS_OK;
}

TEST(a_batch_verifies_each_case_and_survives_a_bad_one)
{
    Engine engine = {.comm = COMM_ALONE};
    CaseSpec each = {.verify = {star_of(3), usual, 0.02, 0.01, 1e6, {.end = NAN, .warmup = NAN}},
                     .runs = true};
    BatchSpec spec = {.specify = specify_star, .context = &each};
    Batch batch;
    OK(names_append(&pool, &spec.paths, "moon:3"));
    OK(names_append(&pool, &spec.paths, "star:4"));
    OK(batch_study(&pool, &spec, &engine, &diag, &batch));
    ck_assert_int_eq(batch.cases[0].status, STATUS_INPUT);
    ck_assert(batch.cases[1].status == STATUS_OK &&
              batch.cases[1].check->verdict.answer == ANSWER_AGREES);
}

TEST(a_power_law_needs_no_graph)
{
    HubLeafResult result;
    HubLeafStudySpec spec = {.input.scenario.lookahead = 1,
                             .predict = usual,
                             .laws = {.lambda = {(double[]){3}, 1},
                                      .lps = {(double[]){1e4}, 1},
                                      .hub_fraction = 0.25,
                                      .min_degree = 1}};
    OK(hubleaf_study(&pool, &spec, &diag, &result));
    CLOSE(result.rows->parallelism, 1e4 * 2 / sqrt(1e4), 1e-12);
}
