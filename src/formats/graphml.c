/* GraphML, streamed through Expat. Nested graphs are flattened. */
#include "formats/graphml.h"

#include "base/limits.h"
#include "base/words.h"

#include <expat.h>
#include <string.h>

typedef enum { KEEP_NOTHING, KEEP_DEFAULT, KEEP_WEIGHT, KEEP_LABEL } Keep;

typedef struct {
    Builder *builder;
    XML_Parser parser;
    Status status;
    unsigned depth;
    const char *weight_key, *label_key;
    int weight_rank;
    bool in_weight_key, directed_by_default;
    double default_weight;

    uint32_t node; /* open, and not yet declared; or NONE */
    uint32_t source, target;
    double weight;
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
    int rank =
        !*domain || words_among(domain, "edge|all") ? builder_weight_rank(self->builder, name) : 0;
    self->in_weight_key = rank && rank >= self->weight_rank;
    if (!self->in_weight_key)
        return STATUS_OK;
    /* networkx declares one key for each type that the weights have, so several may count. */
    FORMAT(pool, self->weight_key, "%s%s\n", rank == self->weight_rank ? self->weight_key : "\n",
           id);
    self->weight_rank = rank;
    self->builder->weights = NULL;
    return builder_note_attribute(self->builder, name);
}

static bool is_weight_key(const GraphMl *self, const char *key)
{
    size_t length = strlen(key);
    for (const char *at = self->weight_key; at && at[1]; at = strchr(at + 1, '\n'))
        if (strncmp(at + 1, key, length) == 0 && at[length + 1] == '\n')
            return true;
    return false;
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
    self->weight = self->default_weight;
    self->directed = *directed ? words_among(directed, "true|1") : self->directed_by_default;
    TRY(builder_id(self->builder, attribute(attributes, "source"), &self->source));
    return builder_id(self->builder, attribute(attributes, "target"), &self->target);
}

static Keep purpose_of(const GraphMl *self, const char *name, const char *key)
{
    if (is_element(name, "default"))
        return self->in_weight_key ? KEEP_DEFAULT : KEEP_NOTHING;
    if (self->node != NONE && is_element(name, "NodeLabel")) /* yEd */
        return KEEP_LABEL;
    if (!is_element(name, "data"))
        return KEEP_NOTHING;
    if (self->in_edge)
        return is_weight_key(self, key) ? KEEP_WEIGHT : KEEP_NOTHING;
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
    self->keep = purpose_of(self, name, attribute(attributes, "key"));
    if (is_element(name, "graph") && *attribute(attributes, "edgedefault"))
        self->directed_by_default = words_among(attribute(attributes, "edgedefault"), "directed");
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
    if (keep != KEEP_NOTHING)
        return builder_weight(self->builder, words_trim(self->content),
                              keep == KEEP_WEIGHT ? &self->weight : &self->default_weight);
    if (!is_element(name, "edge"))
        return STATUS_OK;
    self->in_edge = false;
    return builder_add_link(self->builder, self->source, self->target, self->weight,
                            self->directed);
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
                    .directed_by_default = true,
                    .default_weight = 1,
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
