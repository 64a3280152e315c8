/* Pinned and separated LPs, read back from the partitions that are written. */
#include "support.h"

static const char *processor_of(const char *lp)
{
    return shell("awk -F, '$1 == \"%s\" {printf $2}' p.csv", lp).out;
}

static const char *const partitions[] = {"best", "block", "metis", "best --sync cmb-rank",
                                         "best --nodes 2 --cores 2"};

TEST_EACH(every_partition_keeps_to_the_table, COUNT_OF(partitions))
{
    put_file("lps.csv", "lp,processor,apart\n0,3,\n1,,x\n2,3,x\n3,,x\n40,0,\n");
    cJSON *json =
        json_of(0,
                "ep scale --generate ring:64 --events 100 --lp-table lps.csv --processors 4 "
                "--write-partition p.csv --partition %s",
                partitions[_i]);
    ck_assert(number_at(json, "recommended.speedup") > 3);
    ck_assert_str_eq(processor_of("0"), "3");
    ck_assert_str_eq(processor_of("2"), "3");
    ck_assert_str_eq(processor_of("40"), "0");
    ck_assert_str_ne(processor_of("1"), "3");
    ck_assert_str_ne(processor_of("3"), "3");
    ck_assert_str_ne(processor_of("1"), processor_of("3"));
}

/* Two cliques are best kept whole, whichever number each gets. */
TEST(a_pin_takes_its_neighbours_with_it)
{
    shell("awk 'BEGIN {print 0, 10; for (a = 0; a < 20; a++) for (b = a + 1; b < 20; b++)"
          " if (int(a / 10) == int(b / 10)) print a, b}' >g.edg; printf 'lp,processor\\n3,1\\n' "
          ">lps.csv");
    const char *scale = "ep scale g.edg --events 100 --processors 2 --partition best";
    CLOSE(number_at(json_of(0, "%s --lp-table lps.csv", scale), "recommended.speedup"),
          number_at(json_of(0, "%s", scale), "recommended.speedup"), 1e-9);
}

TEST(a_trace_takes_them_too_and_its_sweep_starts_where_they_fit)
{
    shell("ep run --generate ring:12 --events 50 --end 30 --trace t.csv; printf "
          "'lp,apart\\n0,x\\n1,x\\n2,x\\n' >lps.csv");
    cJSON *json =
        json_of(0, "ep scale t.csv --lp-table lps.csv --partition best --write-partition p.csv");
    CLOSE(number_at(json, "rows.0.processors"), 4, 0);
    ck_assert_str_eq(shell("grep '^[012],' p.csv | cut -d, -f2 | sort -u | wc -l").out, "3\n");
    check_refused("ep scale t.csv --lp-table lps.csv --processors 2", 2, "at least 3");
}

static const char *const contradictions[][2] = {
    {"a,,x\nb,,x\n", "LP 'a' and LP 'b' are to be apart, as 'x', but tied links"},
    {"a,0,\nb,1,\n", "pins LP 'a' to processor 0 and LP 'b' to 1"},
    {"a,1,\nb,,x\nc,1,x\n", "LP 'b' and LP 'c' are to be apart, as 'x', but they, or"},
    {"a,0,\nb,0,\nc,1,x\nd,1,x\n",
     "LP 'c' and LP 'd' are to be apart, as 'x', but they are on one"}};

TEST_EACH(a_contradiction_names_its_lps, COUNT_OF(contradictions))
{
    put_file("g.csv", "source,target,delay\na,b,0\nb,c,1\nc,d,1\n");
    put_file("lps.csv", text_of("lp,processor,apart\n%s", contradictions[_i][0]));
    check_refused("ep scale g.csv --lp-table lps.csv", 2, contradictions[_i][1]);
}
