/* Ids, weights, delays and edges as the readers find them, each checked against the limits. */
#include "formats/builder/builder.h"

#include "base/digits.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"
#include "io/table/time.h"
#include "io/text_time.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static Status check_name(Builder *builder, const char *name)
{
    if (!*name)
        return FAIL_AT(builder->text, "an LP has no name; complete or remove the edge");
    if (strlen(name) > LIMIT_NAME_BYTES)
        return FAIL_AT(builder->text,
                       "the name '%.30s...' is longer than the limit of %u bytes; check the format",
                       name, LIMIT_NAME_BYTES);
    if (builder->words.count >= LIMIT_LPS)
        return FAIL_AT(builder->text,
                       "there are more LPs than the limit of %u; use a part of the graph",
                       LIMIT_LPS);
    return STATUS_OK;
}

Status builder_id(Builder *builder, const char *name, uint32_t *id)
{
    size_t digits = strspn(name, "0123456789");
    if (builder->ids == IDS_FREE && !name[digits] && digits_are_numeral(name, digits)) {
        *id = (uint32_t)strtoul(name, NULL, 10);
        return STATUS_OK;
    }
    TRY(check_name(builder, name));
    TRY(names_intern(builder->text->pool, &builder->words, name, id));
    *id += builder->ids == IDS_FREE ? WORD_ID : 0;
    return STATUS_OK;
}

Status builder_number(Builder *builder, const char *count)
{
    uint64_t lps;
    if (!number_parse_count(count, &lps) || lps > LIMIT_LPS)
        return FAIL_AT(builder->text,
                       "the header gives '%.30s' as the number of LPs; it must be a whole number "
                       "up to the limit of %u",
                       count, LIMIT_LPS);
    builder->ids = IDS_NUMBERED;
    builder->numbered = (uint32_t)lps;
    return STATUS_OK;
}

Status builder_numbered_id(Builder *builder, const char *field, uint32_t *id)
{
    uint64_t number;
    uint32_t first = !builder->from_zero;
    if (!number_parse_count(field, &number) || number - first >= builder->numbered)
        return FAIL_AT(builder->text,
                       "'%.30s' is not an LP number from %u to %" PRId64
                       "; correct it, or the header",
                       field, first, (int64_t)builder->numbered + first - 1);
    *id = (uint32_t)number - first;
    return STATUS_OK;
}

Status builder_declare(Builder *builder, uint32_t id, const char *label)
{
    Pool *pool = builder->text->pool;
    size_t known = builder->label_capacity;
    if (id > LIMIT_UNMENTIONED_LPS + builder->words.count + builder->text->line)
        return FAIL_AT(builder->text, "LP %u comes after far fewer lines; check the file", id + 1);
    RESERVE(pool, builder->label_of, builder->label_capacity, (size_t)id + 1);
    memset(builder->label_of + known, 0, (builder->label_capacity - known) * sizeof(uint32_t));
    if (builder->label_of[id])
        return FAIL_AT(builder->text, "this node's id was used before; give each node its own");
    builder->label_of[id] = NONE;
    if (!label || !*label)
        return STATUS_OK;
    TRY(check_name(builder, label));
    builder->label_of[id] = builder->labels.count + 1;
    return names_append(pool, &builder->labels, label);
}

/* Weights that will be replaced matter only where a zero says that there is no edge. */
static bool settle_unread(const Builder *builder, const char *text, double *weight)
{
    *weight = !(number_parse(text, weight) && *weight == 0);
    return !*text || builder->spec->ignore_weights;
}

static Status check_weight(Builder *builder, const char *text, bool is_number, double weight)
{
    if (is_number && weight >= 0 && isfinite(weight))
        return STATUS_OK;
    if (!is_number && table_is_time(text) && !table_is_number(text))
        return FAIL_AT(builder->text,
                       "the weight '%.40s' is a time, but weights are rates; if it is the link's "
                       "delay, name its column with --delay-column",
                       text);
    return FAIL_AT(
        builder->text,
        "the weight '%.40s' is %s, but weights are rates; correct it, choose others with "
        "--weight-column, or ignore them with --weights uniform",
        text,
        !is_number   ? "not a number"
        : weight < 0 ? "negative"
                     : "not finite");
}

Status builder_weight(Builder *builder, const char *text, double *weight)
{
    if (settle_unread(builder, text, weight))
        return STATUS_OK;
    bool is_number = number_parse(text, weight);
    return check_weight(builder, text, is_number, *weight);
}

Status builder_weight_at(Builder *builder, Table *table, size_t column, double *weight)
{
    const char *text = row_field(&table->row, column);
    if (!*text && column != NO_COLUMN && !builder->blank_weight_line)
        builder->blank_weight_line = builder->text->line;
    if (!*text || builder->spec->ignore_weights)
        return builder_weight(builder, text, weight);
    Status status = table_number(table, column, "weight", weight);
    if (status != STATUS_OK && table_is_number(text))
        return status;
    return check_weight(builder, text, status == STATUS_OK, *weight);
}

Status builder_delay(Builder *builder, const char *text, TimeUnit unit, double *delay)
{
    *delay = NAN;
    if (!*text || builder->spec->ignore_delays)
        return STATUS_OK;
    return times_read(builder->timebase, builder->text, text, unit, "delay", delay);
}

Status builder_delay_at(Builder *builder, Table *table, size_t column, TimeUnit unit, double *delay)
{
    *delay = NAN;
    if (!*row_field(&table->row, column) || builder->spec->ignore_delays)
        return STATUS_OK;
    return table_time(table, column, unit, "delay", builder->timebase, delay);
}

Status builder_cut(Builder *builder, const char *text, bool *tied)
{
    *tied = false;
    if (!*text)
        return STATUS_OK;
    double number;
    bool is_number = number_parse(text, &number);
    *tied = is_number ? number == 0 : words_among(text, "no|n|false|f|off|never");
    if (*tied || (is_number ? number == 1 : words_among(text, "yes|y|true|t|on")))
        return STATUS_OK;
    return FAIL_AT(builder->text,
                   "'cut' is '%.40s', but it says whether a partition may cut the link; write yes "
                   "or no, or give it another name",
                   text);
}

Status builder_add(Builder *builder, uint32_t source, uint32_t target, double weight)
{
    if (builder->edges.count >= LIMIT_EDGES)
        return FAIL_AT(builder->text,
                       "there are more edges than the limit of %u; use a part of the graph",
                       LIMIT_EDGES);
    return edges_add(builder->pool, &builder->edges, source, target, weight);
}

Status builder_add_edge(Builder *builder, const Edge *edge)
{
    uint32_t index = (uint32_t)builder->edges.count;
    TRY(builder_add(builder, edge->source, edge->target, edge->weight));
    if (isnan(edge->delay) && edge->source == edge->target)
        return STATUS_OK;
    if (isnan(edge->delay) && !builder->bare_line) {
        builder->bare_edge = index;
        builder->bare_line = builder->text->line;
    }
    if (isnan(edge->delay) && !edge->tied)
        return STATUS_OK;
    RESERVE(builder->text->pool, builder->notes, builder->note_capacity, builder->note_count + 1);
    builder->notes[builder->note_count++] = (LinkNote){edge->delay, index, edge->tied};
    return STATUS_OK;
}

Status builder_add_oriented(Builder *builder, const Edge *edge, bool directed)
{
    directed = (directed || builder->spec->directed) && !builder->spec->undirected;
    if (builder->listing != LISTING_DIRECTED)
        builder->listing = directed ? LISTING_DIRECTED : LISTING_BOTH_LISTED;
    TRY(builder_add_edge(builder, edge));
    if (directed || edge->source == edge->target)
        return STATUS_OK;
    Edge back = *edge;
    back.source = edge->target;
    back.target = edge->source;
    return builder_add_edge(builder, &back);
}

Status builder_add_link(Builder *builder, uint32_t source, uint32_t target, double weight,
                        bool directed)
{
    Edge edge = {.source = source, .target = target, .weight = weight, .delay = NAN};
    return builder_add_oriented(builder, &edge, directed);
}

Status builder_check_count(Builder *builder, uint64_t stated, uint64_t found, const char *things)
{
    if (stated == found)
        return STATUS_OK;
    return FAIL_AT(builder->text,
                   "the header states %" PRIu64 " %s, but the file holds %" PRIu64 "; %s", stated,
                   things, found,
                   found < stated ? "copy the file again if it was cut short, or correct the header"
                                  : "correct the header");
}

Status builder_open_blanks(Builder *builder, Table **table)
{
    TRY(table_open(builder->text, builder->spec->dialect, table));
    (*table)->separator = ROW_BLANKS;
    return STATUS_OK;
}

const char *head_content(const char *at, const char *marks)
{
    for (;;) {
        at += strspn(at, " \t\n");
        if (!*at || !strchr(marks, *at))
            return at;
        at += strcspn(at, "\n");
    }
}
