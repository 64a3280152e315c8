/* Scripts, from scenarios and from steps in disorder. */
#include "support.h"

#include "timing/event_graph/sample.h"

TEST(a_drawn_script_has_the_steady_loads_and_steps)
{
    Scenario scenario =
        scenario_of("a b\nb c\n", (ScenarioSpec){.lookahead = 2, .pdf.text = "exp:1"});
    Prediction prediction = prediction_of(&scenario, (PredictSpec){0});
    Script script;
    double hub = 0;
    OK(script_draw(&pool, &scenario, &prediction.steady, &diag, &script));
    for (uint32_t i = 0; i < script.count; i++) {
        const Step *step = &script.step[i];
        hub += step->lp == 1;
        if ((i && step[-1].time > step->time) ||
            (step->cause != NONE && script.step[step->cause].time + 2 > step->time))
            ck_abort_msg("step %u is out of order", i);
    }
    CLOSE(hub / script.count, 0.5, 0.001);
    CLOSE(script.count / script.end, 30 / 3.0, 0.01);
    ck_assert_uint_eq(script.children.first[script.count], script.count - 30);
}

TEST(a_cause_comes_first_at_one_time_and_a_circle_is_broken)
{
    const Step steps[] = {{5, 0, 1, 1}, {5, 1, 2, 1}, {1, 2, NONE, 1}, {7, 3, 4, 1}, {7, 4, 3, 1}};
    Script script = {.step = pool_alloc(&pool, COUNT_OF(steps), sizeof *steps),
                     .count = COUNT_OF(steps)};
    memcpy(script.step, steps, sizeof steps);
    OK(script_complete(&pool, &script));
    const uint32_t lps[] = {2, 1, 0, 4, 3};
    const uint32_t causes[] = {NONE, 0, 1, NONE, 3};
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        ck_assert(script.step[i].lp == lps[i] && script.step[i].cause == causes[i]);
}
