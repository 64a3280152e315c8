#include "support.h"

/* Every edge as "source>target:weight", in LP order. */
static const char *edges_of(const char *name, const char *content, ReadSpec spec)
{
    Text text;
    Network network;
    put_file(name, content);
    OK(text_open(&pool, name, &diag, &text));
    OK(graph_read(&pool, &text, &spec, &network));
    const char *list = "";
    for (uint32_t lp = 0; lp < network.graph.lps; lp++)
        for (size_t e = network.graph.first[lp]; e < network.graph.first[lp + 1]; e++)
            list = text_of("%s%s%s>%s:%g", list, *list ? " " : "", names_get(&network.names, lp),
                           names_get(&network.names, network.graph.target[e]),
                           network.graph.weight[e]);
    return list;
}

#define PATH "1>2:0.5 2>1:0.5 2>3:4 3>2:4"
#define CHAIN "1>2:0.5 2>3:4"

static const struct {
    const char *name, *content, *edges;
    ReadSpec spec;
} files[] = {
    {"g.edg", "1 2 0.5\n2 3 4\n", PATH},
    {"g.txt", "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\t0.5\n2\t3\t4", CHAIN},
    {"out.g", "% asym posweighted\n% 2 3 3\n1 2 0.5 1300000000\n2 3 4 1300000001\n", CHAIN},
    {"g.txt", "1 2 {'weight': 0.5}\n2 3 {'colour': 'red', 'weight': 4}\n", PATH},
    {"g.csv", "Source,Target,Type,Id,Weight\n1,2,Directed,7,0.5\n2,3,Directed,8,4\n", CHAIN},
    {"g.csv", "My network\n\nfrom;to;value\n\"1\";\"2\";0,5\n;;\n2;3;4\n", PATH},
    {"g.csv", "a,b,km,trips\n1,2,9,0.5\n2,3,9,4\n", PATH, {.weight_column = "trips"}},
    {"g.txt", "1 2 0.25\n1 2 0.25\n2 3 4\n1 3 0\n", CHAIN, {.directed = true}},
    {"g.txt", "1 2\n2 1\n2 3\n", "1>2:1 2>1:1 2>3:1"},
    {"g.txt", "1 1 3\n1 2\n", "1>1:3 1>2:1 2>1:1"},
    {"g.txt", "100000000 0\n", "0>100000000:1 100000000>0:1"},
    {"g.txt", "z a#1\na#1 b\n", "z>a#1:1 a#1>z:1 a#1>b:1 b>a#1:1"},
    {"g.txt", "1 2 -5\n1 2 7\n", "1>2:2 2>1:2", {.ignore_weights = true}},
    {"g", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 2 4\n", PATH},
    {"g", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 4\n", CHAIN},
    {"g.graph", "% mesh\n3 2 001\n2 5\n1 5 3 4\n2 4\n", "1>2:5 2>1:5 2>3:4 3>2:4"},
    {"g.graph", "3 2 1\n2 0.5\n1 5e-1  3 4.0\n2 4\n", PATH},
    {"g", "c roads\np sp 3 2\na 1 2 0.5\na 2 3 4\n", CHAIN},
    {"g", "*Vertices 3\n1 \"1\"\n2 \"2\"\n3 \"3\"\n*Arcs\n1 2 0.5\n*Edges\n2 3 4\n",
     "1>2:0.5 2>3:4 3>2:4"},
    {"g",
     "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ]\nedge [ source 1 target 2 value "
     "0.5 ] edge [ source 2 target 3 value 4 ] ]",
     CHAIN},
    {"g",
     "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]",
     "x#1>x#2:1 x#2>x#1:1"},
    {"g",
     "<?xml version='1.0'?><graphml><key id='w' for='edge' "
     "attr.name='weight'><default>4</default></key><graph edgedefault='undirected'>"
     "<node id='1'/><node id='2'/><node id='3'/><edge source='1' target='2'><data "
     "key='w'>0.5</data></edge><edge source='2' target='3'/></graph></graphml>",
     PATH},
    {"g", "/* a */ digraph { subgraph s { 1:p -> 2 [weight=0.5] } 2 -> 3 [weight=4] }", CHAIN},
    {"g", "0 0.5 0\n0 0 4\n0 0 0\n", "0>1:0.5 1>2:4", {.format = FORMAT_MATRIX}},
    {"g",
     "<graphml><graph edgedefault='directed'><node id='1'><graph edgedefault='undirected'>"
     "<node id='2'/><node id='3'/><edge source='2' target='3'/></graph></node>"
     "<edge source='1' target='2'/></graph></graphml>",
     "1>2:1 2>3:1 3>2:1"},
    {"g",
     "<graphml><graph edgedefault='directed'><edge source='1' target='2'><graph edgedefault="
     "'undirected'><edge source='2' target='3'/></graph></edge></graph></graphml>",
     "1>2:1 2>3:1 3>2:1"},
    {"g",
     "<graphml><key id='w' attr.name='weight'><default>4</default></key><graph><edge source='1' "
     "target='2'><data key='w'>0.5</data><data key='y'><default>9</default></data></edge>"
     "<edge source='2' target='3'><data key='w'/></edge></graph></graphml>",
     CHAIN},
    {"g", "digraph { 1 -> 2 [dir=both, weight=0.5]; 3 -> 2 [dir=none, weight=4] }", PATH},
    {"g", "graph { 1 -- 2 [dir=forward, weight=0.5]; 3 -- 2 [dir=back, weight=4] }", CHAIN},
    {"g", "graph { 1 -- 2 [dir=back]; 2 -- 3 }", "2>1:1 2>3:1 3>2:1"},
    {"g", "graph { 1 -- 2 [label=0.5]; 2 -- 3 [label=4] }", PATH, {.weight_column = "label"}},
    {"g", "digraph { /* \" } */ 1 -> 2 [a=<<b>}1.2.3</b>>, c=\"\\\"}\\\\\"] // 1x\n 2 -> 3 }",
     "1>2:1 2>3:1"},
    {"g", "digraph { \xc3\xa9 -> 1; 1 -> e\xcc\x81 }", "\xc3\xa9>1:1 1>\xc3\xa9:1"},
    {"g",
     "%%MatrixMarket matrix coordinate complex general\n3 3 3\n1 2 0 -2\n2 3 7 0\n3 1 0 0\n",
     "1>2:1 2>3:1",
     {.ignore_weights = true}},
    {"g",
     "%%MatrixMarket matrix array complex hermitian\n2 2\n0 0\n0 3\n0 0\n",
     "1>2:1 2>1:1",
     {.ignore_weights = true}},
    {"g",
     "%%MatrixMarket matrix array real skew-symmetric\n3 3\n-2\n0\n6\n",
     "1>2:1 2>1:1 2>3:1 3>2:1",
     {.ignore_weights = true}},
    {"g.graph", "3 2 011 0\n9 2 0.5\n9 1 0.5 3 4\n9 2 4\n", PATH},
    {"g", "*Vertices 3 1\n*Matrix\n0.5 4\n", "1>2:0.5 1>3:4 2>1:0.5 3>1:4"},
    {"g", "*Vertices 3 1\n*Matrix\n0 0.5 0\n0 0 4\n0 0 0\n", CHAIN},
    {"g", "*Vertices 3 2\n*Edges\n1 3\n2 3\n", "1>3:1 2>3:1 3>1:1 3>2:1"},
    {"g.csv", "\"a\nnote\",source,target,weight\n\"x,\"\"y\"\"\r\n\r\n# z\",1,2,0.5\n,2,3,4\n",
     PATH},
    {"g.csv", "source;target\n1;\"a\nb\"", "1>a\nb:1 a\nb>1:1"},
};

TEST_EACH(each_format_gives_its_edges, COUNT_OF(files))
{
    ck_assert_str_eq(edges_of(files[_i].name, files[_i].content, files[_i].spec), files[_i].edges);
}

TEST_EACH(each_format_can_ignore_its_weights, COUNT_OF(files))
{
    ReadSpec spec = files[_i].spec;
    spec.ignore_weights = true;
    const char *edges = edges_of(files[_i].name, files[_i].content, spec);
    ck_assert_msg(strpbrk(edges, "12") && !strstr(edges, ":0") && !strstr(edges, ":4") &&
                      !strstr(edges, ":5"),
                  "%s", edges);
}

static const char *const faults[][3] = {
    {"g.txt", "1 2\n2 3\n3\n4 5\n", "g.txt:3:"},
    {"g.txt", "1 2 1\n2 3 -1\n", "--weights uniform"},
    {"g.txt", "1 2 1\n2 3 inf\n", "g.txt:2:"},
    {"g.txt", "1 2 1\n2 3 1\n3 4 heavy\n", "g.txt:3:"},
    {"g.csv", "a,b\n\"x,y\n", "g.csv:2:"},
    {"g.csv", "a;b;weight\nx;y;1,234\ny;z;2\n", "--decimal"},
    {"g.csv", "a;b;weight\nx;y;1.234\ny;z;2\n", "--decimal"},
    {"g.txt", "", "no LPs"},
    {"g.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 5\n1 2 1\n", "header"},
    {"g.mtx", "%%MatrixMarket matrix coordinate real general\n90000000 90000000 1\n1 2 1\n",
     "header"},
    {"g.graph", "3 2\n2\n1 9\n2\n", "g.graph:3:"},
    {"g.gr", "p sp 2 1\na 1 3 1\n", "g.gr:2:"},
    {"g.gml", "graph [ node [ id 1 ]\nedge [ source 1", "g.gml:2:"},
    {"g.graphml", "<graphml><graph>\n<node id='a'></graph>", "g.graphml:2:"},
    {"g.dot", "digraph {\na -> ; }", "g.dot"},
    {"g.dot", "digraph {\na -> 192.168.1.7 }", "g.dot:2: DOT splits 192.168.1.7"},
    {"g.dot", "digraph { a -> 2b }", "quotes"},
    {"g.dot", "digraph {\na -> \"b }\n", "g.dot:2: a string"},
    {"g.mtx", "%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 1 1\n", "uniform"},
    {"g.net", "*Vertices 5 2\n*Matrix\n1 0 1\n", "states 6"},
    {"g.csv", "from,count\nx,3\ny,4\n", "no target"},
    {"g.csv", "source,delay\nx,3ms\ny,4ms\n", "no target"},
    {"g.csv", "weight,target\n3,x\n4,y\n", "no source"},
    {"g.csv", "node,weight\nx,3\ny,4\n", "no source or target"},
    {"g.csv", "source,target,note\na,b,\"1\n2\n3\"\nc\n", "g.csv:5:"},
    {"g.csv", "source,target\n\"a,b\n\"c\",d\n", "g.csv:2: a quote"},
};

TEST_EACH(a_fault_is_reported_with_its_place, COUNT_OF(faults))
{
    put_file(faults[_i][0], faults[_i][1]);
    check_refused(text_of("ep %s", faults[_i][0]), 2, faults[_i][2]);
}

/* A file, and a part of its one warning or NULL. */
static const char *const doubts[][2] = {
    {"digraph { a -> b }\ndigraph { c -> d }", "g:2: only the first graph"},
    {"digraph { a -> b }; \n", NULL},
    {"digraph { a -> b } // the end\n", NULL},
    {"digraph { a -> b [label=70]; b -> a }", "--weight-column label"},
    {"digraph { a -> b [label=70]; b -> a [label=ack] }", NULL},
    {"digraph { a -> b [dir=up] }", "dir=up"},
    {"<graphml><graph><node id='a'/></graph><graph><node id='b'/></graph></graphml>", "several"},
    {"source,target,weight\na,b,5\nb,c,\n", "g:3: this edge has no weight"},
    {"1 2 5\n2 3 5\n3 4\n4 5\n", "g:3: this edge has no weight"},
    {"1 2\n2 3\n3 4 5\n", "g:1: this edge has no weight"},
    {"1 2\n2 3\n", NULL},
    {"x Hub\ny hub\n", "'Hub' and 'hub'"},
    {"x A1\ny \xef\xbc\xa1\xef\xbc\x91\n", "'A1' and '\xef\xbc\xa1\xef\xbc\x91'"},
    {"x \xc3\x89\ny \xc3\xa9\n", "case or width"},
    {"Ab aC\n\xc3\xa9 e\n", NULL},
};

TEST_EACH(a_doubtful_reading_gets_a_warning, COUNT_OF(doubts))
{
    edges_of("g", doubts[_i][0], (ReadSpec){0});
    ck_assert_uint_eq(diag.warning_count, doubts[_i][1] != NULL);
    if (doubts[_i][1])
        HOLDS(diag.warnings[0], doubts[_i][1]);
}

static const char *const spoilers[] = {
    "digraph { a -> \"b",
    "digraph { a -> <b",
    "digraph { a /* b",
    "digraph { x } /* b",
    "digraph { x } graph { y }",
    "digraph { a -> ; y -> z }\nw",
    "digraph { subgraph { a -> [ } }",
    "digraph { a @ b }",
};

TEST_EACH(a_dot_file_leaves_nothing_for_the_next, COUNT_OF(spoilers))
{
    Text text;
    put_file("bad", spoilers[_i]);
    OK(text_open(&pool, "bad", &diag, &text));
    Status status = graph_read(&pool, &text, &(ReadSpec){0}, &(Network){0});
    ck_assert(status == STATUS_INPUT || diag.warning_count);
    ck_assert_str_eq(edges_of("good", "digraph { 1 -> 2 }", (ReadSpec){0}), "1>2:1");
}

TEST(deep_nesting_is_refused)
{
    check_refused("{ echo 'graph ['; yes 'a [' | head -100000; } | ep -", 2, "limit");
    check_refused("{ echo '<graphml>'; yes '<a>' | head -100000; } | ep -", 2, "limit");
    check_refused("{ echo 'digraph {'; yes '{' | head -100000; } | ep -", 2, "limit");
}

#ifndef __SANITIZE_ADDRESS__
TEST(a_memory_limit_gives_a_message)
{
    put_file("g.gr", "p sp 99000000 1900000000\na 1 2 1\n");
    check_refused("ulimit -v 400000; ep g.gr", 2, "header");
    check_refused("ulimit -v 400000; ep --generate ring:30000000", 4, "out of memory");
    check_refused("ulimit -v 400000; ep run --generate ring:3 --events 100000000", 4,
                  "out of memory");
}
#endif
