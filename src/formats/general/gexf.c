/* GEXF 1.1 to 1.3. Edges are undirected unless the file says otherwise, nested nodes are flattened,
 * and a graph that changes in time is taken whole. */
#include "formats/general/readers.h"

#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"
#include "formats/xml_walk.h"

#include <string.h>

/* An edge attribute that matters. */
typedef struct {
    const char *title;
    const char *fallback; /* its <default>, or NULL */
    bool given;           /* by the edge being read */
} Column;

typedef struct {
    Builder *builder;
    Names column_ids;
    Column *columns; /* by the index of their id */
    size_t column_capacity;
    uint32_t declaring; /* the column whose <attribute> is open, or NONE */
    bool of_edges;      /* the <attributes> that are open */
    bool directed_by_default;
    Edge edge;
    bool in_edge, directed;
} Gexf;

bool gexf_detect(const Text *text)
{
    return head_has_root(text, "gexf");
}

static void start_graph(Gexf *self, const char **attributes)
{
    const Text *text = self->builder->text;
    self->directed_by_default =
        words_among(xml_attribute(attributes, "defaultedgetype"), "directed");
    if (words_among(xml_attribute(attributes, "mode"), "dynamic"))
        diag_warn(text->diag,
                  "%s: the graph is dynamic, and is read with all the edges that it ever has, each "
                  "at its first value; for one moment, export that alone",
                  text->name);
}

static Status start_column(Gexf *self, const char **attributes)
{
    Pool *pool = self->builder->text->pool;
    const char *id = xml_attribute(attributes, "id");
    const char *title = xml_attribute(attributes, "title");
    title = *title ? title : id;
    if (!self->of_edges || !attribute_matters(self->builder, title))
        return STATUS_OK;
    TRY(names_intern(pool, &self->column_ids, id, &self->declaring));
    RESERVE(pool, self->columns, self->column_capacity, self->column_ids.count);
    self->columns[self->declaring] = (Column){0};
    FORMAT(pool, self->columns[self->declaring].title, "%s", title);
    return STATUS_OK;
}

static Status start_edge(Gexf *self, const char **attributes)
{
    const char *type = xml_attribute(attributes, "type");
    const char *weight = xml_attribute(attributes, "weight");
    self->in_edge = true;
    self->edge = PLAIN_EDGE;
    self->directed = *type ? words_among(type, "directed") : self->directed_by_default;
    TRY(builder_id(self->builder, xml_attribute(attributes, "source"), &self->edge.source));
    TRY(builder_id(self->builder, xml_attribute(attributes, "target"), &self->edge.target));
    return *weight ? attribute_read(self->builder, "weight", weight, &self->edge) : STATUS_OK;
}

/* Version 1.0 has "id" for "for", and Gephi does not declare the column "weight". */
static Status read_value(Gexf *self, const char **attributes)
{
    const char *title = xml_attribute(attributes, "for");
    title = *title ? title : xml_attribute(attributes, "id");
    uint32_t column = names_find(&self->column_ids, title);
    if (column != NONE) {
        self->columns[column].given = true;
        title = self->columns[column].title;
    } else if (strcmp(title, "weight") != 0) {
        return STATUS_OK;
    }
    return attribute_read(self->builder, title, xml_attribute(attributes, "value"), &self->edge);
}

static Status start(void *context, const char *name, const char **attributes)
{
    Gexf *self = context;
    if (strcmp(name, "graph") == 0)
        start_graph(self, attributes);
    if (strcmp(name, "attributes") == 0)
        self->of_edges = words_among(xml_attribute(attributes, "class"), "edge");
    if (strcmp(name, "attribute") == 0)
        return start_column(self, attributes);
    if (strcmp(name, "node") == 0)
        return builder_node(self->builder, xml_attribute(attributes, "id"),
                            xml_attribute(attributes, "label"));
    if (strcmp(name, "edge") == 0)
        return start_edge(self, attributes);
    return self->in_edge && strcmp(name, "attvalue") == 0 ? read_value(self, attributes)
                                                          : STATUS_OK;
}

static Status end_edge(Gexf *self)
{
    self->in_edge = false;
    for (uint32_t i = 0; i < self->column_ids.count; i++) {
        Column *column = &self->columns[i];
        if (!column->given && column->fallback)
            TRY(attribute_read(self->builder, column->title, column->fallback, &self->edge));
        column->given = false;
    }
    return builder_add_oriented(self->builder, &self->edge, self->directed);
}

static Status end(void *context, const char *name, const char *content)
{
    Gexf *self = context;
    if (strcmp(name, "default") == 0 && self->declaring != NONE)
        FORMAT(self->builder->text->pool, self->columns[self->declaring].fallback, "%s", content);
    if (strcmp(name, "attribute") == 0)
        self->declaring = NONE;
    return self->in_edge && strcmp(name, "edge") == 0 ? end_edge(self) : STATUS_OK;
}

Status gexf_read(Builder *builder)
{
    Gexf self = {.builder = builder, .declaring = NONE};
    builder->ids = IDS_KEYED;
    return xml_walk(builder->text,
                    &(XmlVisitor){.root = "gexf", .start = start, .end = end, .context = &self});
}
