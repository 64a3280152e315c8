#include "support.h"

#include "engine_support.h"
#include "sim/heap.h"
#include "sim/protocols/calendar.h"

/* The increments are heavy-tailed, so that many events lie beyond the calendar's ring. */
TEST_EACH(the_calendar_gives_the_windows_that_a_heap_gives, 4)
{
    double lookahead = pow(30, _i - 2);
    Random random = _i;
    Calendar calendar;
    Events heap = {0};
    Events taken = {0};
    OK(calendar_open(&pool, lookahead, lookahead + 1, 300, &calendar));
    for (uint32_t token = 0; token < 300; token++)
        OK(events_append(&pool, &taken, &(Event){.token = token}));
    for (int window = 0; window < 1000; window++) {
        for (Event *event = taken.item; event < taken.item + taken.count; event++) {
            event->time += lookahead + pow(random_uniform(&random), -0.9) - 1;
            if (heap_push(&pool, &heap, event) != STATUS_OK)
                ck_abort();
        }
        OK(calendar_push(&calendar, taken.item, taken.count));
        ck_assert(calendar_earliest(&calendar) == heap_earliest(&heap));
        double end = heap_earliest(&heap) + lookahead;
        OK(calendar_take(&calendar, end, &taken));
        uint64_t balance = 0;
        while (heap_earliest(&heap) < end)
            balance += random_mix(heap_pop(&heap).token + 1);
        for (size_t i = 0; i < taken.count; i++)
            balance -= random_mix(taken.item[i].token + 1);
        ck_assert_uint_eq(balance, 0);
    }
}

/* Five events go round a ring in step: at times 1, 3, ..., 19. The costly LP sets the path. */
TEST(a_run_in_step_has_the_figures_counted_by_hand)
{
    Scenario scenario = scenario_of(
        "# directed\na b\nb c\nc d\nd e\ne a\n",
        (ScenarioSpec){.pdf.text = "const:1", .events.text = "1", .grain.text = "4,1,1,1,1"});
    Outcome outcome = outcome_of(&scenario, (RunSpec){.end = 21});
    ck_assert_uint_eq(outcome.counters.events, 50);
    ck_assert_uint_eq(outcome.windows, 10);
    ck_assert(outcome.work == 80 && outcome.critical_path == 40);
}

TEST(targets_are_drawn_by_weight)
{
    Scenario scenario = scenario_of("h a 1\nh b 2\nh c 7\n", (ScenarioSpec){0});
    const uint64_t *events = outcome_of(&scenario, (RunSpec){.end = 40000}).tally.events;
    CLOSE((double)events[1] / (double)events[0], 0.1, 0.015);
    CLOSE((double)events[3] / (double)events[0], 0.7, 0.005);
}

TEST(a_planted_causality_error_changes_the_digest)
{
    Scenario scenario = scenario_of("complete:8", (ScenarioSpec){0});
    uint64_t digest = outcome_of(&scenario, (RunSpec){.end = 100}).counters.digest;
    ck_assert_uint_eq(
        outcome_of(&scenario, (RunSpec){.end = 100, .overreach = -0.5}).counters.digest, digest);
    ck_assert_uint_ne(
        outcome_of(&scenario, (RunSpec){.end = 100, .overreach = 0.2}).counters.digest, digest);
    ck_assert_uint_ne(outcome_of(&scenario, (RunSpec){.end = 100, .seed = 1}).counters.digest,
                      digest);
}

/* The trend of Bonnet's table 9.11. */
TEST(cmb_sends_ever_more_nulls_as_a_complete_graph_grows)
{
    double before = 1;
    for (int lps = 3; lps <= 25; lps += 2) {
        double ratio = number_at(
            json_of(0, "ep run --generate complete:%d --sync cmb --end 300", lps), "event_ratio");
        ck_assert_double_lt(ratio, before);
        before = ratio;
    }
}

TEST(nulls_follow_the_rule_for_sending_them)
{
    const char *command = "ep run --generate attachment:60:2 --end 60 --events 1 --L 0.2 --sync";
    cJSON *blocked = json_of(0, "%s cmb", command);
    cJSON *eager = json_of(0, "%s cmb --nulls event", command);
    ck_assert_double_gt(number_at(eager, "null_messages"), number_at(blocked, "null_messages"));
    ck_assert_double_lt(number_at(json_of(0, "%s cmb-demand", command), "null_messages"),
                        number_at(blocked, "null_messages"));
    ck_assert_str_eq(string_at(eager, "digest"), string_at(blocked, "digest"));
    CLOSE(15 * number_at(blocked, "nulls_per_hub") + 45 * number_at(blocked, "nulls_per_leaf"),
          number_at(blocked, "null_messages"), 1e-9);
    ck_assert_double_gt(number_at(blocked, "nulls_per_hub"),
                        2 * number_at(blocked, "nulls_per_leaf"));
}

TEST(a_run_that_cannot_settle_says_so)
{
    put_file("g.edg", "a b 1\nb c 1e-9\nc d 1\n");
    cJSON *json = json_of(0, "ep verify g.edg --events 30,0,0,1 --budget 1e6");
    CLOSE(number_at(json, "settled"), false, 0);
    /* All but one of the events stay with a and b, where the steady state has half of them. */
    CLOSE(number_at(json, "finite_run.parallelism_mean_load"), 31.0 / 15, 1e-3);
}

TEST(chance_absorption_is_verified_by_replications)
{
    put_file("g.edg", "s a 1\ns c 2\na b\nb a\nc d\nd c\n");
    CLOSE(number_at(json_of(0, "ep verify g.edg --events 20,1,1,1,1 --precision 1"), "agrees"),
          true, 0);
}
