#include "support.h"

#include "formats/general/dot/parser.h"

/* The nodes with any label, then each edge with any weight, in the parser's order. */
static const char *outline_of(const char *content)
{
    Text text;
    DotGraph graph;
    put_file("g.dot", content);
    OK(text_open(&pool, "g.dot", &diag, &text));
    OK(dot_parse(&pool, &(Builder){.text = &text, .spec = &(ReadSpec){0}}, &graph));
    const char *list = "";
    for (uint32_t node = 0; node < graph.nodes.count; node++)
        list = text_of("%s%s%s%s ", list, names_get(&graph.nodes, node),
                       graph.label[node] ? "=" : "", dot_value(&graph, graph.label[node]));
    list = text_of("%s|", list);
    for (size_t e = 0; e < graph.edge_count; e++) {
        const DotEdge *edge = &graph.edge[e];
        list = text_of("%s %s%s%s", list, names_get(&graph.nodes, edge->tail),
                       names_get(&graph.nodes, edge->head), dot_attribute(&graph, edge, "weight"));
    }
    return list;
}

static const char *const outlines[][2] = {
    /* tokens */
    {"graph{}", "|"},
    {"StRiCt DiGraph G { EDGE [weight=2] SubGraph { nodes -> \"node\" } }",
     "nodes node | nodesnode2"},
    {"graph { -1---.5 4. }", "-1 -.5 4. | -1-.5"},
    {"graph { \"a\\\"b\" \"c\\\\\" \"d\\n\" \"e\\\nf\" \"%1\" }", "a\"b c\\\\ d\\n ef %1 |"},
    {"graph { \"a\" + /* x */ \"b\"\n+ \"c\" -- abc }", "abc | abcabc"},
    {"graph { <<b>\"</b>> <a> a }", "<b>\"</b> a |"},
    {"# 1 \"f\"\ngraph { a // b\n/* c */ \"/*\" # d\n}", "a /* |"},
    /* statements, and the order of edges */
    {"digraph { a:p:ne -> b:s -> c [weight=2; color=red,][weight=3] }", "a b c | ab3 bc3"},
    {"digraph { a, b -> c, d }", "a b c d | ac ad bc bd"},
    {"digraph { a b c -> b; a -> c [weight=2] a -> b a -> c [weight=1] }", "a b c | ab ac2 ac1 cb"},
    {"digraph { weight=2 graph [weight=3] node [weight=4] a [weight=5] a -> b }", "a b | ab"},
    /* subgraphs as ends */
    {"digraph { a -> { b b { c } } -> { d -> e } [weight=2] }",
     "a b c d e | ab2 ac2 bd2 be2 cd2 ce2 de"},
    {"digraph { a -> {} -> b }", "a b |"},
    {"digraph { subgraph s { a } c -> subgraph s { b } }", "a c b | ca cb"},
    {"digraph { subgraph s { a } -> subgraph s { b } }", "a b | aa ab ba bb"},
    {"digraph { { subgraph s { a } } c -> subgraph s { b } }", "a c b | cb"},
    /* defaults */
    {"digraph { a -> b edge [weight=2] { b -> c edge [weight=3] c -> d } d -> a a -> c "
     "[weight=\"\"] }",
     "a b c d | ab ac bc2 cd3 da2"},
    {"digraph { subgraph s { edge [weight=2] } subgraph t {} edge [weight=3] subgraph s { a -> b } "
     "subgraph t { b -> a } }",
     "a b | ab2 ba3"},
    {"graph { a node [label=x] a b { node [label=y] c } d, e [label=z] { f } [label=w] }",
     "a b=x c=y d=z e=z f=x |"},
    /* edges that are named twice */
    {"strict graph { a -- b [weight=2] b -- a [weight=3] a -- a a -- a }", "a b | aa ab3"},
    {"strict digraph { a -> b edge [weight=2] { a -> b b -> a } }", "a b | ab ba2"},
    {"graph { a -- b [key=k] a -- b [key=j, weight=2] b -- a [key=k, weight=3] a -- b }",
     "a b | ab3 ab2 ab"},
    {"digraph { edge [key=k] a -> b a -> b }", "a b | ab ab"},
    {"strict graph { a -- b [key=k, weight=2] { b -- a [key=j, weight=3] } }", "a b | ab2"},
};

TEST_EACH(dot_has_the_meaning_that_graphviz_gives_it, COUNT_OF(outlines))
{
    ck_assert_str_eq(outline_of(outlines[_i][0]), outlines[_i][1]);
}

static const char *const faults[][2] = {
    {"graph {\na -> b }", "g.dot: is not valid DOT (syntax error in line 2 near '->'); correct it"},
    {"digraph { \"a\nb\" /*\n*/ -- c }", "line 3 near '--'"},
    {"graph { a -- b\n", "line 2); correct it, or copy the file again"},
    {"graph { a;; }", "near ';'"},
    {"graph { a, -- b }", "near '--'"},
    {"graph { a:b:c:d }", "near ':'"},
    {"graph { a [weight] }", "near ']'"},
    {"graph { edge a }", "near 'a'"},
    {"graph { a -- Node }", "near 'Node'"},
    {"graph { subgraph s; }", "near ';'"},
    {"graph { \"a\" + b }", "near '+'"},
    {"graph {\na [weight=1e3] }", "g.dot:2: DOT splits 1e3"},
    {"graph {\n\"a\" +\n\"b\\\" }", "g.dot:3: a string is opened"},
    {"graph {\n<<b> }", "g.dot:2: a string is opened"},
    {"graph {\n/*/ }", "g.dot:2: a comment is opened"},
    {"graph { \"\" }", "g.dot: an LP has no name"},
};

TEST_EACH(a_fault_in_dot_has_its_line, COUNT_OF(faults))
{
    put_file("g.dot", faults[_i][0]);
    check_refused("ep g.dot", 2, faults[_i][1]);
}

TEST(a_small_dot_file_cannot_ask_for_much)
{
    check_refused("{ echo 'graph { {'; seq 50000; echo '} -- {'; seq 50000; echo '} }'; } | ep -",
                  2, "more edges than the limit");
    const char *names = "";
    for (int blanks = 0; blanks <= DOT_COLUMNS; blanks++)
        names = text_of("%s \"cut%*s\"=no", names, blanks, "");
    put_file("g.dot", text_of("graph { a -- b [%s] }", names));
    check_refused("ep g.dot", 2, "limit of 16");
}
