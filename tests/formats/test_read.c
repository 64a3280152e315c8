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
};

TEST_EACH(a_fault_is_reported_with_its_place, COUNT_OF(faults))
{
    put_file(faults[_i][0], faults[_i][1]);
    check_refused(text_of("ep %s", faults[_i][0]), 2, faults[_i][2]);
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
