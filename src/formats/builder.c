/* Ids, weights and edges as the readers find them, each checked against the limits. */
#include "formats/builder.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

static bool is_small_integer(const char *name)
{
    size_t digits = strspn(name, "0123456789");
    return digits && digits <= 7 && !name[digits] && (*name != '0' || digits == 1);
}

Status builder_id(Builder *builder, const char *name, uint32_t *id)
{
    if (builder->ids == IDS_FREE && is_small_integer(name)) {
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
    if (!number_parse_count(field, &number) || number < 1 || number > builder->numbered)
        return FAIL_AT(builder->text,
                       "'%.30s' is not an LP number from 1 to %u; correct it, or the header", field,
                       builder->numbered);
    *id = (uint32_t)number - 1;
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
    if (!*text || builder->spec->ignore_weights)
        return builder_weight(builder, text, weight);
    Status status = table_number(table, column, "weight", weight);
    if (status != STATUS_OK && table_is_number(text))
        return status;
    return check_weight(builder, text, status == STATUS_OK, *weight);
}

int builder_weight_rank(const Builder *builder, const char *name)
{
    if (builder->spec->weight_column)
        return strcasecmp(name, builder->spec->weight_column) == 0;
    if (!words_among(name, WEIGHT_NAMES))
        return 0;
    return words_among(name, "weight") ? 3 : words_among(name, "value") ? 2 : 1;
}

Status builder_note_attribute(Builder *builder, const char *name)
{
    if (!builder->weights)
        FORMAT(builder->text->pool, builder->weights, "the attribute '%.40s'", name);
    return STATUS_OK;
}

Status builder_add(Builder *builder, uint32_t source, uint32_t target, double weight)
{
    if (builder->edges.count >= LIMIT_EDGES)
        return FAIL_AT(builder->text,
                       "there are more edges than the limit of %u; use a part of the graph",
                       LIMIT_EDGES);
    return edges_add(builder->pool, &builder->edges, source, target, weight);
}

Status builder_add_link(Builder *builder, uint32_t source, uint32_t target, double weight,
                        bool directed)
{
    directed = (directed || builder->spec->directed) && !builder->spec->undirected;
    if (builder->listing != LISTING_DIRECTED)
        builder->listing = directed ? LISTING_DIRECTED : LISTING_BOTH_LISTED;
    TRY(builder_add(builder, source, target, weight));
    if (directed || source == target)
        return STATUS_OK;
    uint32_t from = target;
    uint32_t to = source;
    return builder_add(builder, from, to, weight);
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
