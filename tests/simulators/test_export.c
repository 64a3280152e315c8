/* --partition-format. The end-to-end test of recorders/ns3 compiles the header for ns-3. */
#include "support.h"

#include <unistd.h>

/* A ring of the LPs, which are separated by blanks, and their processors in given.csv. */
static void put_ring(const char *names, const char *processors)
{
    put_file("names", names);
    put_file("ring.py", "import csv, sys\n"
                        "n = open('names', encoding='utf-8').read().split(' ')\n"
                        "def put(path, header, rows):\n"
                        "    with open(path, 'w', encoding='utf-8') as f:\n"
                        "        print(header, file=f)\n"
                        "        csv.writer(f, quoting=csv.QUOTE_ALL).writerows(rows)\n"
                        "put('g.csv', 'source,target', zip(n, n[1:] + n))\n"
                        "put('given.csv', 'lp,processor', zip(n, sys.argv[1:]))\n");
    ck_assert_int_eq(shell("python3 ring.py %s", processors).status, 0);
}

#define EXPORT "ep g.csv --partition given.csv --write-partition out --partition-format "

static const char *exported(const char *format)
{
    json_of(0, EXPORT "%s", format);
    return get_file("out");
}

TEST(csv_is_the_default_and_metis_reads_back)
{
    put_ring("c a b d", "1 0 2 1");
    ck_assert_str_eq(exported("csv"), "lp,processor\nc,1\na,0\nb,2\nd,1\n");
    ck_assert_str_eq(exported("metis"), "1\n0\n2\n1\n");
    json_of(0, "ep g.csv --partition out --write-partition again");
    ck_assert_str_eq(get_file("again"), "lp,processor\nc,1\na,0\nb,2\nd,1\n");
}

TEST(scale_writes_the_format_too)
{
    json_of(0, "ep scale --generate ring:4 --processors 2 --partition block --event-cost 1ms "
               "--write-partition out --partition-format metis");
    ck_assert_str_eq(get_file("out"), "0\n0\n1\n1\n");
}

TEST(a_format_needs_a_file)
{
    check_refused("ep --generate ring:4 --processors 2 --partition-format sst", 2,
                  "add --write-partition");
}

TEST(ns3_lists_system_ids_by_node_id)
{
    put_ring("2 0 3 1", "1 0 2 0");
    HOLDS(exported("ns3"), "ids[] = {\n        0, 0, 1, 2,\n    };");
    HOLDS(get_file("out"), "Run on 3 ranks");
}

TEST(omnetpp_names_the_outermost_whole_modules)
{
    put_ring("N.h[1].app N.h[10].app N.h[1].nic.mac N.s.a.x N.s-2 N.s.b N.s.a.y N N.s.c.x N.s.c.y",
             "1 0 1 2 0 1 2 0 2 3");
    ck_assert_str_eq(strstr(exported("omnetpp"), "\nN."), "\n"
                                                          "N.h[10].partition-id = 0\n"
                                                          "N.h[1].partition-id = 1\n"
                                                          "N.s.partition-id = 1,2,3\n"
                                                          "N.s.a.partition-id = 2\n"
                                                          "N.s.b.partition-id = 1\n"
                                                          "N.s.c.partition-id = 2,3\n"
                                                          "N.s.c.x.partition-id = 2\n"
                                                          "N.s.c.y.partition-id = 3\n"
                                                          "N.s.c.*.partition-id = 2\n"
                                                          "N.s.*.partition-id = 1\n"
                                                          "N.s-2.partition-id = 0\n"
                                                          "N.*.partition-id = 0\n");
}

TEST(omnetpp_places_the_modules_of_an_eventlog)
{
    put_file("run.elog", "E # 0 t 0 m 1 ce -1\nMC id 1 n N cm 1\nMC id 2 pid 1 n a cm 1\n"
                         "MC id 3 pid 2 n app\nMC id 4 pid 1 n b\nMC id 5 pid 1 n idle\n"
                         "E # 1 t 0 m 3 ce 0\nE # 2 t 1 m 4 ce 1\nE # 3 t 2 m 3 ce 2\n"
                         "E # 4 t 3 m 4 ce 3\n");
    Run run = shell("ep trace run.elog --warmup 0 --processors 2 --partition block "
                    "--write-partition out --partition-format omnetpp");
    ck_assert_msg(run.status < 2, "%s", run.err);
    ck_assert_str_eq(strstr(get_file("out"), "\nN."),
                     "\nN.a.partition-id = 0\nN.b.partition-id = 0\nN.idle.partition-id = "
                     "1\nN.*.partition-id = 0\n");
    HOLDS(get_file("out"), "[General]\nparallel-simulation = true\nparsim-num-partitions = 2\n");
}

/* Python runs the file against a stand-in for SST's module, which has two threads to a rank. */
TEST(sst_gets_each_name_as_text)
{
    put_ring("cpu0 \"+exit(3)+\" back\\ {x}%s'# \u00e9\u202e\U0001f600", "0 1 2 3 2");
    exported("sst");
    put_file("sst.py", "names = open('names', encoding='utf-8').read().split(' ')\n"
                       "class findComponentByName:\n"
                       "    def __init__(self, name): self.index = names.index(name)\n"
                       "    def setRank(self, rank, thread): print(self.index, rank, thread)\n"
                       "def getThreadCount(): return 2\n"
                       "setProgramOption = print\n");
    ck_assert_str_eq(shell("python3 -B out").out,
                     "0 0 0\n1 0 1\n2 1 0\n3 1 1\n4 1 0\npartitioner sst.self\n");
}

static const struct {
    const char *format, *names, *message;
} inexpressible[] = {
    {"ns3", "0 1 router", "'router' is none of them"},
    {"ns3", "1 2 3", "'3' is none of them"},
    {"ns3", "0 1 2};", "'2};' is none of them"},
    {"omnetpp", "N.a N.b N.*", "'N.*' is not a module path"},
    {"omnetpp", "N.a N.b N.c[0..9]", "'N.c[0..9]' is not a module path"},
    {"omnetpp", "N.a N.b N.c=1#", "'N.c=1#' is not a module path"},
    {"omnetpp", "N.a N.b N..c", "'N..c' is not a module path"},
    {"omnetpp", "N.a N.b Net.c", "not modules of one network"},
    {"omnetpp", "a b c", "not modules of one network"},
    {"sst", "a b c:slot[0]", "subcomponent"},
};

TEST_EACH(a_name_that_the_format_cannot_express_is_refused, COUNT_OF(inexpressible))
{
    put_ring(inexpressible[_i].names, "0 1 1");
    check_refused(text_of(EXPORT "%s", inexpressible[_i].format), 2, inexpressible[_i].message);
    ck_assert_int_ne(access("out", F_OK), 0);
}

TEST(a_simulator_needs_the_dropped_lps)
{
    put_file("g.csv", "source,target\n0,1\n1,2\n2,0\n3,4\n4,3\n");
    Run run = shell("ep g.csv --largest-component --processors 2 --write-partition out "
                    "--partition-format ns3");
    ck_assert_int_eq(run.status, 2);
    HOLDS(run.err, "dropped '3'");
}

TEST(a_name_that_suggests_another_format_gets_a_warning)
{
    const char *write = "ep --generate ring:4 --processors 2 --write-partition";
    HOLDS(shell("%s plan.h", write).err, "pass --partition-format ns3");
    HOLDS(shell("%s plan.csv --partition-format metis", write).err, "pass --partition-format csv");
    HOLDS(shell("%s plan.json", write).err, "its name suggests");
    ck_assert_str_eq(shell("%s plan.h --partition-format ns3", write).err, "");
    ck_assert_str_eq(shell("%s plan.part", write).err, "");
}
