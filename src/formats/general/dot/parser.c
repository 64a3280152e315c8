/* Recursive descent by the grammar in graphviz.org/doc/info/lang.html. Like Graphviz, it also takes
 * lists of nodes, as in "a, b -> c", and takes edges with the same ends and `key` as one. */
#include "formats/general/dot/parser.h"

#include "base/limits.h"
#include "base/sort.h"
#include "formats/builder/attribute.h"
#include "formats/general/dot/lexer.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The graph or a subgraph. One that is opened again has its nodes and its own defaults still. */
typedef struct {
    uint32_t own[DOT_SLOTS], defaults[DOT_SLOTS]; /* the latter with those that it inherits */
    uint32_t *node;                               /* each mention, also in its subgraphs */
    size_t count, capacity;
} Scope;

/* What stands on one side of an edge operator: a range of a scope's nodes. */
typedef struct {
    uint32_t scope;
    size_t from, to;
} End;

typedef struct {
    Pool *pool;
    const Builder *builder;
    DotLexer lexer;
    DotGraph *graph;
    bool strict;
    unsigned depth;
    Scope *scope;
    End *end;                  /* a stack, for all statements that are open */
    Names scope_ids, edge_ids; /* the latter only of edges that a later statement can mean */
    uint32_t *edge_of;         /* by index in edge_ids */
    size_t ends, end_room, scope_room, label_room, edge_room, edge_of_room;
} Parser;

static Status fail_syntax(const Parser *parser)
{
    const DotLexer *lexer = &parser->lexer;
    int length = 0;
    while (length < 60 && length < lexer->end - lexer->start && lexer->start[length] != '\n')
        length++;
    return FAIL_INPUT(lexer->text->diag,
                      "%s: is not valid DOT (syntax error in line %" PRIu64 "%s%.*s%s); correct "
                      "it, or copy the file again if it was cut short",
                      lexer->text->name, dot_lexer_place(lexer)->line, length ? " near '" : "",
                      length, lexer->start, length ? "'" : "");
}

static Status expect(Parser *parser, DotToken token)
{
    return parser->lexer.token == token ? dot_lexer_next(&parser->lexer) : fail_syntax(parser);
}

static Status allow(Parser *parser, DotToken token)
{
    return parser->lexer.token == token ? dot_lexer_next(&parser->lexer) : STATUS_OK;
}

/* Keeps the token as a value, if it is an ID. */
static Status keep_value(Parser *parser, uint32_t *value)
{
    if (parser->lexer.token != DOT_ID)
        return STATUS_OK;
    TRY(names_intern(parser->pool, &parser->graph->values, parser->lexer.id, value));
    ++*value;
    return STATUS_OK;
}

static Status intern_triple(Pool *pool, Names *ids, uint32_t a, uint32_t b, uint32_t c,
                            uint32_t *id)
{
    char triple[32];
    snprintf(triple, sizeof triple, "%x %x %x", a, b, c);
    return names_intern(pool, ids, triple, id);
}

static void overlay(uint32_t *values, const uint32_t *newer)
{
    for (size_t slot = 0; slot < DOT_SLOTS; slot++)
        values[slot] = newer[slot] ? newer[slot] : values[slot];
}

/* The slot of the attribute that the token names, or NONE if it is not kept. */
static Status find_slot(Parser *parser, DotToken owner, uint32_t *slot)
{
    const char *name = parser->lexer.id;
    *slot = owner == DOT_NODE && strcmp(name, "label") == 0 ? DOT_NODE_LABEL
            : owner == DOT_EDGE && strcmp(name, "key") == 0 ? DOT_KEY
                                                            : NONE;
    if (owner != DOT_EDGE || *slot != NONE || parser->lexer.token != DOT_ID)
        return STATUS_OK;
    if (strcmp(name, "dir") != 0 && strcmp(name, "label") != 0 && strcmp(name, "style") != 0 &&
        !attribute_matters(parser->builder, name))
        return STATUS_OK;
    TRY(names_intern(parser->pool, &parser->graph->columns, name, slot));
    if (*slot < DOT_COLUMNS)
        return STATUS_OK;
    return FAIL_AT(dot_lexer_place(&parser->lexer),
                   "with '%.40s', the edges' weights, delays, ties and styles have more names than "
                   "the limit of %d; spell each one way",
                   name, DOT_COLUMNS);
}

/* ID '=' ID */
static Status parse_assignment(Parser *parser, DotToken owner, uint32_t *values)
{
    uint32_t slot;
    TRY(find_slot(parser, owner, &slot));
    TRY(expect(parser, DOT_ID));
    TRY(expect(parser, '='));
    if (slot != NONE)
        TRY(keep_value(parser, &values[slot]));
    return expect(parser, DOT_ID);
}

/* ('[' (assignment [';' | ','])* ']')* */
static Status parse_attributes(Parser *parser, DotToken owner, uint32_t *values)
{
    while (parser->lexer.token == '[') {
        TRY(expect(parser, '['));
        while (parser->lexer.token != ']') {
            TRY(parse_assignment(parser, owner, values));
            TRY(allow(parser, parser->lexer.token == ';' ? ';' : ','));
        }
        TRY(expect(parser, ']'));
    }
    return STATUS_OK;
}

/* (graph | node | edge) attributes */
static Status parse_defaults(Parser *parser, Scope *scope)
{
    DotToken owner = parser->lexer.token;
    TRY(expect(parser, owner));
    if (parser->lexer.token != '[')
        return fail_syntax(parser);
    TRY(parse_attributes(parser, owner, scope->own));
    scope->own[DOT_KEY] = 0;
    overlay(scope->defaults, scope->own);
    return STATUS_OK;
}

static Status mention(Parser *parser, Scope *scope, uint32_t node)
{
    RESERVE(parser->pool, scope->node, scope->capacity, scope->count + 1);
    scope->node[scope->count++] = node;
    return STATUS_OK;
}

/* ID [':' ID [':' ID]] [',' nodes] */
static Status parse_nodes(Parser *parser, Scope *scope)
{
    DotGraph *graph = parser->graph;
    while (parser->lexer.token == DOT_ID) {
        uint32_t node;
        uint32_t known = graph->nodes.count;
        TRY(names_intern(parser->pool, &graph->nodes, parser->lexer.id, &node));
        RESERVE(parser->pool, graph->label, parser->label_room, graph->nodes.count);
        if (node == known)
            graph->label[node] = scope->defaults[DOT_NODE_LABEL];
        TRY(mention(parser, scope, node));
        TRY(expect(parser, DOT_ID));
        for (int port = 0; port < 2 && parser->lexer.token == ':'; port++) {
            TRY(expect(parser, ':'));
            TRY(expect(parser, DOT_ID));
        }
        if (parser->lexer.token != ',')
            return STATUS_OK;
        TRY(expect(parser, ','));
    }
    return fail_syntax(parser);
}

/* Defaults go only to a new edge. A strict graph ignores a second key between the same nodes. */
static Status add_edge(Parser *parser, DotEdge edge, const uint32_t *values)
{
    DotGraph *graph = parser->graph;
    uint32_t key = values[DOT_KEY];
    if (parser->strict || key) {
        uint32_t id;
        uint32_t known = parser->edge_ids.count;
        bool turn = !graph->directed && edge.head < edge.tail;
        TRY(intern_triple(parser->pool, &parser->edge_ids, turn ? edge.head : edge.tail,
                          turn ? edge.tail : edge.head, parser->strict ? 0 : key, &id));
        if (id < known) {
            uint32_t *earlier = graph->edge[parser->edge_of[id]].value;
            if (!key || key == earlier[DOT_KEY])
                overlay(earlier, values);
            return STATUS_OK;
        }
        RESERVE(parser->pool, parser->edge_of, parser->edge_of_room, (size_t)id + 1);
        parser->edge_of[id] = (uint32_t)graph->edge_count;
    }
    edge.order = (uint32_t)graph->edge_count;
    overlay(edge.value, values);
    RESERVE(parser->pool, graph->edge, parser->edge_room, graph->edge_count + 1);
    graph->edge[graph->edge_count++] = edge;
    return STATUS_OK;
}

static bool node_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    (void)context;
    return *a < *b;
}
SORT_DEFINE(sort_nodes, uint32_t, node_before)

/* A subgraph stands for all the nodes that it has when the statement ends, once each. */
static void settle_subgraph(Scope *scope, End *end)
{
    sort_nodes(scope->node, scope->count, NULL);
    *end = (End){.scope = end->scope};
    for (size_t i = 0; i < scope->count; i++)
        if (!end->to || scope->node[i] != scope->node[end->to - 1])
            scope->node[end->to++] = scope->node[i];
    scope->count = end->to;
}

/* Adds an edge from each node of end[0] to each of end[1]. */
static Status join(Parser *parser, uint32_t within, End *end, const uint32_t *values)
{
    Scope *scope[] = {&parser->scope[end[0].scope], &parser->scope[end[1].scope]};
    if (!scope[0]->count || !scope[1]->count)
        return STATUS_OK;
    for (int side = 0; side < 2; side++)
        if (end[side].scope != within)
            settle_subgraph(scope[side], &end[side]);
    if (parser->graph->edge_count + (end[0].to - end[0].from) * (end[1].to - end[1].from) >
        LIMIT_EDGES)
        return FAIL_AT(dot_lexer_place(&parser->lexer),
                       "there are more edges than the limit of %u; use a part of the graph",
                       LIMIT_EDGES);
    DotEdge edge = {0};
    overlay(edge.value, parser->scope[within].defaults);
    for (size_t tail = end[0].from; tail < end[0].to; tail++)
        for (size_t head = end[1].from; head < end[1].to; head++) {
            edge.tail = scope[0]->node[tail];
            edge.head = scope[1]->node[head];
            TRY(add_edge(parser, edge, values));
        }
    return STATUS_OK;
}

static Status parse_body(Parser *parser, uint32_t within);

/* [subgraph [ID]] body. A name means the same subgraph only within the same parent. */
static Status parse_subgraph(Parser *parser, uint32_t parent, uint32_t *id)
{
    uint32_t name = 0;
    uint32_t known = parser->scope_ids.count;
    TRY(allow(parser, DOT_SUBGRAPH));
    TRY(keep_value(parser, &name));
    TRY(allow(parser, DOT_ID));
    TRY(intern_triple(parser->pool, &parser->scope_ids, parent, name, name ? 0 : known, id));
    RESERVE(parser->pool, parser->scope, parser->scope_room, parser->scope_ids.count);
    Scope *scope = &parser->scope[*id];
    if (*id == known)
        *scope = (Scope){0};
    memcpy(scope->defaults, parser->scope[parent].defaults, sizeof scope->defaults);
    overlay(scope->defaults, scope->own);
    size_t first = scope->count;
    TRY(parse_body(parser, *id));
    for (size_t i = first; i < parser->scope[*id].count; i++)
        TRY(mention(parser, &parser->scope[parent], parser->scope[*id].node[i]));
    return expect(parser, '}');
}

/* end (edgeop end)* attributes, where an end is nodes or a subgraph */
static Status parse_chain(Parser *parser, uint32_t within)
{
    DotToken edge_operator = parser->graph->directed ? DOT_ARROW : DOT_DASHES;
    size_t first = parser->ends;
    End end;
    for (bool more = true; more;) {
        end = (End){.scope = within, .from = parser->scope[within].count};
        TRY(parser->lexer.token == DOT_SUBGRAPH || parser->lexer.token == '{'
                ? parse_subgraph(parser, within, &end.scope)
                : parse_nodes(parser, &parser->scope[within]));
        end.to = parser->scope[within].count;
        RESERVE(parser->pool, parser->end, parser->end_room, parser->ends + 1);
        parser->end[parser->ends++] = end;
        more = parser->lexer.token == edge_operator;
        TRY(allow(parser, edge_operator));
    }
    uint32_t values[DOT_SLOTS] = {0};
    TRY(parse_attributes(parser, parser->ends > first + 1 ? DOT_EDGE : DOT_NODE, values));
    for (size_t i = end.from; values[DOT_NODE_LABEL] && end.scope == within && i < end.to; i++)
        parser->graph->label[parser->scope[within].node[i]] = values[DOT_NODE_LABEL];
    for (size_t i = first; i + 1 < parser->ends; i++)
        TRY(join(parser, within, &parser->end[i], values));
    parser->ends = first;
    return STATUS_OK;
}

/* '{' (statement [';'])*, up to the '}' */
static Status parse_body(Parser *parser, uint32_t within)
{
    const DotLexer *lexer = &parser->lexer;
    if (++parser->depth > LIMIT_NESTING)
        return FAIL_AT(dot_lexer_place(lexer),
                       "subgraphs are nested deeper than the limit of %u; check the braces",
                       LIMIT_NESTING);
    TRY(expect(parser, '{'));
    while (lexer->token != '}') {
        if (lexer->token == DOT_GRAPH || lexer->token == DOT_NODE || lexer->token == DOT_EDGE)
            TRY(parse_defaults(parser, &parser->scope[within]));
        else if (lexer->token == DOT_ID && *dot_skip_comments(lexer->end) == '=')
            TRY(parse_assignment(parser, DOT_GRAPH, (uint32_t[DOT_SLOTS]){0}));
        else
            TRY(parse_chain(parser, within));
        TRY(allow(parser, ';'));
    }
    parser->depth--;
    return STATUS_OK;
}

/* [strict] (graph | digraph) [ID] body [';'] */
static Status parse_graph(Parser *parser)
{
    DotLexer *lexer = &parser->lexer;
    TRY(dot_lexer_next(lexer));
    parser->strict = lexer->token == DOT_STRICT;
    TRY(allow(parser, DOT_STRICT));
    parser->graph->directed = lexer->token == DOT_DIGRAPH;
    TRY(expect(parser, parser->graph->directed ? DOT_DIGRAPH : DOT_GRAPH));
    TRY(keep_value(parser, &parser->graph->name));
    TRY(allow(parser, DOT_ID));
    NEW(parser->pool, parser->scope, 1);
    TRY(names_append(parser->pool, &parser->scope_ids, "root"));
    TRY(parse_body(parser, 0));
    const char *rest = dot_skip_comments(lexer->end);
    lexer->start = dot_skip_comments(rest + (*rest == ';'));
    if (*lexer->start)
        diag_warn(lexer->text->diag,
                  "%s:%" PRIu64 ": only the first graph is read, and the file goes on here; give "
                  "each graph its own file, or check the braces",
                  lexer->text->name, dot_lexer_place(lexer)->line);
    lexer->text->line = 0;
    return STATUS_OK;
}

static bool edge_before(const DotEdge *a, const DotEdge *b, const void *context)
{
    (void)context;
    return a->tail != b->tail   ? a->tail < b->tail
           : a->head != b->head ? a->head < b->head
                                : a->order < b->order;
}
SORT_DEFINE(sort_edges, DotEdge, edge_before)

Status dot_parse(Pool *pool, const Builder *builder, DotGraph *graph)
{
    char *source;
    TRY(text_rest(builder->text, &source));
    size_t length = strlen(source);
    if (length >= UINT32_MAX) /* so that 32 bits number all that is in it */
        return FAIL_AT(builder->text,
                       "is larger than the limit of 4 GiB for DOT; write it as an edge list");
    *graph = (DotGraph){0};
    Parser parser = {.pool = pool,
                     .builder = builder,
                     .graph = graph,
                     .lexer = {.text = builder->text, .source = source, .end = source}};
    NEW(pool, parser.lexer.id, length + 1);
    TRY(parse_graph(&parser));
    sort_edges(graph->edge, graph->edge_count, NULL);
    return STATUS_OK;
}
