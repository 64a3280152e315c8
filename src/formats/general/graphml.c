/* GraphML. Nested graphs are flattened. */
#include "formats/general/readers.h"

#include "base/limits.h"
#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/xml_walk.h"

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

    Keep keep; /* what the open element's text is for */
} GraphMl;

bool graphml_detect(const Text *text)
{
    const char *at = head_content(text->at, "");
    return words_start(at, "<?xml") || words_start(at, "<graphml") || words_start(at, "<!");
}

static bool is_element(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

static Status start_key(GraphMl *self, const char **attributes)
{
    Pool *pool = self->builder->text->pool;
    const char *id = xml_attribute(attributes, "id");
    const char *name =
        *xml_attribute(attributes, "attr.name") ? xml_attribute(attributes, "attr.name") : id;
    const char *domain = xml_attribute(attributes, "for");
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
    const char *directed = xml_attribute(attributes, "directed");
    self->in_edge = true;
    if (!self->settled)
        TRY(settle_defaults(self));
    self->edge = self->blank;
    self->directed =
        *directed ? words_among(directed, "true|1") : self->directed_within[self->depth];
    TRY(builder_id(self->builder, xml_attribute(attributes, "source"), &self->edge.source));
    return builder_id(self->builder, xml_attribute(attributes, "target"), &self->edge.target);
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
    const char *edgedefault = xml_attribute(attributes, "edgedefault");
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

static Status start_element(void *context, const char *name, const char **attributes)
{
    GraphMl *self = context;
    Text *text = self->builder->text;
    if (++self->depth == 1 && !is_element(name, "graphml"))
        return FAIL_AT(text, "is XML of the kind <%.40s>; export the graph as GraphML", name);
    if (is_element(name, "hyperedge"))
        return FAIL_AT(text,
                       "an event has one target, so a hyperedge has no meaning; write it as edges");
    if (self->in_edge && is_element(name, "data"))
        self->key = names_find(&self->key_ids, xml_attribute(attributes, "key"));
    self->keep = purpose_of(self, name, xml_attribute(attributes, "key"));
    self->directed_within[self->depth] = self->directed_within[self->depth - 1];
    if (is_element(name, "graph"))
        return start_graph(self, attributes);
    if (is_element(name, "node")) {
        TRY(close_node(self, NULL));
        return builder_id(self->builder, xml_attribute(attributes, "id"), &self->node);
    }
    if (is_element(name, "key"))
        return start_key(self, attributes);
    return is_element(name, "edge") ? start_edge(self, attributes) : STATUS_OK;
}

static Status end_element(void *context, const char *name, const char *content)
{
    GraphMl *self = context;
    Keep keep = self->keep;
    self->keep = KEEP_NOTHING;
    self->depth--;
    if (keep == KEEP_LABEL || is_element(name, "node"))
        return close_node(self, keep == KEEP_LABEL ? content : NULL);
    if (keep == KEEP_ATTRIBUTE && *content) /* else the default stands */
        return attribute_read(self->builder, self->keys[self->key].name, content, &self->edge);
    if (keep == KEEP_DEFAULT) {
        self->keys[self->key].line = self->builder->text->line;
        FORMAT(self->builder->text->pool, self->keys[self->key].fallback, "%s", content);
    }
    return is_element(name, "edge") ? close_edge(self) : STATUS_OK;
}

Status graphml_read(Builder *builder)
{
    GraphMl self = {.builder = builder,
                    .directed_within = {true},
                    .key = NONE,
                    .blank = PLAIN_EDGE,
                    .node = NONE};
    builder->ids = IDS_KEYED;
    return xml_walk(builder->text,
                    &(XmlVisitor){.start = start_element, .end = end_element, .context = &self});
}
