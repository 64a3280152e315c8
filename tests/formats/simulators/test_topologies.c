/* Simulators' topologies, GEXF and node-link JSON; and the files that are refused by name. */
#include "formats/read.h"
#include "support.h"

#define SST_LINK(more, left, there, right, back)                                                   \
    "{" more "\"left\": {\"component\": \"" left "\", \"latency\": \"" there "\"},"                \
    "\"right\": {\"latency\": \"" back "\", \"component\": \"" right "\"}}"
#define SST_PARTS                                                                                  \
    "\"components\": [{\"subcomponents\": [{\"name\": \"nic\"}], \"name\": \"cpu\"},"              \
    "{\"params\": {\"events\": [1]}, \"name\": \"bus\"}, {\"name\": \"ram\"}]"
#define SST_MODEL                                                                                  \
    "{" SST_PARTS ", \"links\": [" SST_LINK("", "cpu:nic[3]", "3ns", "bus", "7 ns") "," SST_LINK(  \
        "\"noCut\": true,", "bus", "1us", "ram", "1us") "]}"
#define SST_DOT                                                                                    \
    "graph \"sst_simulation\" {\n0 [label=\"{<main> cpu\\nl.Cpu |\n<p> Port: p}\"];\n"             \
    "1 [label=\"{<main> ram}\"];\n4294967297 [label=\"{<main> bank |\n<q> Port: q}\"];\n"          \
    "4294967297:\"main\" -- 1:\"main\" [style=dotted];\n"
#define BRITE                                                                                      \
    "Topology: ( 2 Nodes, 1 Edges )\nModel (1)\n\nNodes: ( 2 )\n4 0 0\n7 1 1\n\nEdges: (1):\n"
#define NDN "# a net\nrouter\nx NA 0 0\ny\nz\n\nlink\n"
#define INET "3 2\n0\t9\t8\n1\t5\t0\n2\t7\t7\n0\t2\t40\n"
#define PLACES "Ayr,+UK1 Rye,+UK2 6\nRye,+UK2 Ayr,+UK1 8\n"

/* Its LPs, then each edge as "source>target:weight@delay" with "!" for a tie, then the unit. */
static const char *summary_of(const Network *network, TimeUnit unit)
{
    const Graph *graph = &network->graph;
    const char *list = text_of("%u ", graph->lps);
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
            uint32_t target = graph->target[e];
            const Link *link = links_find(&network->links, lp, target);
            list = text_of("%s%s>%s:%g%s%s ", list, names_get(&network->names, lp),
                           names_get(&network->names, target), graph_weight(graph, lp, target),
                           link && network->links.timed ? text_of("@%g", link->delay) : "",
                           link && link->tied ? "!" : "");
        }
    }
    return text_of("%s%s", list, unit ? times_unit_name(unit) : "-");
}

static const struct {
    const char *name, *format, *content, *summary, *warning;
} files[] = {
    {"m.json", "sst", SST_MODEL, "3 cpu>bus:1@3 bus>cpu:1@7 bus>ram:1@1000! ram>bus:1@1000! ns"},
    {"m", "sst", "{\"program_options\": {}, " SST_PARTS ", \"links\": null}", "3 -"},
    {"m", "sst",
     "{" SST_PARTS ", \"links\": [" SST_LINK(
         "", "cpu", "1ns", "ram",
         "1ns") ", {\"nonlocal\": "
                "true, \"left\": {\"component\": \"bus\"}, \"right\": {\"rank\": 1}}]}",
     "3 cpu>ram:1@1 ram>cpu:1@1 ns", "1 nonlocal link"},
    {"m.dot", "sst", SST_DOT "0:\"p\" -- 4294967297:\"q\" [label=\"wire\\n1.5 us\"];\n}",
     "2 cpu>ram:1@1.5 ram>cpu:1@1.5 us"},
    {"m.dot", "sst", SST_DOT "0 -- 8589934593\n}", "2 cpu>ram:1 ram>cpu:1 -", "no latencies"},
    {"t.txt", "hpcc", "4 1 2\n2\n0 2 100Gbps 2us 0\n1 2 25Gbps 500ns 0.01\n\nFirst line: counts\n",
     "4 0>2:1@2 1>2:1@0.5 2>0:1@2 2>1:1@0.5 us"},
    {"t.txt", "hpcc", "3 0 1\n0 1 1Gbps 0.5 0\n1 2 1Gbps 1 0\n", "3 0>1:1@0.5 1>0:1@0.5 s",
     "t.txt:3: the links from here on"},
    {"t", "simai", "3 1 1 1 1 H100\n1 2\n0 2 400Gbps 1ms 0\n", "3 0>2:1@1 2>0:1@1 ms"},
    {"t", "shadow", "graph [ node [ id 0 ] edge [ source 0 target 0 latency \"3 ms\" ] ]",
     "1 0>0:1@3 ms"},
    {"t", "brite", BRITE "0 7 4 90.0 0.3 10.0 -1 -1 E_RT U\n", "2 4>7:1@0.3 7>4:1@0.3 ms"},
    {"t", "brite", BRITE "0 7 4 90.0 0.3 10.0 -1 -1 E_RT D\n", "2 7>4:1@0.3 ms"},
    {"t", "ndnsim", NDN "x y 1Mbps 7 4ms 20\ny x 1Mbps 7 1ms\n", "3 x>y:1@4 y>x:1@4 ms"},
    {"t", "ndnsim", NDN "x z\n", "3 x>z:1 z>x:1 -"},
    {"t", "inet", INET "2\t1\t900\n", "3 0>2:1 1>2:1 2>0:1 2>1:1 -"},
    {"t", "rocketfuel",
     "5 @Ayr,+UK + bb\t(2) &1 -> <6> <8> {-3} =a.net! r0\n6 @? (1) -> <5> =b r1\n"
     "8 @Rye (0) -> =c r0\n-3 =192.0.2.1 r1\n",
     "3 5>6:1 5>8:1 6>5:1 8>5:1 -"},
    {"latencies.intra", "rocketfuel", PLACES, "2 Ayr,+UK1>Rye,+UK2:1@6 Rye,+UK2>Ayr,+UK1:1@8 ms"},
    {"weights.intra", "rocketfuel", PLACES, "2 Ayr,+UK1>Rye,+UK2:1 Rye,+UK2>Ayr,+UK1:1 -",
     "column 3 is not used"},
    {"t", "caida", "# a|b|type\n7|9|0|bgp\n7|8|-1|mlp\n", "3 7>8:1 7>9:1 8>7:1 9>7:1 -"},
    {"as-rel.csv", "caida", "\"7\";\"9\";\"0\"\n;;\n", "2 7>9:1 9>7:1 -"},
    {"2004.as-rel.txt", "caida", "7 9 0\n", "2 7>9:1 9>7:1 -"},
    {"t", "edges", "7|9|2\n9|7|1\n", "2 7>9:2 9>7:1 -"},
    {"t", "edges", "3 3\n0 1 5\n1 2 5\n2 0 5\n", NULL},
    {"g.json", "node-link",
     "{\"edges\": [{\"source\": 1, \"target\": 0, \"weight\": 3, \"latency\": \"2ms\", \"cut\": "
     "false, \"pos\": [{}]}], \"nodes\": [{\"id\": 0}, {\"id\": 1}], \"directed\": true}",
     "2 1>0:3@2! ms"},
    {"g.json", "node-link",
     "{\"nodes\": [{\"name\": \"\\u00e9\\\"\"}, {\"name\": \"\\ud83d\\ude00\"}], \"links\": "
     "[{\"source\": 1, \"target\": 0, \"value\": 2}]}",
     "2 \xc3\xa9\">\xf0\x9f\x98\x80:2 \xf0\x9f\x98\x80>\xc3\xa9\":2 -"},
    {"g.json", "node-link",
     "{\"directed\": true, \"nodes\": [{\"id\": [0, 0]}, {\"id\": [0, 1]}], \"links\": "
     "[{\"source\": [0, 0], \"target\": [0, 1], \"length\": 9}]}",
     "2 0,0>0,1:1 -"},
    {"g", "gexf",
     "<?xml version='1.0'?><!-- > --><gexf><graph defaultedgetype='directed'><attributes "
     "class='edge'><attribute id='0' title='delay_us'><default>5</default></attribute></attributes>"
     "<nodes><node id='a' label='A'/><node id='b'/><node id='c'/></nodes><edges><edge source='a' "
     "target='b' weight='2'/><edge source='b' target='c' type='mutual'><attvalues><attvalue "
     "for='0' value='7'/></attvalues></edge></edges></graph></gexf>",
     "3 A>b:2@5 b>c:1@7 c>b:1@7 us"},
    {"g.gr", "dimacs", "c roads\np sp 2 1\na 1 2 70\n", "2 1>2:70 -", "look like distances"},
    {"g", "inet", "3,2,\r\n0,9,8\r\n1,5,0\r\n2,7,7\r\n0,2,40\r\n1,2,5\r\n",
     "3 0>2:1 1>2:1 2>0:1 2>1:1 -"},
    {"g", "inet", "3;2\n0;9;8\n1;5;0\n2;7;7\n0;2;40\n1;2;5\n", "3 0>2:1 1>2:1 2>0:1 2>1:1 -"},
    {"latencies.csv", "edges", "\"Ayr,+UK1\",\"Rye,+UK2\",6\n", NULL, "if they are latencies"},
    {"g", "caida", "1|2|-1\n#N/A|3|0\n", "2 1>2:1 2>1:1 -", "spreadsheet error #N/A"},
    {"g", "edges", "1,2\n#REF!,3\n", "2 1>2:1 2>1:1 -", "spreadsheet error #REF!"},
    {"g", "edges", "from,to\na,b\nb,#N/A\n", NULL, "#N/A is taken as one LP's name"},
    {"g", "edges", "u,v,length_km\n1,2,3\n", "2 1>2:3 2>1:3 -", "look like distances"},
    {"g", "edges", "0 2 1\n2 0 1\n1 1 0\n", NULL, "could be an adjacency matrix"},
};

TEST_EACH(a_topology_is_detected_and_read, COUNT_OF(files))
{
    Text text;
    Network network = {0};
    Timebase timebase = {0};
    put_file(files[_i].name, files[_i].content);
    OK(text_open(&pool, files[_i].name, &diag, &text));
    OK(graph_read(&pool, &text, &(ReadSpec){.timebase = &timebase}, &network));
    if (files[_i].summary)
        ck_assert_str_eq(summary_of(&network, timebase.unit), files[_i].summary);
    if (files[_i].warning)
        HOLDS(diag.warnings[diag.warning_count - 1], files[_i].warning);
    else if (files[_i].summary)
        ck_assert_msg(!diag.warning_count, "%s", diag.warnings[0]);
    cJSON *named = json_of(0, "ep %s --format %s", files[_i].name, files[_i].format);
    ck_assert_str_eq(string_at(named, "read_as"), network.reading);
}

static const char *const refused[][2] = {
    {"My map\n1 @Ayr (1) -> <2> =a r0\n2 @Rye (1) -> <1> =b r0\n", "Rocketfuel's maps"},
    {"r 2.5 /NodeList/1/DeviceList/0/MacRx ns3::PppHeader\n", "ns-3 ASCII"},
    {"+ 1 0 2 tcp 40 ------- 1 0.0 3.0 0 0\n", "ns-2 packet"},
    {"set ns [new Simulator]\n", "ns-2 script"},
    {"<?xml version='1.0'?>\n<anim ver='3'></anim>", "NetAnim"},
    {"network Pair\n{\n  submodules:\n    a: Host;\n}\n", "NED"},
    {"[General]\nnetwork = Pair\n", "OMNeT++ configuration"},
    {"import sst\n", "--output-json"},
    {"general:\n  stop_time: 10s\n", "Shadow configuration"},
    {"router 0 node 0 router 1\n", "BookSim"},
    {"0\n2 2\n0 000\n1 1\n1 0\n", "Scotch"},
    {"2 5\n1 2 3 4\n4 5\n", "hMETIS"},
    {"lp,processor\na,0\n", "--partition"},
    {"window,start,end,lp,events\n1,0,1,a,2\n", "window log"},
    {"{\"lps\": 2, \"read_as\": \"edge list\"}", "a result"},
    {"source,target,send_time,receive_time\na,b,0,1\n", "is a trace"},
    {"{\"events\": [[0, 0, 1, 1]]}", "is a trace"},
    {"name: ring\nsize: 4\n", "in no format"},
    {"a -> b\nb -> c\n", "in no format"},
    {"These notes are about the ring\nand they are not a graph at all\n", "in no format"},
    {",a,b\na,0,1\nb,1,0\n", "--format matrix"},
    {"{" SST_PARTS ", \"links\": [" SST_LINK("", "cpu", "1ns", "rom", "1ns") "]}", "'rom'"},
    {"{" SST_PARTS ", \"links\": [", "cut short"},
    {"{\"nodes\": [], \"links\": [] \"x\": 1}", "not valid JSON"},
    {"{\"nodes\": [{\"id\": 1}], \"adjacency\": [[]]}", "node_link_data"},
    {"{\"nodes\": [{\"id\": 1}], \"links\": [{\"source\": 1, \"target\": 0}]}", "'0'"},
    {"3 0 2\n0 1 1Gbps 1ms 0\n", "states 2 links"},
    {"3 0 1\n0 3 1Gbps 1ms 0\n", "from 0 to 2"},
    {"3 2 1\n1\n0 1 1Gbps 1ms 0\n", "g:3:"},
    {"90000000 0 1\n0 1 1Gbps 1ms 0\n", "claims 90000000 LPs"},
    {BRITE, "states 1 edges"},
    {NDN "x w\n", "g:8: a link names 'w'"},
    {INET, "states 2 links"},
    {"1 @Ayr (1) -> <2> =a r0\n2 @Rye (1) -> <1", "g:2:"},
    {"<gexf><graph><nodes>", "not well-formed"},
};

TEST_EACH(what_is_not_read_is_refused_by_name, COUNT_OF(refused))
{
    put_file("g", refused[_i][0]);
    check_refused("ep g --weights uniform", 2, refused[_i][1]);
}

TEST(the_limits_hold_in_json_and_gexf)
{
    shell(
        "many() { printf \"$1%%.0s\" $(seq $2); };"
        "{ printf '{\"nodes\": ['; many [ 200; } >ids; { printf '{\"links\": [], \"x\": '; many [ "
        "200; } >other; { printf '<gexf>'; many '<a>' 200; } >xml;"
        "{ printf '{\"components\": [{\"name\": \"'; many x 5000; printf '\"}]}'; } >name");
    check_refused("ep ids", 2, "nested deeper");
    check_refused("ep other", 2, "nested deeper");
    check_refused("ep xml", 2, "nested deeper");
    check_refused("ep name", 2, "longer than the limit");
}

TEST(json_is_read_across_the_ends_of_its_buffers)
{
    FILE *file = fopen("g.json", "w");
    fputs("{\"links\": [", file);
    for (int i = 0; i < 20000; i++)
        fprintf(file, "%s{\"source\": \"\\u00e9%d\", \"target\": \"\xc3\xa9%d\"}", i ? "," : "", i,
                (i + 1) % 20000);
    fputs("]}", file);
    fclose(file);
    CLOSE(number_at(json_of(0, "ep g.json --top 0"), "lps"), 20000, 0);
}

TEST(a_graph_is_no_trace)
{
    put_file("links", "a b 1\nb c 2\n");
    put_file("dated", "% asym positive\n1 2 1 900\n2 1 1 950\n");
    put_file("m.json", SST_MODEL);
    put_file("anim", "<anim></anim>");
    check_refused("ep trace links", 2, "is a graph");
    check_refused("ep trace dated", 2, "is a graph");
    check_refused("ep trace m.json", 2, "is a graph");
    check_refused("ep trace anim", 2, "NetAnim");
}

/* What each version of SST puts before its components. */
static const char *const shared_parameters[] = {
    "\"global_params\": {\"a\": {\"name\": \"x\"}},",            /* 13 and 14 */
    "\"shared_params\": {\"a\": {\"name\": \"x\"}, \"b\": {}},", /* 15.0 and 16 */
    "\"shared_params\":\"a\":\n{\n\"name\": \"}\"\n}\n},\n,\n",  /* 15.1 */
    "\"shared_params\":\"a\":\n{}\n}\n\"links\":\n{\"graph\": \"x\"}\n}\n\"c\":\n{}\n},\n,\n",
    "\"shared_params\":\"a\":\n{}\n},\n"};

TEST_EACH(each_version_of_ssts_json_is_read, COUNT_OF(shared_parameters))
{
    put_file("m.json", text_of("{\n\"program_options\":{},\n%s\"statistics_group\": "
                               "[{\"components\": [\"cpu\"]}],\n%s",
                               shared_parameters[_i], &SST_MODEL[1]));
    cJSON *json = json_of(0, "ep m.json");
    CLOSE(number_at(json, "lps"), 3, 0);
    CLOSE(number_at(json, "lookahead"), 3, 0);
}

TEST(broken_shared_parameters_are_refused)
{
    put_file("m.json", "{\"program_options\":{},\n\"shared_params\":\"a\":\n{}\n\"b\": {}}");
    check_refused("ep m.json", 2, "m.json:4: the \"shared_params\" are neither JSON nor");
}

TEST(an_sst_model_serves_in_a_scenario_beside_a_trace_and_for_ranks)
{
    put_file("m.json", SST_MODEL);
    put_file("s.json", "{\"graph\": \"m.json\", \"format\": \"sst\"}");
    CLOSE(number_at(json_of(0, "ep s.json"), "lookahead"), 3, 0);
    CLOSE(number_at(json_of(0, "ep scale m.json"), "lps"), 3, 0);
    put_file("t.csv",
             "source,target,send_ns,receive_ns\ncpu,bus,0,9\nbus,cpu,9,20\ncpu,bus,20,30\n");
    CLOSE(number_at(json_of(0, "ep scale t.csv --topology m.json --warmup 0"), "lps"), 3, 0);
    json_of(0, "ep m.json --processors 2 --partition best --write-partition r.py "
               "--partition-format sst");
    HOLDS(get_file("r.py"), "\"ram\": ");
}

TEST(a_batch_passes_over_what_it_wrote_and_says_so)
{
    shell("mkdir d; cd d; ep generate ring:4 >g.edg; ep g.edg --json --states states.csv >r.json;"
          "ep scale g.edg --csv >r.csv; ep g.edg >r.txt; ep batch g.edg --json >all.json;"
          "ep run g.edg --end 5 --log log.csv --trace trace.csv; ep lvt g.edg --steps 5 --json "
          ">lvt.json; ep g.edg --processors 2 --write-partition parts.csv; seq 0 3 >parts.txt");
    put_file("d/m.json", SST_MODEL);
    Run run = shell("ep batch d --csv >d/out.csv");
    ck_assert_int_eq(run.status, 0);
    HOLDS(run.err, "passed over 11 files");
    HOLDS(run.err, "d/log.csv (a window log)");
    ck_assert_str_eq(shell("cut -d, -f1 d/out.csv | tr -d '\"'").out,
                     "scenario\nd/g.edg\nd/m.json\n");
    HOLDS(string_at(json_of(2, "ep batch d/trace.csv"), "0.error"), "is a trace");
}
