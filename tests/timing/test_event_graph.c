/* Event graphs, from scenarios and from steps in disorder. */
#include "support.h"

#include "timing/event_graph/sample.h"

TEST(a_drawn_event_graph_has_the_steady_loads_and_steps)
{
    Scenario scenario =
        scenario_of("a b\nb c\n", (ScenarioSpec){.lookahead = 2, .pdf.text = "exp:1"});
    Prediction prediction = prediction_of(&scenario, (PredictSpec){0});
    EventGraph event_graph;
    double hub = 0;
    OK(event_graph_sample(&pool, &scenario, &prediction.steady, &diag, &event_graph));
    for (uint32_t i = 0; i < event_graph.count; i++) {
        const Step *step = &event_graph.step[i];
        hub += step->lp == 1;
        if ((i && step[-1].time > step->time) ||
            (step->cause != NONE && event_graph.step[step->cause].time + 2 > step->time))
            ck_abort_msg("step %u is out of order", i);
    }
    CLOSE(hub / event_graph.count, 0.5, 0.001);
    CLOSE(event_graph.count / event_graph.end, 30 / 3.0, 0.01);
    ck_assert_uint_eq(event_graph.children.first[event_graph.count], event_graph.count - 30);
}

TEST(a_cause_comes_first_at_one_time_and_a_circle_is_broken)
{
    const Step steps[] = {{5, 0, 1, 1}, {5, 1, 2, 1}, {1, 2, NONE, 1}, {7, 3, 4, 1}, {7, 4, 3, 1}};
    EventGraph event_graph = {.step = pool_alloc(&pool, COUNT_OF(steps), sizeof *steps),
                              .count = COUNT_OF(steps)};
    memcpy(event_graph.step, steps, sizeof steps);
    OK(event_graph_complete(&pool, &event_graph));
    const uint32_t lps[] = {2, 1, 0, 4, 3};
    const uint32_t causes[] = {NONE, 0, 1, NONE, 3};
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        ck_assert(event_graph.step[i].lp == lps[i] && event_graph.step[i].cause == causes[i]);
}
