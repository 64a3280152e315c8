/* Partitions, LP tables, profiles and edge lists as a spreadsheet leaves them. */
#include "support.h"

static const char *const totals[][2] = {
    {"g --partition t", "lp,processor\n0,0\n1,1\nTotal,\n"},
    {"g --lp-table t", "lp,events\n0,3\n1,4\nTotal,7\n"},
    {"g --profile t", "lp,work\n0,3\n1,4\nSum,7\n"},
    {"t", "source,target,weight\n0,1,3\n1,0,4\nTotal,2,7\n"},
    {"t", "source,target,delay\na,b,3\nb,a,4\nTotal,,7\n"},
};

TEST_EACH(a_row_of_totals_changes_nothing, COUNT_OF(totals))
{
    put_file("g", "0 1\n");
    put_file("t", totals[_i][1]);
    Run with = shell("ep %s --csv", totals[_i][0]);
    HOLDS(with.err, "t:4: this row holds totals");
    ck_assert(with.status == 0);
    ck_assert_str_eq(with.out, shell("sed -i 4d t; ep %s --csv", totals[_i][0]).out);
}

TEST(an_lp_may_be_called_total)
{
    ck_assert(scenario_of("0 1\ntotal 0\n1 2\n", (ScenarioSpec){0}).lps == 4);
    ck_assert(scenario_of("a b\ntotal a\n", (ScenarioSpec){0}).lps == 3);
    ck_assert(diag.warning_count == 0);
}

static const char *const faults[][3] = {
    {"--partition", "lp,processor\n0,\n1,\n", "t:2: the processor column is empty"},
    {"--partition", "lp;processor\n0;\n1;\n", "t:2: the processor column is empty"},
    {"--partition", "lp\n0\n1\n", "t: lists LPs, but has no processor column"},
    {"--partition", "0,\n1,\n", "t:1: the processor column is empty"},
    {"--partition", "0\n99999999\n", "t:2: the processor 99999999 is far beyond"},
    {"--partition", "lp,processor\n0,0\n1,99999999\n", "t:3: the processor 99999999"},
    {"--lp-table", "lp,processor\n1,99999999\n", "t:2: the processor 99999999"},
};

TEST_EACH(an_empty_or_vast_processor_is_refused, COUNT_OF(faults))
{
    put_file("g", "0 1\n");
    put_file("t", faults[_i][1]);
    check_refused(text_of("ep g %s t", faults[_i][0]), 2, faults[_i][2]);
}
