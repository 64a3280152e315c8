#include "support.h"

#include "formats/read.h"

#include <omp.h>

/* Some 9 MB of edges, with `odd` after each `period` of them. */
static void put_edges(const char *weight, int period, const char *odd)
{
    ck_assert_int_eq(
        shell("awk 'BEGIN { for (i = 1; i <= 500000; i++) { "
              "printf \"%%d %%d %s\\n\", i * 7 %% 99991, i %% 100003, 1 + i %% 9973 / 7;"
              "if (i %% %d == 0) %s } }' >quick",
              weight, period, odd)
            .status,
        0);
}

static const struct {
    const char *weight, *odd;
    int period;
} files[] = {
    {"%.3f", "print \"# a note\"", 170001},
    {"%.17g", "print \"007 word 2\"", 499999},
    {"%d", "for (k = 0; k < 1500000; k++) print \"\"", 50000 * 6},
    {"%.2e", "print \"12345678 3 1\"", 10007},
};

/* A blank at the start of each line leaves it to the general reader. */
TEST_EACH(long_runs_of_plain_edges_read_as_they_do_field_by_field, COUNT_OF(files))
{
    put_edges(files[_i].weight, files[_i].period, files[_i].odd);
    shell("sed 's/^[0-9]/ &/' quick >slow");
    Network network[2];
    omp_set_num_threads(1 + _i);
    for (int i = 0; i < 2; i++) {
        Text text;
        OK(text_open(&pool, i ? "slow" : "quick", &diag, &text));
        OK(graph_read(&pool, &text, &(ReadSpec){0}, &network[i]));
    }
    const Graph *quick = &network[0].graph;
    const Graph *slow = &network[1].graph;
    size_t edges = graph_edges(slow);
    ck_assert_uint_ge(edges, 500000);
    ck_assert_uint_eq(quick->lps, slow->lps);
    ck_assert_mem_eq(quick->first, slow->first, (slow->lps + 1) * sizeof *slow->first);
    ck_assert_mem_eq(quick->target, slow->target, edges * sizeof *slow->target);
    ck_assert_mem_eq(quick->weight, slow->weight, edges * sizeof *slow->weight);
}

TEST_EACH(a_fault_deep_in_a_run_is_given_its_line, 2)
{
    put_edges("%.3f", 300000, _i ? "printf \"1 2%c\\n\", 0" : "print \"1 2 -3\"");
    check_refused("ep quick", 2, "quick:300001:");
}
