/* DOT, through Graphviz's cgraph. An LP's name is its node's id, since labels hold markup. */
#include "formats/dot.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"
#include "formats/attribute.h"
#include "formats/sst_dot.h"

#include <cgraph.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* cgraph holds the whole graph, at up to this many bytes to each byte of the file. */
enum { MEMORY_FACTOR = 80, LARGEST_MIB = 256 };

static const char *skip_comments(const char *at)
{
    for (at = head_content(at, "#"); at[0] == '/' && (at[1] == '*' || at[1] == '/');
         at = head_content(at, "#")) {
        const char *end = strstr(at + 2, at[1] == '*' ? "*/" : "\n");
        at = end ? end + 1 + (at[1] == '*') : at + strlen(at);
    }
    return at;
}

/* [strict] (graph | digraph) [name] { */
bool dot_detect(const Text *text)
{
    const char *at = skip_comments(text->at);
    if (words_start(at, "strict"))
        at = skip_comments(at + strlen("strict"));
    at += words_start(at, "digraph") ? 2 : 0;
    if (!words_start(at, "graph") || isalnum((unsigned char)at[strlen("graph")]))
        return false;
    at = skip_comments(at + strlen("graph"));
    const char *quote = *at == '"' ? strchr(at + 1, '"') : NULL;
    at = skip_comments(quote ? quote + 1 : at + strcspn(at, "{[ \t\n"));
    return *at == '{' && at[1] != '\'' && at[1] != '}'; /* not an LP called graph, from networkx */
}

/* cgraph neither limits nesting nor survives a failed allocation, so both are checked first. */
static Status check_size(Text *text, const char *source)
{
    size_t length = strlen(source);
    if (length > (size_t)LARGEST_MIB << 20)
        return FAIL_AT(text, "is larger than the limit of %d MiB for DOT; write it as an edge list",
                       LARGEST_MIB);
    unsigned depth = 0;
    bool quoted = false;
    text->line = 1;
    for (const char *at = source; *at; at++) {
        text->line += *at == '\n';
        quoted ^= *at == '"' && (at == source || at[-1] != '\\');
        if (!quoted)
            depth = *at == '}' && depth ? depth - 1 : depth + (*at == '{');
        if (depth > LIMIT_NESTING)
            return FAIL_AT(text,
                           "subgraphs are nested deeper than the limit of %u; check the braces",
                           LIMIT_NESTING);
    }
    text->line = 0;
    SCRATCH(probe);
    return pool_alloc(&probe, length + 4096, MEMORY_FACTOR) ? STATUS_OK : STATUS_MEMORY;
}

/* The edge attributes that matter. */
typedef struct {
    void **symbol; /* each an Agsym_t */
    size_t count, capacity;
    Edge blank; /* what each edge starts as */
} Attributes;

static Status find_attributes(Builder *builder, Agraph_t *graph, Attributes *found)
{
    *found = (Attributes){.blank = PLAIN_EDGE};
    for (Agsym_t *symbol = agnxtattr(graph, AGEDGE, NULL); symbol;
         symbol = agnxtattr(graph, AGEDGE, symbol)) {
        if (!attribute_matters(builder, symbol->name))
            continue;
        RESERVE(builder->text->pool, found->symbol, found->capacity, found->count + 1);
        found->symbol[found->count++] = symbol;
        TRY(attribute_declare(builder, symbol->name, &found->blank));
    }
    return STATUS_OK;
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
    return builder_add_edge(builder, &edge);
}

static Status copy_graph(Builder *builder, Agraph_t *graph)
{
    if (sst_dot_detect(graph))
        return sst_dot_copy(builder, graph);
    builder->ids = IDS_KEYED;
    builder->listing = agisdirected(graph) ? LISTING_DIRECTED : LISTING_UNDIRECTED;
    Attributes attributes;
    TRY(find_attributes(builder, graph, &attributes));
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        uint32_t id;
        TRY(builder_id(builder, agnameof(node), &id));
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
    agreadline(1);
    Agraph_t *graph = agmemread(source);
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
    TRY(check_size(builder->text, source));
    Status status;
#pragma omp critical(cgraph)
    status = parse(builder, source);
    return status;
}
