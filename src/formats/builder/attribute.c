/* Ranking an edge's attributes by name, and reading the best as its weight, delay and tie. */
#include "formats/builder/attribute.h"

#include "base/words.h"
#include "io/table/heading.h"

#include <string.h>
#include <strings.h>

static bool is_chosen(const char *name, const char *choice)
{
    return choice && strcasecmp(name, choice) == 0;
}

/* A rank is 0 for a name that does not fit, and higher is better. The user's choice comes first. */
static int weight_rank(const ReadSpec *spec, const char *name)
{
    if (spec->weight_column)
        return is_chosen(name, spec->weight_column);
    if (!words_among(name, WEIGHT_NAMES) || is_chosen(name, spec->delay_column))
        return 0;
    return words_among(name, "weight") ? 3 : words_among(name, "value") ? 2 : 1;
}

static int delay_rank(const ReadSpec *spec, const char *name)
{
    if (spec->delay_column)
        return is_chosen(name, spec->delay_column);
    if (!heading_among(name, DELAY_NAMES) || is_chosen(name, spec->weight_column))
        return 0;
    return heading_among(name, "delay") ? 3 : heading_among(name, "latency") ? 2 : 1;
}

static bool is_cut(const ReadSpec *spec, const char *name)
{
    return words_among(name, CUT_NAMES) && !is_chosen(name, spec->weight_column) &&
           !is_chosen(name, spec->delay_column);
}

bool attribute_mentions_delay(const char *name)
{
    return strcasestr(name, "delay") || strcasestr(name, "latenc");
}

bool attribute_matters(const Builder *builder, const char *name)
{
    const ReadSpec *spec = builder->spec;
    return weight_rank(spec, name) || delay_rank(spec, name) || is_cut(spec, name);
}

static Status note_origin(Builder *builder, const char *name, bool replace, const char **origin)
{
    if (replace || !*origin)
        FORMAT(builder->text->pool, *origin, "the attribute '%.40s'", name);
    return STATUS_OK;
}

Status attribute_declare(Builder *builder, const char *name, Edge *edge)
{
    int rank = weight_rank(builder->spec, name);
    if (rank > edge->weight_rank) {
        edge->weight_rank = rank - 1;
        TRY(note_origin(builder, name, true, &builder->weights));
    }
    rank = delay_rank(builder->spec, name);
    if (rank > edge->delay_rank) {
        edge->delay_rank = rank - 1;
        TRY(note_origin(builder, name, true, &builder->delays));
    }
    return STATUS_OK;
}

static Status read_delay(Builder *builder, const char *name, const char *value, Edge *edge)
{
    TimeUnit unit = UNIT_NONE;
    if (!builder->spec->ignore_delays)
        TRY(text_locate(builder->text, heading_unit(name, &unit, builder->text->diag)));
    return builder_delay(builder, value, unit ? unit : builder->delay_unit, &edge->delay);
}

Status attribute_read(Builder *builder, const char *name, const char *value, Edge *edge)
{
    /* While the first edge is read, a better attribute may yet replace the one that was noted. */
    bool first = !builder->edges.count;
    int rank = weight_rank(builder->spec, name);
    if (rank > edge->weight_rank) {
        edge->weight_rank = rank;
        TRY(note_origin(builder, name, first, &builder->weights));
        return builder_weight(builder, value, &edge->weight);
    }
    rank = delay_rank(builder->spec, name);
    if (rank > edge->delay_rank) {
        edge->delay_rank = rank;
        TRY(note_origin(builder, name, first, &builder->delays));
        return read_delay(builder, name, value, edge);
    }
    return is_cut(builder->spec, name) ? builder_cut(builder, value, &edge->tied) : STATUS_OK;
}
