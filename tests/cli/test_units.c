/* Units of time, from the options and the files to the answers. */
#include "base/random.h"
#include "support.h"

static double events_of(const char *arguments)
{
    return number_at(json_of(0, "ep --generate star:6 %s", arguments), "events_per_window");
}

static const char *const alike[][2] = {
    {"--L 1 --pdf exp:mean=2.5", "--L 1ms --pdf exp:2500us"},
    {"--L 1 --pdf exp:0.4", "--L 1000ns --pdf exp:0.4 --time-unit us"},
    {"--L 1 --pdf uniform:0:3", "--L '1 s' --pdf uniform:0:3000ms"},
    {"--L 1 --pdf gamma:2:1.1", "--L 1us --pdf gamma:2:0.0011ms"},
    {"--L 1 --pdf normal:-1:3", "--L 1us --pdf normal:-1us:3000ns"},
    {"--L 1", "--L 7us"},
    {"--L 1 --pdf empirical:bare.txt", "--L 1ms --pdf empirical:values.txt"},
    {"--L 1 --pdf empirical:bare.txt", "--L 1ms --pdf empirical:heading.txt"},
    {"--L 1 --lp-table bare.csv", "--L 1000us --lp-table heading.csv"},
    {"--L 1 --model bonnet --offset 0.25", "--L 1ms --model bonnet --offset 250us"},
};

TEST_EACH(the_unit_changes_nothing, COUNT_OF(alike))
{
    put_file("bare.txt", "0.51\n2.3\n3.7\n");
    put_file("values.txt", "510us\n2.3 ms\n0.0037s\n");
    put_file("heading.txt", "increment (us)\n510\n2300\n3700\n");
    put_file("bare.csv", "lp,pdf\n1,exp:0.25\n2,lognormal:0.5:1\n3,const:2\n");
    put_file("heading.csv", "lp,pdf (ms)\n1,exp:0.25\n2,lognormal:0.5:1\n3,const:2000us\n");
    CLOSE(events_of(alike[_i][1]), events_of(alike[_i][0]), 1e-7);
}

static const char *const mistakes[][2] = {
    {"g.edg --L 3min", "--L: '3min' has the unknown unit 'min'; use ps,"},
    {"run g.edg --end 3h", "--end: '3h' has the unknown unit 'h'"},
    {"g.edg --time-unit days", "--time-unit: 'days' is an unknown unit"},
    {"g.edg --pdf exp:3moons", "--pdf: '3moons' has the unknown unit"},
    {"g.edg --L 1ms --pdf gamma:2ms:1ms", "'2ms' is not a time"},
    {"g.edg --L 1ms --pdf exp:1",
     "1 is a rate in no unit, but a time in --L has one; give every time a unit"},
    {"g.edg --L 1 --pdf exp:1ms", "has a unit, but one in --L has none"},
    {"g.edg --L 1ms --pdf lognormal:0:1", "--time-unit"},
    {"g.edg --pdf exp:1ms", "--pdf: has a time with a unit, but the default lookahead"},
    {"run g.edg --L 1ms --end 100", "--end: the time 100 has no unit"},
    {"scale g.edg --L 1ms,2", "--L: the time 2 has no unit"},
    {"g.edg --L 1 --lp-table lps.csv", "lps.csv:2: the PDF 'exp:1ms'"},
    {"compare g.edg log.csv", "log.csv:2: the time 1ms has a unit"},
    {"compare g.edg back.csv --L 1s", "back.csv:3: window 1 at time 2ms cannot follow"},
    {"run g.edg --L 1us --end 2ms --warmup 1s", "to 1s, lasts beyond the end, at 2ms"},
    {"g.edg --event-rate 0", "--event-rate"},
};

TEST_EACH(an_unknown_or_missing_unit_is_refused, COUNT_OF(mistakes))
{
    put_file("g.edg", "a b\nb c\n");
    put_file("lps.csv", "lp,pdf\na,exp:1ms\n");
    put_file("log.csv", "window,start_ms,end_ms,lp,events\n0,0,1,a,3\n");
    put_file("back.csv", "window,start_ms,end_ms,lp,events\n0,5,1005,a,3\n1,2,1002,a,3\n");
    check_refused(text_of("ep %s", mistakes[_i][0]), 2, mistakes[_i][1]);
}

TEST(a_scenario_and_a_list_take_units)
{
    put_file("s.json", "{\"generate\": \"ring:4\", \"L\": \"2 us\", \"end\": 5000, \"warmup\": "
                       "\"0.001ms\", \"time_unit\": \"ns\"}");
    cJSON *json = json_of(0, "ep run s.json");
    ck_assert_double_eq(number_at(json, "lookahead"), 2000);
    ck_assert_double_eq(number_at(json, "end"), 5000);
    ck_assert_double_eq(number_at(json, "warmup"), 1000);
    json = json_of(0, "ep scale s.json --L 1us:0.003ms:2us --processors 2 --partition block");
    ck_assert_double_eq(number_at(json, "rows.1.lookahead"), 3000);
}

TEST(a_log_reads_back_in_another_unit)
{
    json_of(0, "ep run --generate ring:4 --L 1ms --end 2s --log log.csv");
    HOLDS(get_file("log.csv"), "window,start_ms,end_ms,lp,events\n");
    cJSON *same = json_of(0, "ep compare --generate ring:4 --L 1ms --warmup 100ms --log log.csv");
    cJSON *other =
        json_of(0, "ep compare --generate ring:4 --L 1000us --warmup 0.1s --log log.csv");
    ck_assert_double_eq(number_at(other, "events"), number_at(same, "events"));
    ck_assert_int_eq(cJSON_GetArraySize(item_at(other, "warnings")), 0);
}

TEST(a_saved_scenario_keeps_its_unit)
{
    json_of(0, "ep run --generate ring:4 --end 2000 --trace t.csv");
    check_refused("ep trace t.csv --L 1ms", 2, "--time-unit");
    shell("ep trace t.csv --time-unit ms --L 1000us --write-scenario fit");
    cJSON *saved = json_of(0, "ep fit/scenario.json");
    cJSON *other = json_of(0, "ep fit/scenario.json --time-unit us");
    ck_assert_double_eq(number_at(saved, "lookahead"), 1);
    ck_assert_double_eq(number_at(other, "lookahead"), 1000);
    CLOSE(number_at(other, "events_per_window"), number_at(saved, "events_per_window"), 1e-7);
}

TEST(the_default_pdf_is_apart_where_times_have_a_scale)
{
    put_file("lps.csv", "lp,pdf\n0,exp:1\n");
    ScenarioSpec spec = {.lp_table.text = "lps.csv"};
    Scenario plain = scenario_of("ring:3", spec);
    ck_assert_uint_eq(plain.usual_pdf, NONE);
    ck_assert_uint_eq(plain.pdf_count, 1);
    Scenario timed = scenario_with_links(&(Link){0, 1, 5, false}, 1, spec, NULL);
    ck_assert_uint_eq(timed.pdf_of[1], timed.usual_pdf);
    ck_assert_uint_ne(timed.pdf_of[0], timed.usual_pdf);
}

TEST(one_lookahead_sets_the_delays_aside)
{
    put_file("timed.csv", "source,target,delay\na,b,2ms\nb,c,500us\n");
    put_file("plain.csv", "source,target\na,b\nb,c\n");
    static const char *const modes[] = {"--L 2", "--model bonnet", "--solver iterate",
                                        "--max-windows 5000", "--states s.csv"};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        cJSON *timed = json_of(0, "ep timed.csv --pdf exp:1 %s", modes[i]);
        cJSON *plain = json_of(0, "ep plain.csv --pdf exp:1 %s", modes[i]);
        ck_assert_double_eq(number_at(timed, "events_per_window"),
                            number_at(plain, "events_per_window"));
        ck_assert_int_eq(cJSON_GetArraySize(item_at(timed, "warnings")), i > 0);
    }
    HOLDS(shell("ep lvt timed.csv").err, "its delays are not used, since lvt");
    check_refused("ep run timed.csv --end 100", 2, "timed.csv:2");
    check_refused("ep timed.csv --pdf exp:1", 2, "timed.csv:2 has one");
}

/* The same delays and increments, as bare nanoseconds or each in a unit drawn at random. */
static void put_spelled_scenario(uint64_t seed, bool bare)
{
    static const char *const units[] = {"ns", " us", "ms", " seconds"};
    Random random = random_stream(seed, 0);
    uint32_t lps = 4 + random_below(&random, 6);
    const char *links = "source,target,delay\n";
    const char *table = "lp,pdf\n";
    for (uint32_t lp = 0; lp < lps; lp++) {
        const char *times[2];
        for (size_t i = 0; i < COUNT_OF(times); i++) {
            uint32_t time = 1000 + 250 * random_below(&random, 400);
            uint32_t unit = random_below(&random, COUNT_OF(units));
            times[i] =
                bare ? text_of("%u", time) : text_of("%ue-%u%s", time, 3 * unit, units[unit]);
        }
        links = text_of("%s%u,%u,%s\n", links, lp, (lp + 1) % lps, times[0]);
        table = text_of("%s%u,exp:mean=%s\n", table, lp, times[1]);
    }
    put_file("links.csv", links);
    put_file("lps.csv", table);
}

TEST_EACH(the_spelling_of_times_changes_nothing, 8)
{
    static const char *const commands[][3] = {
        {"predict --partition block", "parallelism_per_window", "lookahead"},
        {"scale --partition best", "rows.0.speedup", "rows.0.lookahead"}};
    const char *const *command = commands[_i % 2];
    const char *line =
        text_of("ep %s links.csv --lp-table lps.csv --processors 2 --event-cost 1ms", command[0]);
    put_spelled_scenario(_i, true);
    cJSON *bare = json_of(0, "%s", line);
    put_spelled_scenario(_i, false);
    cJSON *first_met = json_of(0, "%s", line);
    cJSON *seconds = json_of(0, "%s --time-unit s", line);
    ck_assert(cJSON_IsNull(item_at(bare, "time_unit")));
    ck_assert_str_eq(string_at(seconds, "time_unit"), "s");
    CLOSE(number_at(first_met, command[1]), number_at(bare, command[1]), 1e-6);
    CLOSE(number_at(seconds, command[1]), number_at(bare, command[1]), 1e-6);
    CLOSE(number_at(seconds, command[2]), 1e-9 * number_at(bare, command[2]), 1e-9);
}
