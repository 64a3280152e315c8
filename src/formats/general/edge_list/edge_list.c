/* Edge lists of every dialect: .edg, SNAP, KONECT, NCOL, networkx, CSV and TSV. */
#include "formats/general/readers.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/general/edge_list/scan.h"
#include "formats/general/edge_list/shape.h"
#include "formats/general/edge_list/units.h"
#include "formats/general/edge_list/unused.h"
#include "io/table/last_row.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    Builder *builder;
    Table *table;
    EdgeLayout layout;
    bool weighted, timed; /* the column of the weights, or of the delays, held something */
} EdgeReader;

/* A value as Python prints it: 2.5, '2 ms' or np.float64(2.5). */
static const char *plain_value(char *text)
{
    char *value = words_trim(strchr(text, '(') ? strchr(text, '(') + 1 : text);
    size_t length = strlen(value);
    if (length < 2 || !strchr("'\"", *value) || value[length - 1] != *value)
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

/* networkx writes attributes as {'weight': 2.5, 'colour': 'red'}. */
static Status read_dictionary(Builder *builder, char *dictionary, Edge *edge)
{
    for (char *key = strpbrk(dictionary, "'\""); key; key = strpbrk(key, "'\"")) {
        char *key_end = strchr(key + 1, *key);
        if (!key_end)
            break;
        *key_end = '\0';
        if (key_end[1] == ':') {
            char text[NUMBER_TEXT_SIZE + 16];
            snprintf(text, sizeof text, "%.*s", (int)strcspn(key_end + 2, ",})"), key_end + 2);
            TRY(attribute_read(builder, key + 1, plain_value(text), edge));
        }
        key = key_end + 1;
    }
    return STATUS_OK;
}

static Status read_values(EdgeReader *reader, Edge *edge)
{
    Builder *builder = reader->builder;
    const EdgeLayout *layout = &reader->layout;
    Row *row = &reader->table->row;
    reader->timed = reader->timed || *row_field(row, layout->delay);
    TimeUnit unit = layout->delay_unit;
    TRY(edge_units_read(reader->table, layout->unit, &unit));
    TRY(builder_delay_at(builder, reader->table, layout->delay, unit, &edge->delay));
    TRY(builder_cut(builder, row_field(row, layout->cut), &edge->tied));
    if (*row_field(row, layout->weight) == '{')
        return read_dictionary(builder, row->field[layout->weight], edge);
    reader->weighted = reader->weighted || *row_field(row, layout->weight);
    return builder_weight_at(builder, reader->table, layout->weight, &edge->weight);
}

static Status read_end(EdgeReader *reader, size_t column, const char *side, uint32_t *id)
{
    const char *name = row_field(&reader->table->row, column);
    if (!*name)
        return FAIL_AT(reader->builder->text,
                       "an edge needs a source and a target, and '%.60s' is not both; complete or "
                       "remove the line, or pass --format",
                       row_field(&reader->table->row, 0));
    if (!reader->layout.bipartite)
        return builder_id(reader->builder, name, id);
    char sided[LIMIT_NAME_BYTES + 16];
    snprintf(sided, sizeof sided, "%s-%s", side, name);
    return builder_id(reader->builder, sided, id);
}

/* Adjacency lists, and names or decimals with an unquoted separator, would pass for edges. */
static Status check_width(const EdgeReader *reader)
{
    const Row *row = &reader->table->row;
    size_t width = reader->layout.width;
    if (row->count <= width && (reader->layout.header || width == 3 || row->width >= width))
        return STATUS_OK;
    return FAIL_AT(
        reader->builder->text,
        "has %zu fields where the first row has %s%zu; write one edge on each line, quote "
        "what holds the separator, or pass --format",
        row->count, width == 3 && !reader->layout.header ? "at most " : "", width);
}

static Status read_row(EdgeReader *reader)
{
    const Row *header = reader->layout.header;
    edge_units_join(reader->table, &reader->table->row, reader->layout.delay,
                    header ? header->count : 0);
    Edge edge = PLAIN_EDGE;
    TRY(read_end(reader, reader->layout.source, "left", &edge.source));
    TRY(read_end(reader, reader->layout.target, "right", &edge.target));
    TRY(check_width(reader));
    TRY(read_values(reader, &edge));
    if (reader->layout.type == NO_COLUMN)
        return builder_add_edge(reader->builder, &edge);
    bool both =
        words_among(row_field(&reader->table->row, reader->layout.type), "undirected|mutual");
    return builder_add_oriented(reader->builder, &edge, !both);
}

/* A new LP "Total", whose target is empty or a count. */
static bool may_hold_totals(const EdgeReader *reader)
{
    const Row *row = &reader->table->row;
    const char *label = row_field(row, 0);
    const char *target = row_field(row, reader->layout.target);
    return last_row_says_total(label) && reader->builder->edges.count &&
           names_find(&reader->builder->words, label) == NONE &&
           (!*target || table_is_number(target));
}

/* Such a row is known to be the last only once it has been read, and is then taken back. */
static Status read_rows(EdgeReader *reader)
{
    Builder *builder = reader->builder;
    Builder before = {0};
    uint64_t totals_line = 0;
    for (;;) {
        size_t edges = builder->edges.count;
        if (reader->layout.width <= 3)
            TRY(edge_scan(builder, reader->table, &reader->layout, &reader->weighted));
        totals_line = builder->edges.count == edges ? totals_line : 0;
        TRY(table_next(reader->table));
        if (!reader->table->row.count)
            break;
        totals_line = may_hold_totals(reader) ? builder->text->line : 0;
        if (totals_line)
            before = *builder;
        Status status = read_row(reader);
        if (status == STATUS_INPUT && totals_line && last_row_was_reached(reader->table))
            break;
        TRY(status);
    }
    if (!totals_line)
        return STATUS_OK;
    builder->edges.count = before.edges.count;
    builder->note_count = before.note_count;
    builder->bare_line = before.bare_line;
    builder->blank_weight_line = before.blank_weight_line;
    last_row_warn_of_totals(builder->text, totals_line);
    return STATUS_OK;
}

/* A column called Type may hold a kind of relation instead of Gephi's direction. */
static bool type_gives_direction(const Table *table, size_t column)
{
    for (size_t i = 0; i < table->sample_count; i++)
        if (words_among(row_field(&table->sample[i], column), "directed|undirected|mutual"))
            return true;
    return false;
}

/* Readings that are legal, and more often than not a mistake. */
static void warn_of_doubts(const EdgeReader *reader)
{
    const Builder *builder = reader->builder;
    const EdgeList *edges = &builder->edges;
    const char *name = builder->text->name;
    const Row *header = reader->layout.header;
    if (header && names_find(&builder->words, row_field(header, reader->layout.target)) != NONE)
        diag_warn(
            builder->text->diag,
            "%s: the header's '%.40s' is also an LP; if that row is an edge, pass --header no",
            name, row_field(header, reader->layout.target));
    if (header || edges->count < 4)
        return;
    size_t dates = 0;
    uint32_t largest = 0;
    for (size_t e = 1; e < edges->count && e < 1000; e++) {
        dates += edges->weight[e] > 6e8 && edges->weight[e] < 2e9;
        largest = edges->source[e] > largest ? edges->source[e] : largest;
        largest = edges->target[e] > largest ? edges->target[e] : largest;
    }
    if (edges->target[0] == edges->count - 1 && edges->source[0] >= largest &&
        reader->table->sample[0].count == 2 && !builder->listing)
        diag_warn(builder->text->diag,
                  "%s: the first row is taken as an edge; if it counts the LPs and edges, pass "
                  "--header yes",
                  name);
    if (dates + 1 == (edges->count < 1000 ? edges->count : 1000) && !builder->spec->ignore_weights)
        diag_warn(builder->text->diag,
                  "%s: the weights look like dates; if they are, pass --weights uniform", name);
}

static Status note_column(const EdgeReader *reader, size_t column, const char **origin)
{
    Pool *pool = reader->builder->text->pool;
    const EdgeLayout *layout = &reader->layout;
    if (layout->header)
        FORMAT(pool, *origin, "the column '%.40s'", row_field(layout->header, column));
    else
        FORMAT(pool, *origin, "column %zu of %zu", column + 1, layout->width);
    return STATUS_OK;
}

Status edges_read(Builder *builder)
{
    EdgeReader reader = {.builder = builder};
    TRY(table_open(builder->text, builder->spec->dialect, &reader.table));
    TRY(edge_layout_detect(builder, reader.table, &reader.layout));
    if (builder->spec->format == FORMAT_AUTO)
        TRY(edge_shape_check(reader.table));
    edge_unused_warn(builder->spec, reader.table, &reader.layout);
    if (!type_gives_direction(reader.table, reader.layout.type))
        reader.layout.type = NO_COLUMN;
    else
        builder->listing = LISTING_UNSTATED;
    TRY(read_rows(&reader));
    warn_of_doubts(&reader);
    const Row *header = reader.layout.header;
    if (reader.timed || (header && reader.layout.delay < header->count))
        TRY(note_column(&reader, reader.layout.delay, &builder->delays));
    return reader.weighted ? note_column(&reader, reader.layout.weight, &builder->weights)
                           : STATUS_OK;
}
