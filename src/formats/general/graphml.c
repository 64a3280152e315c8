/* GraphML, streamed through Expat. Nested graphs are flattened. */
#include "formats/general/graphml.h"

#include "base/limits.h"
#include "base/words.h"
#include "formats/builder/attribute.h"

#include <expat.h>
#include <string.h>

typedef enum { KEEP_NOTHING, KEEP_DEFAULT, KEEP_ATTRIBUTE, KEEP_LABEL } Keep;

/* An edge attribute that matters. networkx declares one for each type that its values have. */
typedef struct {
    const char *name;
    const char *fallback; /* its <default>, or NULL */
    uint64_t line;        /* of that */
} Key;

typedef struct {
    Builder *builder;
    XML_Parser parser;
    Status status;
    unsigned depth;
    const char *label_key;
    Names key_ids;
    Key *keys; /* by the index of their id */
    size_t key_capacity;
    uint32_t key;                            /* the one being declared or read; or NONE */
    unsigned bandwidths;                     /* how many of Shadow's two keys there are */
    bool directed_within[LIMIT_NESTING + 1]; /* the edgedefault of the open element at each depth */
    unsigned graphs;                         /* at the top */
    Edge blank;                              /* what each edge starts as */
    bool settled;                            /* `blank` has the defaults of all the keys so far */

    uint32_t node; /* open, and not yet declared; or NONE */
    Edge edge;
    bool in_edge, directed;

    Keep keep; /* what the text being collected is for */
    char content[LIMIT_NAME_BYTES + 2];
    size_t length;
} GraphMl;

bool graphml_detect(const Text *text)
{
    const char *at = head_content(text->at, "");
    return words_start(at, "<?xml") || words_start(at, "<graphml") || words_start(at, "<!");
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

static bool is_element(const char *name, const char *wanted)
{
    const char *colon = strrchr(name, ':');
    return strcmp(colon ? colon + 1 : name, wanted) == 0;
}

static Status start_key(GraphMl *self, const char **attributes)
{
    Pool *pool = self->builder->text->pool;
    const char *id = attribute(attributes, "id");
    const char *name =
        *attribute(attributes, "attr.name") ? attribute(attributes, "attr.name") : id;
    const char *domain = attribute(attributes, "for");
    if (words_among(domain, "node") &&
        (words_among(name, "label") || (words_among(name, "name") && !self->label_key)))
        FORMAT(pool, self->label_key, "%s", id);
    self->bandwidths += words_among(domain, "node") &&
                        (strcmp(name, "bandwidthup") == 0 || strcmp(name, "bandwidthdown") == 0);
    self->key = NONE;
    if ((*domain && !words_among(domain, "edge|all")) || !attribute_matters(self->builder, name))
        return STATUS_OK;
    self->settled = false;
    TRY(names_intern(pool, &self->key_ids, id, &self->key));
    RESERVE(pool, self->keys, self->key_capacity, self->key_ids.count);
    self->keys[self->key] = (Key){0};
    FORMAT(pool, self->keys[self->key].name, "%s", name);
    return attribute_declare(self->builder, name, &self->blank);
}

/* Defaults wait for the first edge, since any key may tell that the file is Shadow's. Shadow 1.x
 * requires both bandwidths of each vertex (docs/3.2-Network-Config.md), and multiplies a latency
 * by SIMTIME_ONE_MILLISECOND. */
static Status settle_defaults(GraphMl *self)
{
    Builder *builder = self->builder;
    uint64_t line = builder->text->line;
    builder->delay_unit = self->bandwidths >= 2 ? UNIT_MS : UNIT_NONE;
    Edge edge = self->blank;
    for (uint32_t i = 0; i < self->key_ids.count; i++) {
        builder->text->line = self->keys[i].line;
        if (self->keys[i].fallback)
            TRY(attribute_read(builder, self->keys[i].name, self->keys[i].fallback, &edge));
    }
    builder->text->line = line;
    self->blank.weight = edge.weight;
    self->blank.delay = edge.delay;
    self->blank.tied = edge.tied;
    self->settled = true;
    return STATUS_OK;
}

static Status close_node(GraphMl *self, const char *label)
{
    uint32_t node = self->node;
    self->node = NONE;
    return node == NONE ? STATUS_OK : builder_declare(self->builder, node, label);
}

static Status start_edge(GraphMl *self, const char **attributes)
{
    const char *directed = attribute(attributes, "directed");
    self->in_edge = true;
    if (!self->settled)
        TRY(settle_defaults(self));
    self->edge = self->blank;
    self->directed =
        *directed ? words_among(directed, "true|1") : self->directed_within[self->depth];
    TRY(builder_id(self->builder, attribute(attributes, "source"), &self->edge.source));
    return builder_id(self->builder, attribute(attributes, "target"), &self->edge.target);
}

static Status close_edge(GraphMl *self)
{
    bool open = self->in_edge;
    self->in_edge = false;
    return open ? builder_add_oriented(self->builder, &self->edge, self->directed) : STATUS_OK;
}

/* A graph comes after the data of the node or edge that holds it. */
static Status start_graph(GraphMl *self, const char **attributes)
{
    const Text *text = self->builder->text;
    const char *edgedefault = attribute(attributes, "edgedefault");
    if (*edgedefault)
        self->directed_within[self->depth] = words_among(edgedefault, "directed");
    if (self->depth == 2 && ++self->graphs == 2)
        diag_warn(text->diag,
                  "%s: holds several graphs, which are read as one; if they are separate models, "
                  "give each its own file",
                  text->name);
    TRY(close_node(self, NULL));
    return close_edge(self);
}

static Keep purpose_of(const GraphMl *self, const char *name, const char *key)
{
    if (is_element(name, "default")) /* and not one inside a drawing tool's data */
        return self->key != NONE && self->depth == 3 ? KEEP_DEFAULT : KEEP_NOTHING;
    if (self->node != NONE && is_element(name, "NodeLabel")) /* yEd */
        return KEEP_LABEL;
    if (!is_element(name, "data"))
        return KEEP_NOTHING;
    if (self->in_edge)
        return self->key != NONE ? KEEP_ATTRIBUTE : KEEP_NOTHING;
    return self->label_key && strcmp(key, self->label_key) == 0 ? KEEP_LABEL : KEEP_NOTHING;
}

static Status start_element(GraphMl *self, const char *name, const char **attributes)
{
    Text *text = self->builder->text;
    if (++self->depth > LIMIT_NESTING)
        return FAIL_AT(text, "elements are nested deeper than the limit of %u; check the file",
                       LIMIT_NESTING);
    if (self->depth == 1 && !is_element(name, "graphml"))
        return FAIL_AT(text, "is XML of the kind <%.40s>; export the graph as GraphML", name);
    if (is_element(name, "hyperedge"))
        return FAIL_AT(text,
                       "an event has one target, so a hyperedge has no meaning; write it as edges");
    self->length = 0;
    if (self->in_edge && is_element(name, "data"))
        self->key =
            self->key_ids.count ? names_find(&self->key_ids, attribute(attributes, "key")) : NONE;
    self->keep = purpose_of(self, name, attribute(attributes, "key"));
    self->directed_within[self->depth] = self->directed_within[self->depth - 1];
    if (is_element(name, "graph"))
        return start_graph(self, attributes);
    if (is_element(name, "node")) {
        TRY(close_node(self, NULL));
        return builder_id(self->builder, attribute(attributes, "id"), &self->node);
    }
    if (is_element(name, "key"))
        return start_key(self, attributes);
    return is_element(name, "edge") ? start_edge(self, attributes) : STATUS_OK;
}

static Status end_element(GraphMl *self, const char *name)
{
    Keep keep = self->keep;
    self->keep = KEEP_NOTHING;
    self->depth--;
    self->content[self->length] = '\0';
    if (keep == KEEP_LABEL || is_element(name, "node"))
        return close_node(self, keep == KEEP_LABEL ? words_trim(self->content) : NULL);
    if (keep == KEEP_ATTRIBUTE && *words_trim(self->content)) /* else the default stands */
        return attribute_read(self->builder, self->keys[self->key].name, words_trim(self->content),
                              &self->edge);
    if (keep == KEEP_DEFAULT) {
        self->keys[self->key].line = self->builder->text->line;
        FORMAT(self->builder->text->pool, self->keys[self->key].fallback, "%s",
               words_trim(self->content));
    }
    return is_element(name, "edge") ? close_edge(self) : STATUS_OK;
}

/* Expat's callbacks. `attributes` is NULL for the end of an element. */
static void on_tag(void *context, const char *name, const char **attributes)
{
    GraphMl *self = context;
    if (self->status != STATUS_OK)
        return;
    self->builder->text->line = XML_GetCurrentLineNumber(self->parser);
    self->status = attributes ? start_element(self, name, attributes) : end_element(self, name);
    if (self->status != STATUS_OK)
        XML_StopParser(self->parser, XML_FALSE);
}

static void on_end(void *context, const char *name)
{
    on_tag(context, name, NULL);
}

static void on_text(void *context, const char *text, int length)
{
    GraphMl *self = context;
    for (int i = 0;
         i < length && self->keep != KEEP_NOTHING && self->length + 1 < sizeof self->content; i++)
        self->content[self->length++] = text[i];
}

static void free_parser(void *parser)
{
    XML_ParserFree(parser);
}

static Status parse_failure(GraphMl *self, uint64_t lines_skipped)
{
    enum XML_Error code = XML_GetErrorCode(self->parser);
    if (self->status != STATUS_OK || code == XML_ERROR_NO_MEMORY)
        return self->status != STATUS_OK ? self->status : STATUS_MEMORY;
    self->builder->text->line = XML_GetCurrentLineNumber(self->parser) + lines_skipped;
    return FAIL_AT(
        self->builder->text,
        "is not well-formed XML (%s); correct it, or copy the file again if it was cut short",
        XML_ErrorString(code));
}

Status graphml_read(Builder *builder)
{
    Text *text = builder->text;
    builder->ids = IDS_KEYED;
    /* The text layer has made it UTF-8, whatever the file declares. */
    GraphMl self = {.builder = builder,
                    .parser = XML_ParserCreate("UTF-8"),
                    .directed_within = {true},
                    .key = NONE,
                    .blank = PLAIN_EDGE,
                    .node = NONE};
    if (!self.parser)
        return STATUS_MEMORY;
    TRY(pool_defer(text->pool, free_parser, self.parser));
    XML_SetUserData(self.parser, &self);
    XML_SetElementHandler(self.parser, on_tag, on_end);
    XML_SetCharacterDataHandler(self.parser, on_text);
    TRY(text_skip_space(text));
    uint64_t lines_skipped = text->line - 1;
    for (;;) {
        if (XML_Parse(self.parser, text->at, (int)(text->end - text->at), text->ended) !=
            XML_STATUS_OK)
            return parse_failure(&self, lines_skipped);
        text->at = text->end;
        if (text->ended)
            return STATUS_OK;
        TRY(text_more(text));
    }
}
