#include "formats/write.h"
#include "support.h"

typedef struct {
    Network network;
    Timebase timebase;
} Read;

static Read read_of(const char *content, ReadSpec spec)
{
    Text text;
    Read read = {0};
    spec.timebase = &read.timebase;
    put_file("g", content);
    OK(text_open(&pool, "g", &diag, &text));
    OK(graph_read(&pool, &text, &spec, &read.network));
    return read;
}

/* Every link as "source>target:weight@delay", with "!" for a tie, and then the unit. */
static const char *links_of(const Read *read)
{
    const Network *network = &read->network;
    const char *list = "";
    for (size_t i = 0; i < network->links.count; i++) {
        const Link *link = &network->links.item[i];
        list = text_of("%s%s>%s:%g%s%s ", list, names_get(&network->names, link->source),
                       names_get(&network->names, link->target),
                       graph_weight(&network->graph, link->source, link->target),
                       network->links.timed ? text_of("@%.15g", link->delay) : "",
                       link->tied ? "!" : "");
    }
    return text_of("%s%s", list, read->timebase.unit ? times_unit_name(read->timebase.unit) : "-");
}

#define PATH "1>2:1@5 2>1:1@5 2>3:1@0.25 3>2:1@0.25 "
#define TIED "1>2:3@5 2>3:1@0.25! "
#define NODES "node [ id 1 ] node [ id 2 ] node [ id 3 ] "
#define XML_PATH                                                                                   \
    "<graph edgedefault='undirected'><node id='1'/><node id='2'/><node id='3'/>"                   \
    "<edge source='1' target='2'/><edge source='2' target='3'><data key='d'>0.25</data></edge>"    \
    "</graph></graphml>"
#define XML_KEY "<graphml><key id='d' for='edge' attr.name='latency'><default>5</default></key>"

static const struct {
    const char *content, *links;
    ReadSpec spec;
} files[] = {
    {"src,dest,delay\n1,2,5\n2,3,0.25\n", PATH "-"},
    {"u,v,Latency\n1,2,5ms\n2,3,250 us\n", PATH "ms"},
    {"from;to;Delay (ns)\n1;2;5\n2;3;0,25\n", PATH "ns"},
    {"source,target,delay_us\n1,2,5\n2,3,250ns\n", PATH "us"},
    {"source,target,delay,unit\n1,2,5,ms\n2,3,250,us\n", PATH "ms"},
    {"src dst delay unit\n1 2 5 ms\n2 3 250 us\n", PATH "ms"},
    {"source,target,delay,unit\n1,2,5,sales\n2,3,0.25,stores\n", PATH "-"},
    {"source,target,latency,delay\n1,2,9,5\n2,3,9,0.25\n", PATH "-"},
    {"source,target,delay,lag_ms\n1,2,9,5\n2,3,9,0.25\n", PATH "ms", {.delay_column = "lag_ms"}},
    {"source,target,weight\n1,2,5\n2,3,0.25\n", PATH "-", {.delay_column = "weight"}},
    {"# src dest delay error\n1 2 5 0\n2 3 0.25 0\n1 2 5 0\n2 3 1 0\n",
     "1>2:2@5 2>1:2@5 2>3:2@0.25 3>2:2@0.25 -"},
    {"# u v delay\n1 2 5\n2 3 0.25\n", PATH "-"},
    {"# u v delay (ms)\n1 2 5\n2 3 0.25\n", PATH "ms"},
    {"# src dst delay\n1 2 5 ms\n2 3 250 us\n", PATH "ms"},
    {"src dst delay kind\n1 2 5 s\n2 3 0.25 s\n", PATH "-"},
    {"1 2 5\n2 3 0.25\n", PATH "-", {.delay_column = "3"}},
    {"1 2 5 ms\n2 3 250us\n", PATH "ms", {.delay_column = "3"}},
    {"1 2 3 5\n2 3 1 0.25\n", "1>2:3@5 2>3:1@0.25 -", {.delay_column = "4", .directed = true}},
    {"1 2 {'delay': '5ms'}\n2 3 {'bw': 9, 'delay': '250 us'}\n", PATH "ms"},
    {"source,target,weight,delay,cut\n1,2,3,5,Yes\n2,3,,0.25,FALSE\n",
     TIED "-",
     {.directed = true}},
    {"source,target,type,delay\nb,a,Directed,1\na,c,Undirected,2\n", "b>a:1@1 a>c:1@2 c>a:1@2 -"},
    {"source,target,delay\n70,9,1\n9,70,2\n9,9,\n", "9>70:1@2 70>9:1@1 -"},
    {"source,target,weight,delay\n1,2,1,5\n2,3,0,1\n", "1>2:1@5 2>1:1@5 2>3:0@1 3>2:0@1 -"},
    {"source,target,cut\n1,2,1\n2,3,0\n", "2>3:1! 3>2:1! -"},
    {"a,b,delay_s,cut\n1,2,0,\n2,3,-1,no\n", "2>3:1! 3>2:1! -", {.ignore_delays = true}},
    {"source,target,delay\n1,2,5\n", "-", {.weight_column = "delay"}},
    {"graph [ " NODES "edge [ source 1 target 1 latency \"1 ms\" ] edge [ source 1 target 2 "
     "latency \"5 ms\" ] edge [ source 2 target 3 latency \"250 us\" ] ]",
     "1>1:1@1 " PATH "ms"},
    {"graph [ directed 1 " NODES "edge [ source 1 target 2 value 3 delay_ns 5 ] edge [ source 2 "
     "target 3 delay_ns 0.25 cut 0 ] ]",
     TIED "ns"},
    {"graph [ " NODES "edge [ source 1 target 2 weight 5 ] edge [ source 2 target 3 weight .25 ] ]",
     PATH "-",
     {.delay_column = "weight"}},
    {XML_KEY XML_PATH, PATH "-"},
    {XML_KEY "<key id='u' for='node' attr.name='bandwidthup'/><key id='v' for='node' "
             "attr.name='bandwidthdown'/>" XML_PATH,
     PATH "ms"},
    {XML_KEY "<key id='cut' for='edge'><default>false</default></key>" XML_PATH,
     "1>2:1@5! 2>1:1@5! 2>3:1@0.25! 3>2:1@0.25! -"},
    {"digraph { edge [delay=\"5ms\"]; 1 -> 2 [weight=3]; 2 -> 3 [delay=\"250us\", cut=no] }",
     TIED "ms"},
    {"*Vertices 3\n*Arcs\n1 2 3 c Blue delay \"5 s\"\n2 3 delay 250ms cut no\n", TIED "s"},
    {"*Vertices 3\n*Edges\n1 2 5\n2 3 0.25\n", PATH "-", {.delay_column = "3"}},
};

TEST_EACH(each_format_gives_its_links, COUNT_OF(files))
{
    Read read = read_of(files[_i].content, files[_i].spec);
    ck_assert_str_eq(links_of(&read), files[_i].links);
    ck_assert(read.network.links.timed == (strstr(read.network.reading, "delays from") != NULL));
}

TEST_EACH(replaced_delays_leave_the_weights_and_the_unit_alone, COUNT_OF(files))
{
    ReadSpec spec = files[_i].spec;
    Graph graph = read_of(files[_i].content, spec).network.graph;
    spec.ignore_delays = true;
    Read read = read_of(files[_i].content, spec);
    ck_assert(!read.network.links.timed && !read.timebase.unit && !read.timebase.bare);
    ck_assert_uint_eq(graph_edges(&read.network.graph), graph_edges(&graph));
    ck_assert_mem_eq(read.network.graph.weight, graph.weight, graph_edges(&graph) * sizeof(double));
    ck_assert((strchr(links_of(&read), '!') != NULL) == (strchr(files[_i].links, '!') != NULL));
}

static Read written_and_read(const Read *read)
{
    FILE *file = fopen("written", "w");
    ck_assert_ptr_nonnull(file);
    graph_write(file, &read->network, read->timebase.unit, "a test");
    ck_assert_int_eq(fclose(file), 0);
    return read_of(get_file("written"), (ReadSpec){0});
}

TEST_EACH(written_links_read_back_the_same, COUNT_OF(files))
{
    Read read = read_of(files[_i].content, files[_i].spec);
    Read again = written_and_read(&read);
    ck_assert_str_eq(links_of(&again), files[_i].links);
    ck_assert_uint_eq(graph_edges(&again.network.graph), graph_edges(&read.network.graph));
}

TEST(each_direction_is_written_with_its_own_delay)
{
    Read read = read_of("source,target,delay\n1,2,5\n", (ReadSpec){0});
    read.network.links.item[1].delay = 7;
    Read again = written_and_read(&read);
    ck_assert_str_eq(links_of(&again), "1>2:1@5 2>1:1@7 -");
}

#define HEAD "source,target,delay\n1,2,5\n"

/* A file, options, the place, and the cause or the remedy. */
static const char *const faults[][4] = {
    {HEAD "2,3,-1\n", "", "g:3:", "at least 0"},
    {HEAD "2,3,inf\n", "", "g:3:", "finite"},
    {HEAD "2,3,nan\n", "", "g:3:", "finite"},
    {HEAD "2,3,soon\n", "", "g:3:", "'soon'"},
    {HEAD "2,3,4 furlongs\n", "", "g:3:", "unknown unit"},
    {"source,target,delay,unit\n1,2,5,ms\n2,3,1,min\n", "", "g:3:", "unknown unit 'min'"},
    {HEAD "2,3,4ms\n", "", "g:3:", "--time-unit"},
    {HEAD "2,3,\n3,4,1\n", "", "g:3:", "from '2' to '3' has no delay"},
    {"source,target,delay,cut\n1,2,,no\n2,3,1,\n", "", "g:2:", "has no delay"},
    {"1 2\n2 3 {'delay': 1}\n", "", "g:", "from '1' to '2' has no delay"},
    {"source,target,delay (cycles)\n1,2,5\n", "", "g: column 3", "unknown unit"},
    {"source,target,cut\n1,2,maybe\n", "", "g:2:", "yes or no"},
    {"source,target,cut\n1,2,-1\n", "", "g:2:", "yes or no"},
    {"1 2 5ms\n2 3 1ms\n", "", "g:1:", "--delay-column"},
    {HEAD, "--delay-column lag", "g:", "'lag'"},
    {HEAD, "--delay-column 9", "g:", "--delay-column"},
    {HEAD, "--delay-column 1", "g:", "names LPs"},
    {HEAD, "--delay-column 3 --weight-column delay", "g:", "drop one"},
    {"graph { 1 -- 2 [d=1] }", "--delay-column d --weight-column D", "'d'", "drop one"},
    {"p sp 2 1\na 1 2 1\n", "--delay-column 4", "g:", "--delay-column"},
    {"graph [ " NODES "\nedge [ source 1 target 2 delay -1 ] ]", "", "g:2:", "at least 0"},
    {"graph [ " NODES "edge [ source 1 target 2 delay 1 ]\nedge [ source 2 target 3 ] ]", "",
     "g:2:", "has no delay"},
    {"<graphml>\n<key id='d' attr.name='delay'><default>-1</default></key>\n" XML_PATH, "",
     "g:2:", "at least 0"},
    {"graph { 1 -- 2 [delay=1]; 2 -- 3 }", "", "g:", "from '2' to '3' has no delay"},
    {"graph { 1 -- 2 [delay=\"1 kg\"] }", "", "from '1' to '2'", "unknown unit"},
};

TEST_EACH(a_bad_delay_or_tie_is_refused, COUNT_OF(faults))
{
    put_file("g", faults[_i][0]);
    Run run = shell("ep g %s", faults[_i][1]);
    ck_assert_int_eq(run.status, 2);
    HOLDS(run.err, faults[_i][2]);
    HOLDS(run.err, faults[_i][3]);
}

TEST(the_unit_of_the_file_reaches_the_scenario)
{
    Scenario scenario = scenario_of("source,target,delay_us\n1,2,5\n2,3,5\n", (ScenarioSpec){0});
    ck_assert_int_eq(scenario.timebase.unit, UNIT_US);
    CLOSE(scenario.lookahead, 5, 0);
}

TEST(an_empty_column_of_delays_does_not_pass_in_silence)
{
    Read read = read_of("source,target,delay\n1,2,\n2,3,\n", (ReadSpec){0});
    ck_assert(!read.network.links.timed);
    HOLDS(diag.warnings[0], "the column 'delay' holds no delays");
    check_refused("ep g --delay-column delay", 2, "holds no delays");
}

/* A file, its links, and the warning. */
static const char *const unused[][3] = {
    {"source,target,one_way_delay_ms\n1,2,5\n", "-", "pass --delay-column 3"},
    {"source,target,weight,MinLatency\n1,2,1,5\n", "-", "pass --delay-column 4"},
    {"1 2 1 5ms\n2 3 1 2ms\n", "-", "pass --delay-column 4"},
    {"source,target,delay,no_cut\n1,2,5,yes\n", "1>2:1@5 2>1:1@5 -", "'no_cut' is not used"},
};

TEST_EACH(a_column_like_delays_or_ties_is_no_weight_and_gets_a_warning, COUNT_OF(unused))
{
    Read read = read_of(unused[_i][0], (ReadSpec){0});
    ck_assert_str_eq(links_of(&read), unused[_i][1]);
    ck_assert_double_eq(graph_weight(&read.network.graph, 0, 1), 1);
    HOLDS(diag.warnings[0], unused[_i][2]);
}
