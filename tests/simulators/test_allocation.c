/* Reading Slurm's variables, and what is printed for a cluster. tests/slurm runs real jobs. */
#include "simulators/host/machine.h"
#include "support.h"

#define MODEL "\"$q\" end=4"

static void allocate(const char *cores, const char *nodes, const char *here)
{
    setenv("SLURM_JOB_ID", "7", 1);
    setenv("SLURM_JOB_CPUS_PER_NODE", cores, 1);
    setenv("SLURM_JOB_NODELIST", nodes, 1);
    setenv("SLURMD_NODENAME", here, 1);
}

TEST(an_allocation_is_read_as_slurm_writes_it)
{
    static const struct {
        const char *cores, *nodes, *here;
        Allocation expected;
    } cases[] = {{"72(x2),36", "n[08-09,14]", "n08", {3, 36, true}},
                 {"72(x2),36", "n[08-09,14]", "n09", {3, 36, false}},
                 {"4(x4),8", "r[2-3]n[1,5],spare", "r2n1", {5, 4, true}},
                 {"4,4", "n1,n10", "n10", {2, 4, false}},
                 {"4", "n10", "n1", {1, 4, false}},
                 {"4", "n1", "", {1, 4, false}},
                 {"4(x2", "n[1", "n1", {0}},
                 {"0", "n1", "n1", {0}},
                 {"4,", "n1", "n1", {0}},
                 {"4(x99999999999)", "n1", "n1", {0}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        allocate(cases[i].cores, cases[i].nodes, cases[i].here);
        Allocation found = allocation_find();
        ck_assert_msg(found.nodes == cases[i].expected.nodes &&
                          found.cores == cases[i].expected.cores &&
                          found.on_first == cases[i].expected.on_first,
                      "case %zu", i);
    }
    allocate("4(x2)", "n[1-2]", "n1");
    setenv("SLURM_STEP_ID", "4294967290", 1);
    ck_assert_int_eq(machine_cores(), 8);
    setenv("SLURM_STEP_ID", "0", 1);
    ck_assert_int_eq(allocation_find().nodes, 0);
}

TEST(processors_fill_the_nodes_in_order)
{
    static const struct {
        uint32_t processors, cores;
        NodeSpan expected;
    } cases[] = {
        {3, 0, {1, 3, false}}, {5, 0, {2, 4, true}}, {14, 0, {3, 5, true}}, {3, 1, {3, 1, true}}};
    allocate("4(x3)", "n[1-3]", "n1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        NodeSpan span = allocation_span(cases[i].processors, cases[i].cores);
        ck_assert_int_eq(span.nodes, cases[i].expected.nodes);
        ck_assert_int_eq(span.cores, cases[i].expected.cores);
        ck_assert_int_eq(span.elsewhere, cases[i].expected.elsewhere);
        ck_assert_int_eq(machine_is_oversubscribed(span), cases[i].processors > 12);
    }
}

TEST(a_plan_for_several_nodes_is_printed_here_and_not_run)
{
    ck_assert_int_eq(shell("ep record -- " MODEL).status, 0);
    const char *plan = "recorded --nodes 3 --cores 2 --np 4 --partition block";
    HOLDS(shell("ep launch %s --print -- " MODEL, plan).out, "-np 4 --map-by ppr:2:node");
    check_refused(text_of("ep launch %s -- " MODEL, plan), 2, "this is no Slurm allocation");
    check_refused(text_of("ep verify %s -- " MODEL, plan), 2, "this is no Slurm allocation");
    allocate("3(x2)", "n[1-2]", "n1");
    HOLDS(shell("ep launch recorded --np 6 --partition block --print -- " MODEL).out,
          "-np 6 --map-by ppr:3:node");
}
