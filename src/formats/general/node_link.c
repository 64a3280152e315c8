/* Node-link JSON: "directed", "nodes" with an "id" each, and "links" or "edges" with a "source"
 * and a "target". D3's older files, and networkx 1's, give a link's ends by their positions. */
#include "formats/general/readers.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"
#include "formats/json_walk.h"

#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = LIMIT_NAME_BYTES + 2 };

typedef struct {
    Builder *builder;
    Json json;
    char id[NAME_SIZE], label[NAME_SIZE]; /* of the node being read; `id` also of a link's end */
    Edge edge;
    uint32_t nodes;
    bool by_id; /* a number at a link's end is an id, and no position */
    bool has_links;
} NodeLink;

/* The attributes under "graph" may be so long that they hide the rest. */
bool node_link_detect(const Text *text)
{
    return head_has_key(text, "nodes", "[") || head_has_key(text, "links", "[") ||
           head_has_key(text, "edges", "[") || head_has_key(text, "multigraph", "tf");
}

static Status read_id(NodeLink *self);

/* NOLINTNEXTLINE(misc-no-recursion) */
static Status visit_tuple(void *context, const char *key)
{
    NodeLink *self = context;
    (void)key;
    if (*self->id)
        strncat(self->id, ",", NAME_SIZE - 1 - strlen(self->id));
    return read_id(self);
}

/* Appends the value to `id`. A tuple, such as a grid's [2, 3], is named "2,3". */
/* NOLINTNEXTLINE(misc-no-recursion) */
static Status read_id(NodeLink *self)
{
    if (self->json.kind == JSON_ARRAY)
        return json_walk(&self->json, JSON_ARRAY, "an id", visit_tuple, self);
    if (self->json.kind == JSON_OBJECT)
        return FAIL_AT(self->builder->text,
                       "an object stands where a node's id belongs; write the id alone");
    size_t used = strlen(self->id);
    snprintf(self->id + used, NAME_SIZE - used, "%s", self->json.value);
    return STATUS_OK;
}

static Status visit_node(void *context, const char *key)
{
    NodeLink *self = context;
    if (words_among(key, "label") || (words_among(key, "name") && !*self->label))
        memcpy(self->label, self->json.value, strlen(self->json.value) + 1);
    return strcmp(key, "id") == 0 ? read_id(self) : STATUS_OK;
}

/* A node without an id goes by its name, or else by its position. */
static Status visit_nodes(void *context, const char *key)
{
    NodeLink *self = context;
    (void)key;
    *self->id = *self->label = '\0';
    TRY(self->json.kind == JSON_OBJECT
            ? json_walk(&self->json, JSON_OBJECT, "a node", visit_node, self)
            : read_id(self));
    self->by_id = self->by_id || self->has_links || number_is_integer(self->id);
    if (!*self->id && !*self->label)
        snprintf(self->id, NAME_SIZE, "%u", self->nodes);
    self->nodes++;
    return builder_node(self->builder, *self->id ? self->id : self->label, self->label);
}

static Status read_end(NodeLink *self, uint32_t *id)
{
    uint64_t position;
    if (!self->by_id && self->json.kind == JSON_WORD &&
        number_parse_count(self->json.value, &position) && position < self->nodes) {
        *id = (uint32_t)position;
        return STATUS_OK;
    }
    *self->id = '\0';
    TRY(read_id(self));
    return builder_id(self->builder, self->id, id);
}

static Status visit_link(void *context, const char *key)
{
    NodeLink *self = context;
    if (words_among(key, "source|from"))
        return read_end(self, &self->edge.source);
    if (words_among(key, "target|to"))
        return read_end(self, &self->edge.target);
    if (self->json.kind == JSON_OBJECT && words_among(key, "attributes|data|properties"))
        return json_walk(&self->json, JSON_OBJECT, "attributes", visit_link, self);
    if (self->json.kind <= JSON_ARRAY && attribute_matters(self->builder, key))
        return FAIL_AT(self->builder->text, "\"%s\" is not a single value; make it one", key);
    return *self->json.value ? attribute_read(self->builder, key, self->json.value, &self->edge)
                             : STATUS_OK;
}

static Status visit_links(void *context, const char *key)
{
    NodeLink *self = context;
    (void)key;
    self->edge = PLAIN_EDGE;
    TRY(json_walk(&self->json, JSON_OBJECT, "a link", visit_link, self));
    if (self->edge.source == NONE || self->edge.target == NONE)
        return FAIL_AT(self->builder->text, "this link lacks its \"source\" or \"target\"; add it");
    return builder_add_edge(self->builder, &self->edge);
}

static Status visit_graph(void *context, const char *key)
{
    NodeLink *self = context;
    if (strcmp(key, "directed") == 0)
        self->builder->listing =
            words_among(self->json.value, "true|1") ? LISTING_DIRECTED : LISTING_UNDIRECTED;
    if (strcmp(key, "nodes") == 0)
        return json_walk(&self->json, JSON_ARRAY, "\"nodes\"", visit_nodes, self);
    if (self->json.kind != JSON_ARRAY || !words_among(key, "links|edges"))
        return STATUS_OK;
    self->has_links = true;
    return json_walk(&self->json, JSON_ARRAY, "the links", visit_links, self);
}

Status node_link_read(Builder *builder)
{
    NodeLink self = {.builder = builder, .json.text = builder->text};
    builder->ids = IDS_KEYED;
    TRY(json_walk_file(&self.json, visit_graph, &self));
    if (!self.has_links)
        return FAIL_INPUT(builder->text->diag,
                          "%s: has no array \"links\" or \"edges\"; write the graph as networkx's "
                          "node_link_data does",
                          builder->text->name);
    if (self.nodes)
        return builder_check_declared(builder);
    for (uint32_t id = 0; id < builder->words.count; id++)
        TRY(builder_declare(builder, id, NULL));
    return STATUS_OK;
}
