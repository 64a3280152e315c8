/* Times with units: in values, in headings and in tables. */
#include "io/table/heading.h"
#include "io/table/table.h"
#include "support.h"

TEST(a_time_may_carry_a_unit)
{
    static const struct {
        const char *text;
        Time time;
    } cases[] = {
        {"10ms", {10, UNIT_MS}},      {"2 ns", {2, UNIT_NS}},       {"1e-3s", {1e-3, UNIT_S}},
        {"+2e+06ps", {2e6, UNIT_PS}}, {"5\xc2\xb5s", {5, UNIT_US}}, {"5 \xce\xbcs", {5, UNIT_US}},
        {"3 Seconds", {3, UNIT_S}},   {"1.msec", {1, UNIT_MS}},     {"2.5", {2.5, UNIT_NONE}}};
    Time time;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        OK(times_parse(cases[i].text, &time, &diag));
        ck_assert_double_eq(time.value, cases[i].time.value);
        ck_assert_int_eq(time.unit, cases[i].time.unit);
    }
    static const char *const bad[] = {"", "ms", "1ms2", "1 2ms", "0x1s", "1e", "3 min"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_int_eq(times_parse(bad[i], &time, &diag), STATUS_INPUT);
    HOLDS(diag.message, "unknown unit 'min'");
}

TEST(converting_a_decimal_only_moves_its_point)
{
    for (int digits = 1; digits < 100000; digits += 997)
        for (int from = UNIT_PS; from <= UNIT_S; from++)
            for (int to = UNIT_PS; to <= UNIT_S; to++) {
                int power = -(digits % 9);
                double written = strtod(text_of("%de%d", digits, power), NULL);
                double moved = strtod(text_of("%de%d", digits, power + 3 * (from - to)), NULL);
                ck_assert_double_eq(times_convert(written, (TimeUnit)from, (TimeUnit)to), moved);
            }
}

TEST(bare_and_united_times_mix_only_under_a_declared_unit)
{
    Time bare = {2, UNIT_NONE};
    Time united = {3, UNIT_MS};
    double value;
    for (int order = 0; order < 2; order++) {
        Timebase timebase = {0};
        OK(times_adopt(&timebase, (Time){0, UNIT_S}, "zero", 0, &value, &diag));
        OK(times_adopt(&timebase, order ? bare : united, "g.csv", 7, &value, &diag));
        OK(times_adopt(&timebase, (Time){0, UNIT_NONE}, "zero", 0, &value, &diag));
        ck_assert_int_eq(times_adopt(&timebase, order ? united : bare, "--L", 0, &value, &diag),
                         STATUS_INPUT);
        HOLDS(diag.message, "g.csv:7");
        HOLDS(diag.message, "--time-unit");
    }
    Timebase declared = {.unit = UNIT_US, .declared = true};
    OK(times_adopt(&declared, bare, "--L", 0, &value, &diag));
    ck_assert_double_eq(value, 2);
    OK(times_adopt(&declared, united, "--end", 0, &value, &diag));
    ck_assert_double_eq(value, 3000);
}

TEST(a_heading_may_end_in_a_unit)
{
    static const struct {
        const char *heading;
        TimeUnit unit;
    } cases[] = {
        {"delay_ns", UNIT_NS},        {"Send Time (ms)", UNIT_MS}, {"delay [us]", UNIT_US},
        {"delayMs", UNIT_MS},         {"DELAY_S", UNIT_S},         {"delay/ps", UNIT_PS},
        {"delay in seconds", UNIT_S}, {"delay (in ms)", UNIT_MS},  {"send_time", UNIT_NONE}};
    TimeUnit unit;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(heading_among(cases[i].heading, "delay|sendtime"), "%s", cases[i].heading);
        OK(heading_unit(cases[i].heading, &unit, &diag));
        ck_assert_int_eq(unit, cases[i].unit);
    }
    OK(heading_unit("status", &unit, &diag));
    ck_assert_int_eq(unit, UNIT_NONE);
    ck_assert(!heading_among("delay_jitter", "delay"));
    ck_assert(heading_among("delay (moons)", "delay"));
    ck_assert_int_eq(heading_unit("delay (moons)", &unit, &diag), STATUS_INPUT);
    HOLDS(diag.message, "unknown unit 'moons'");
}

TEST(a_field_is_in_its_own_unit_or_its_headings)
{
    put_file("t.csv", "name;delay (ms)\na;1,5\nb;2,5 us\nc;-1ms\nd;4 moons\n");
    Table *table;
    const Row *header;
    OK(table_open_path(&pool, "t.csv", (Dialect){0}, &diag, &table));
    OK(table_header(table, (const char *const[]){ROW_TIME "delay", NULL}, &header));
    ck_assert_uint_eq(row_find(header, ROW_TIME "latency|delay"), 1);
    TimeUnit unit;
    OK(table_time_unit(table, header, 1, &unit));
    Timebase timebase = {0};
    double value;
    for (int row = 0; row < 2; row++) {
        OK(table_next(table));
        OK(table_time(table, 1, unit, "delay", &timebase, &value));
        ck_assert_double_eq(value, row ? 0.0025 : 1.5);
    }
    for (int row = 0; row < 2; row++) {
        OK(table_next(table));
        ck_assert_int_eq(table_time(table, 1, unit, "delay", &timebase, &value), STATUS_INPUT);
        HOLDS(diag.message, row ? "t.csv:5: the delay '4 moons' has the unknown unit"
                                : "t.csv:4: the delay is -1ms");
    }
}
