/* DOT, through Graphviz's cgraph. An LP's name is its node's id, since labels hold markup. */
#include "formats/general/dot/dot.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/general/dot/lexer.h"
#include "formats/simulators/sst_dot.h"

#include <cgraph.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* cgraph holds the whole graph, at up to this many bytes to each byte of the file. */
enum { MEMORY_FACTOR = 80, LARGEST_MIB = 256 };

/* [strict] (graph | digraph) [name] { */
bool dot_detect(const Text *text)
{
    const char *at = dot_skip_comments(text->at);
    if (words_start(at, "strict"))
        at = dot_skip_comments(at + strlen("strict"));
    at += words_start(at, "digraph") ? 2 : 0;
    if (!words_start(at, "graph") || isalnum((unsigned char)at[strlen("graph")]))
        return false;
    at = dot_skip_comments(at + strlen("graph"));
    const char *quote = *at == '"' ? strchr(at + 1, '"') : NULL;
    at = dot_skip_comments(quote ? quote + 1 : at + strcspn(at, "{[ \t\n"));
    return *at == '{' && at[1] != '\'' && at[1] != '}'; /* not an LP called graph, from networkx */
}

/* cgraph does not survive a failed allocation, so the memory is tried first. */
static Status check_size(Text *text, const char *source)
{
    size_t length = strlen(source);
    if (length > (size_t)LARGEST_MIB << 20)
        return FAIL_AT(text, "is larger than the limit of %d MiB for DOT; write it as an edge list",
                       LARGEST_MIB);
    SCRATCH(probe);
    return pool_alloc(&probe, length + 4096, MEMORY_FACTOR) ? STATUS_OK : STATUS_MEMORY;
}

/* The edge attributes that matter. */
typedef struct {
    void **symbol; /* each an Agsym_t */
    size_t count, capacity;
    Edge blank;    /* what each edge starts as */
    Agsym_t *dir;  /* or NULL */
    bool directed; /* an edge without it */
} Attributes;

static Status find_attributes(Builder *builder, Agraph_t *graph, Attributes *found)
{
    *found = (Attributes){.blank = PLAIN_EDGE, .directed = agisdirected(graph)};
    for (Agsym_t *symbol = agnxtattr(graph, AGEDGE, NULL); symbol;
         symbol = agnxtattr(graph, AGEDGE, symbol)) {
        if (strcmp(symbol->name, "dir") == 0)
            found->dir = symbol;
        if (!attribute_matters(builder, symbol->name))
            continue;
        RESERVE(builder->text->pool, found->symbol, found->capacity, found->count + 1);
        found->symbol[found->count++] = symbol;
        TRY(attribute_declare(builder, symbol->name, &found->blank));
    }
    return STATUS_OK;
}

/* Events follow the arrowheads. An edge with none is undirected. */
static Status add_by_arrows(Builder *builder, Edge edge, const char *dir, bool directed)
{
    if (*dir && !words_among(dir, "forward|back|both|none"))
        diag_warn(builder->text->diag,
                  "%s: dir=%.30s is ignored; write forward, back, both or none",
                  builder->text->name, dir);
    if (words_among(dir, "back")) {
        uint32_t tail = edge.source;
        edge.source = edge.target;
        edge.target = tail;
    }
    directed = words_among(dir, "forward|back") || (directed && !words_among(dir, "both|none"));
    return builder_add_oriented(builder, &edge, directed);
}

static Status copy_edge(Builder *builder, Agedge_t *from, const Attributes *attributes)
{
    Edge edge = attributes->blank;
    TRY(builder_id(builder, agnameof(agtail(from)), &edge.source));
    TRY(builder_id(builder, agnameof(aghead(from)), &edge.target));
    for (size_t i = 0; i < attributes->count; i++) {
        Agsym_t *symbol = attributes->symbol[i];
        const char *value = agxget(from, symbol); /* "" on an edge that lacks it */
        Status status = *value ? attribute_read(builder, symbol->name, value, &edge) : STATUS_OK;
        TRY(diag_locate(builder->text->diag, status, "the edge from '%.60s' to '%.60s'",
                        names_get(&builder->words, edge.source),
                        names_get(&builder->words, edge.target)));
    }
    if (attributes->dir)
        return add_by_arrows(builder, edge, agxget(from, attributes->dir), attributes->directed);
    return builder_add_edge(builder, &edge);
}

/* warped2 writes its event counts as labels, but others put distances or ports there. */
static void warn_of_labels(const Builder *builder, Agraph_t *graph)
{
    if (builder->weights || builder->spec->ignore_weights || attribute_matters(builder, "label"))
        return;
    bool numbers = false;
    char key[] = "label";
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
            const char *label = agget(edge, key);
            if (!label || (*label && !number_parse(label, &(double){0})))
                return;
            numbers = numbers || *label;
        }
    if (numbers)
        diag_warn(builder->text->diag,
                  "%s: the edges' labels are numbers, and are not used; if they count events, pass "
                  "--weight-column label",
                  builder->text->name);
}

static Status copy_graph(Builder *builder, Agraph_t *graph)
{
    if (sst_dot_detect(graph))
        return sst_dot_copy(builder, graph);
    builder->ids = IDS_KEYED;
    builder->listing = agisdirected(graph) ? LISTING_DIRECTED : LISTING_UNDIRECTED;
    Attributes attributes;
    TRY(find_attributes(builder, graph, &attributes));
    warn_of_labels(builder, graph);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        uint32_t id;
        uint32_t known = builder->words.count;
        TRY(builder_id(builder, agnameof(node), &id));
        if (id == known) /* and not another Unicode form of an earlier name */
            TRY(builder_declare(builder, id, NULL));
    }
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            TRY(copy_edge(builder, edge, &attributes));
    return STATUS_OK;
}

static Status syntax_failure(Text *text)
{
    char *reason = agerrors() ? aglasterr() : NULL;
    if (reason)
        reason[strcspn(reason, "\n")] = '\0';
    text_set_message(
        text, "is not valid DOT (%.200s); correct it, or copy the file again if it was cut short",
        reason ? reason : "it holds no graph");
    free(reason);
    return STATUS_INPUT;
}

static Status parse(Builder *builder, const char *source)
{
    agseterr(AGMAX); /* keep messages for aglasterr, instead of printing them */
    agreseterrors();
    Agraph_t *graph = agmemread(source); /* which counts lines from 1 each time */
    Status status = graph && agerrors() < (int)AGERR ? copy_graph(builder, graph)
                                                     : syntax_failure(builder->text);
    if (graph)
        agclose(graph);
    return status;
}

Status dot_read(Builder *builder)
{
    char *source;
    TRY(text_rest(builder->text, &source));
    TRY(dot_scan(builder->text, source));
    TRY(check_size(builder->text, source));
    Status status;
#pragma omp critical(cgraph)
    status = parse(builder, source);
    return status;
}
