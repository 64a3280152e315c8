/* Fails our allocations in turn: the first few that each chain of calls makes. The linker sends
 * calloc and realloc here. */
#include "support.h"

#include "cli/program.h"

#include <execinfo.h>
#include <fcntl.h>
#include <limits.h>
#include <omp.h>
#include <unistd.h>

static long countdown; /* the allocation that fails; 0 for none */

enum { MOST_CHAINS = 1 << 14, FAILURES_PER_CHAIN = 2 };

/* One run surveys the allocations, by a hash of their return addresses. */
static struct {
    bool active;
    uint64_t chain[MOST_CHAINS];
    long allocation[MOST_CHAINS];
    size_t count;
} survey;

static void note_allocation(long allocation)
{
    void *callers[64];
    uint64_t chain = 0;
    for (int depth = backtrace(callers, COUNT_OF(callers)); depth-- > 0;)
        chain = chain * 1000003 + (uintptr_t)callers[depth];
    int seen = 0;
    for (size_t i = 0; i < survey.count; i++)
        seen += survey.chain[i] == chain;
    if (seen < FAILURES_PER_CHAIN && survey.count < MOST_CHAINS) {
        survey.chain[survey.count] = chain;
        survey.allocation[survey.count++] = allocation;
    }
}

static bool fails(void)
{
    if (survey.active && countdown)
        note_allocation(LONG_MAX - countdown + 1);
    return countdown && !--countdown;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*) */
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails() ? NULL : __real_realloc(memory, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */

static const char *const commands[] = {
    "s.json --html page --states states --processors 2 --partition best --write-partition saved",
    "g.edg --largest-component --model bonnet --csv",
    "g.edg --events 1 --dead-ends self --pdf gamma:2:1 --json",
    "--generate torus:13 --weights random --solver direct",
    "g.mtx",
    "g.graph",
    "g.gr",
    "g.net",
    "g.gml",
    "g.graphml",
    "g.dot",
    "g.csv.gz",
    "g.gexf",
    "nodes.json",
    "sst.json",
    "sst.dot",
    "hpcc",
    "g.brite",
    "ndnsim",
    "inet",
    "g.cch",
    "latencies",
    "as-rel",
    "batch folder",
    "matrix --format matrix",
    "generate ring-links:9:0.5",
    "hubleaf --generate powerlaw:200:2.5 --lambda 2.5 --html page",
    "run g.edg --end 4 --log log2 --trace trace2 --partition parts",
    "run g.edg --end 4 --sync cmb-demand",
    "run g.edg --end 4 --sync timewarp",
    "verify g.mtx --end 50 --within 1e6 --html page",
    "compare g.edg log --within 1e6",
    "scale g.mtx --L 1,2 --html page",
    "trace trace --within 1e6 --write-scenario fitted --html page",
    "trace trace.json trace.elog --within 1e6 --L 1",
    "batch s.json g.mtx",
    "lvt g.edg --steps 8",
};

static void put_topologies(void)
{
    put_file("g.gexf",
             "<gexf><attributes class='edge'><attribute id='delay'><default>1</default>"
             "</attribute></attributes><node id='a'/><edge source='a' target='a'/></gexf>");
    put_file("nodes.json", "{\"nodes\": [1, 2], \"links\": [{\"source\": 1, \"target\": 2}]}");
    put_file("sst.json", "{\"components\": [{\"name\": \"a\"}], \"links\": [{\"left\": "
                         "{\"component\": \"a\"}, \"right\": {\"component\": \"a\"}}]}");
    put_file("sst.dot", "graph sst_simulation { 0 [label=\"{<main> a}\"]; 0 -- 0 }");
    put_file("hpcc", "2 1 1\n0\n0 1 1Gbps 1ms 0\n");
    put_file("g.brite", "Nodes: ( 2 )\n0\n1\nEdges: ( 1 )\n0 0 1 5 2\n");
    put_file("ndnsim", "router\na\nb\nlink\na b\n");
    put_file("inet", "2 1\n0 5 5\n1 6 6\n0 1 9\n");
    put_file("g.cch", "1 @A (1) -> <2> =a r0\n2 @B (1) -> <1> =b r0\n-1 =c r1\n");
    put_file("latencies", "A,+B1 A,+B2 1\n");
    put_file("as-rel", "1|2|-1\n");
    shell("mkdir folder; cp hpcc folder/g.txt; echo 0 >folder/parts.txt");
}

static void put_inputs(void)
{
    put_topologies();
    put_file("g.edg", "s a 1\ns c 2\na b\nb a\nc d\nd c\nd e\n");
    put_file("s.json", "{\"graph\": \"g.edg\", \"lp-table\": \"lps.csv\", \"events\": 100}");
    put_file("lps.csv", "lp,pdf,grain\na,empirical:parts,2\n");
    put_file("parts", "0\n1\n0\n1\n0\n1\n");
    put_file("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n");
    put_file("g.graph", "2 1\n2\n1\n");
    put_file("g.gr", "p sp 2 1\na 1 2 1\n");
    put_file("g.net", "*Vertices 2\n1 \"x\"\n*Edges\n1 2\n");
    put_file(
        "g.gml",
        "graph [ node [ id 1 label \"x\" ] node [ id 2 ] edge [ source 1 target 2 value 2 ] ]");
    put_file("g.graphml", "<graphml><key id='w' attr.name='weight'/><graph><node id='a'/><edge "
                          "source='a' target='a'><data key='w'>2</data></edge></graph></graphml>");
    put_file("g.dot", "graph { a -- b [weight=2] }");
    put_file("matrix", "0 1\n1 0\n");
    put_file("trace.json", "{\"events\": [[0,0,1,1],[1,1,0,3]]}");
    put_file("trace.elog", "E # 0 t 0 m 1 ce -1\nMC id 1 n a\nE # 1 t 1 m 1 ce 0\n");
    shell("printf 'from,to\\nx,y\\n' | iconv -t UTF-16 | gzip >g.csv.gz; ep run g.edg --end 6 "
          "--log log --trace trace");
}

/* Returns the exit status, and whether the failure was reached. */
static int run_failing(int argc, char **argv, long allocation, bool *reached)
{
    int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    int sink = open("said", O_WRONLY | O_CREAT | O_TRUNC, 0600);
    dup2(sink, STDOUT_FILENO);
    dup2(sink, STDERR_FILENO);
    countdown = allocation;
    int status = program_main(argc, argv, NULL);
    *reached = !countdown;
    countdown = 0;
    fflush(stdout);
    for (int i = 0; i < 2; i++) {
        dup2(saved[i], STDOUT_FILENO + i);
        close(saved[i]);
    }
    close(sink);
    return status;
}

TEST_EACH(running_out_of_memory_anywhere_is_a_message, COUNT_OF(commands))
{
    char *argv[32] = {0};
    int argc = 0;
    for (char *words = text_of("ephold-predict %s", commands[_i]); words;)
        argv[argc++] = strsep(&words, " ");
    put_inputs();
    omp_set_num_threads(1);
    bool reached;
    survey.active = true;
    ck_assert_int_eq(run_failing(argc, argv, LONG_MAX, &reached), 0);
    survey.active = false;
    ck_assert(survey.count > 10 && survey.count < MOST_CHAINS);
    size_t failures = 0;
    for (size_t i = 0; i < survey.count; i++) {
        long allocation = survey.allocation[i];
        int status = run_failing(argc, argv, allocation, &reached);
        failures += reached;
        const char *said = get_file("said");
        ck_assert_msg(reached ? status == 4 && strstr(said, "out of memory") : status == 0,
                      "allocation %ld of '%s': status %d: %.500s", allocation, commands[_i], status,
                      said);
    }
    ck_assert_uint_gt(failures, survey.count * 9 / 10);
}
