#include "support.h"

#include "base/number.h"

enum { SEEDS = 12 };

static Scenario random_scenario(uint64_t seed, double unit, double weight_scale, bool renamed)
{
    put_random_scenario(seed, unit, weight_scale, renamed);
    return scenario_of(get_file("g.edg"),
                       (ScenarioSpec){.lp_table.text = "lps.csv",
                                      .lookahead = unit * pow(10, (double)(seed % 5) / 2 - 1)});
}

TEST_EACH(the_two_solvers_agree, 2 * SEEDS)
{
    Scenario scenario = random_scenario(_i / 2, 1, 1, false);
    Prediction direct =
        prediction_of(&scenario, (PredictSpec){.model = _i % 2, .solver = SOLVER_DIRECT});
    Prediction iterated = prediction_of(
        &scenario, (PredictSpec){.model = _i % 2, .solver = SOLVER_ITERATE, .tolerance = 1e-10});
    ck_assert(direct.converged && iterated.converged);
    for (uint32_t lp = 0; lp < scenario.lps; lp++)
        CLOSE(iterated.figures.lp_events[lp], direct.figures.lp_events[lp], 1e-7);
}

/* Under Bonnet's model, an event is either in the current window or on its way to a later one. */
TEST_EACH(the_recurrence_conserves_events, SEEDS)
{
    Scenario scenario = random_scenario(_i, 1, 1, false);
    Prediction prediction = prediction_of(&scenario, (PredictSpec){.model = MODEL_BONNET});
    Recurrence recurrence;
    OK(recurrence_start(&pool, &scenario, prediction.landing, &recurrence));
    for (int window = 0; window < 30; window++, recurrence_step(&recurrence)) {
        double events = 0;
        for (uint32_t back = 0; back <= 3 && back < recurrence.window; back++)
            for (uint32_t lp = 0; lp < scenario.lps; lp++)
                events +=
                    recurrence_row(&recurrence, back)[lp] *
                    number_sum(prediction.landing[scenario.pdf_of[lp]].share + back, 4 - back);
        CLOSE(events, (double)scenario.population, 1e-9);
    }
}

TEST_EACH(names_weight_scale_and_time_unit_change_nothing, SEEDS)
{
    Scenario scenario = random_scenario(_i, 1, 1, false);
    Figures plain = prediction_of(&scenario, (PredictSpec){0}).figures;
    for (int change = 0; change < 3; change++) {
        scenario = random_scenario(_i, change == 0 ? 1e-6 : 1, change == 1 ? 1e9 : 1, change == 2);
        Figures changed = prediction_of(&scenario, (PredictSpec){0}).figures;
        CLOSE(changed.events, plain.events, 1e-7);
        CLOSE(changed.per_window, plain.per_window, 1e-7);
        CLOSE(changed.mean_load, plain.mean_load, 1e-9);
    }
    ck_assert(1 < plain.per_window && plain.per_window <= plain.mean_load &&
              plain.mean_load < scenario.lps);
}

TEST_EACH(untuned_scenarios_are_within_two_percent_of_a_run, 2 * SEEDS)
{
    put_random_scenario(100 + _i, 1, 1, false);
    cJSON *json =
        json_of(0, "ep verify g.edg --lp-table lps.csv --precision 0.4 --L %g %s",
                pow(10, _i % 7 / 2.0 - 2), _i % 4 == 1 ? "--processors 2 --partition metis" : "");
    ck_assert_double_eq_tol(number_at(json, "error_percent.events_per_window"), 0, 2);
    ck_assert_double_eq_tol(number_at(json, "error_percent.parallelism_per_window"), 0, 2);
}

static const char *const hard_cases[] = {
    "--generate complete:3 --events 1 --pdf normal:1.1:0.3 --L 2.4", /* the events bunch */
    "--generate star:40 --events 5 --L 0.02 --lp-table bursts.csv",  /* the hub answers at once */
    "apart.edg --events 2 --pdf weibull:2.4:0.25 --grain 1,1,1,20",  /* a costly LP on its own */
};

TEST_EACH(correlated_events_are_within_one_percent_of_a_run, COUNT_OF(hard_cases))
{
    put_file("bursts.csv", "lp,pdf\n0,gamma:0.5:0.05\n");
    put_file("apart.edg", "a b\nb c\nc a\nd d\n");
    cJSON *json = json_of(0, "ep verify %s", hard_cases[_i]);
    ck_assert_double_eq_tol(number_at(json, "error_percent.events_per_window"), 0, 1);
    ck_assert_double_eq_tol(number_at(json, "error_percent.parallelism_per_window"), 0, 1);
}

TEST(one_event_has_no_parallelism)
{
    Scenario scenario = scenario_of("ring:3", (ScenarioSpec){.events.text = "1,0,0"});
    Figures figures = prediction_of(&scenario, (PredictSpec){0}).figures;
    CLOSE(figures.events, 1, 1e-12);
    CLOSE(figures.per_window, 1, 1e-12);
}

TEST(constant_increments_get_a_warning)
{
    HOLDS(string_at(json_of(0, "ep --generate ring:5 --pdf const:1"), "warnings.0"), "in step");
}
