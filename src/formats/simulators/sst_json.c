/* SST's JSON, as its jsonConfigOutput.cc writes it and its jsonmodel.cc reads it. Each end of a
 * link has the latency of the events that it sends. */
#include "formats/simulators/readers.h"

#include "base/words.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"
#include "formats/json_walk.h"

#include <string.h>

typedef struct {
    Builder *builder;
    Json json;
    bool named;   /* the component being read */
    Edge from[2]; /* the link being read, from its left and from its right */
    Edge *end;    /* one of those */
    bool tied, nonlocal;
    size_t nonlocal_links;
} Sst;

bool sst_json_detect(const Text *text)
{
    return head_has_key(text, "program_options", "{n") || head_has_key(text, "components", "[");
}

static Status visit_component(void *context, const char *key)
{
    Sst *self = context;
    if (strcmp(key, "name") != 0)
        return STATUS_OK;
    self->named = true;
    return builder_node(self->builder, self->json.value, NULL);
}

static Status visit_components(void *context, const char *key)
{
    Sst *self = context;
    (void)key;
    self->named = false;
    TRY(json_walk(&self->json, JSON_OBJECT, "a component", visit_component, self));
    return self->named ? STATUS_OK
                       : FAIL_AT(self->builder->text, "this component lacks its \"name\"; add it");
}

/* A subcomponent, "component:slot[3]", runs where its component does. */
static Status visit_end(void *context, const char *key)
{
    Sst *self = context;
    char *value = self->json.value;
    if (strcmp(key, "latency") == 0) {
        self->builder->delays = "the links' latencies";
        return builder_delay(self->builder, value, UNIT_NONE, &self->end->delay);
    }
    if (strcmp(key, "component") != 0)
        return STATUS_OK;
    value[strcspn(value, ":")] = '\0';
    return builder_id(self->builder, value, &self->end->source);
}

static Status visit_link(void *context, const char *key)
{
    Sst *self = context;
    bool is_true = words_among(self->json.value, "true|1");
    if (words_among(key, "nocut"))
        self->tied = is_true;
    if (words_among(key, "nonlocal"))
        self->nonlocal = is_true;
    if (!words_among(key, "left|right"))
        return STATUS_OK;
    self->end = &self->from[words_among(key, "right")];
    return json_walk(&self->json, JSON_OBJECT, "a link's end", visit_end, self);
}

static Status visit_links(void *context, const char *key)
{
    Sst *self = context;
    Edge *from = self->from;
    (void)key;
    from[0] = from[1] = PLAIN_EDGE;
    self->tied = self->nonlocal = false;
    TRY(json_walk(&self->json, JSON_OBJECT, "a link", visit_link, self));
    self->nonlocal_links += self->nonlocal;
    if (self->nonlocal)
        return STATUS_OK;
    if (from[0].source == NONE || from[1].source == NONE)
        return FAIL_AT(self->builder->text,
                       "this link lacks the \"component\" of its \"left\" or \"right\"; add it");
    for (int side = 0; side < 2; side++) {
        from[side].target = from[!side].source;
        from[side].tied = self->tied;
    }
    TRY(builder_add_edge(self->builder, &from[0]));
    return from[0].source == from[1].source ? STATUS_OK : builder_add_edge(self->builder, &from[1]);
}

static Status pass_mark(Text *text, char mark)
{
    TRY(text_skip_space(text));
    if (*text->at != mark)
        return FAIL_AT(text,
                       "the \"shared_params\" are neither JSON nor as SST 15.1 writes them, with "
                       "'%c' here; write the file again with --output-json",
                       mark);
    text->at++;
    return text_skip_space(text);
}

/* SST 15.1 opens no object for its shared parameters, closes one after each set, and ends with a
 * comma too many:  "shared_params":"a": {...} } "b": {...} }, ,
 * The first set's name has been read. This stops at the last comma. */
static Status skip_unopened_sets(Json *json)
{
    Text *text = json->text;
    TRY(text_skip_space(text));
    if (*text->at != ':')
        return STATUS_OK;
    for (bool more = true; more;) {
        TRY(pass_mark(text, ':'));
        TRY(json_skip_value(json));
        TRY(pass_mark(text, '}'));
        more = *text->at == '"';
        if (more)
            TRY(json_skip_value(json));
    }
    bool doubled = *text->at == ',' && text->at[1 + strspn(text->at + 1, " \t\n")] == ',';
    return doubled ? pass_mark(text, ',') : STATUS_OK;
}

static Status visit_model(void *context, const char *key)
{
    Sst *self = context;
    if (strcmp(key, "shared_params") == 0 && self->json.kind == JSON_STRING)
        return skip_unopened_sets(&self->json);
    if (strcmp(key, "components") == 0)
        return json_walk(&self->json, JSON_ARRAY, "\"components\"", visit_components, self);
    if (strcmp(key, "links") == 0)
        return json_walk(&self->json, JSON_ARRAY, "\"links\"", visit_links, self);
    return STATUS_OK;
}

Status sst_json_read(Builder *builder)
{
    Sst self = {.builder = builder, .json.text = builder->text};
    builder->title = "SST JSON";
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_BOTH_LISTED;
    TRY(json_walk_file(&self.json, visit_model, &self));
    if (self.nonlocal_links)
        diag_warn(builder->text->diag,
                  "%s: holds one rank's part of a model, and its %zu nonlocal link%s cannot be "
                  "followed; write the whole model with --output-json on one rank",
                  builder->text->name, self.nonlocal_links, plural(self.nonlocal_links));
    return builder_check_declared(builder);
}
