/* Finding an edge list's columns from its header, its comments and its first rows. */
#include "formats/general/edge_list/layout.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/general/edge_list/units.h"
#include "io/table/heading.h"
#include "io/table/time.h"

#include <ctype.h>
#include <string.h>

static const char *const ends[] = {
    "source|src|from|origin|sender|sourceid|sourcenode|fromnode|fromnodeid|fromid|startid|node1",
    "target|dst|dest|destination|to|receiver|targetid|targetnode|tonode|tonodeid|toid|endid|node2",
    NULL};
static const char never_weights[] =
    "id|key|type|label|name|kind|time|timestamp|timeset|date|year|ts|t";

/* Finds "directed" or "undirected" as a word, and minds "not directed" and "directed: false". */
static Listing listing_in_comment(const char *comment)
{
    for (const char *at = comment; *at; at++) {
        if (at > comment && isalpha((unsigned char)at[-1]))
            continue;
        bool undirected = words_start(at, "undirected") || words_start(at, "not directed") ||
                          words_start(at, "non-directed");
        if (!undirected && !words_start(at, "directed"))
            continue;
        const char *after = at + strcspn(at, ":=,.");
        bool is_key =
            (*after == ':' || *after == '=') && after - at <= (ptrdiff_t)sizeof "undirected";
        after += strspn(after, ":= ");
        bool denied = is_key && words_among(after, "false|no|0");
        return undirected != denied ? LISTING_UNDIRECTED : LISTING_DIRECTED;
    }
    return LISTING_UNSTATED;
}

static void read_comments(Builder *builder, const Table *table, EdgeLayout *layout)
{
    char konect[8] = "";
    size_t length = table->comment_count ? strcspn(table->comments[0], " \t") : 0;
    if (length && length < sizeof konect)
        memcpy(konect, table->comments[0], length);
    layout->bipartite = words_among(konect, "bip");
    if (words_among(konect, "sym|asym|bip"))
        builder->listing = words_among(konect, "asym") ? LISTING_DIRECTED : LISTING_UNDIRECTED;
    for (size_t i = 0; i < table->comment_count && builder->listing == LISTING_UNSTATED; i++)
        builder->listing = listing_in_comment(table->comments[i]);
}

/* True if the sampled rows from `first` on have numbers in the column, and nothing else. */
static bool column_is_numeric(const Table *table, size_t first, size_t column)
{
    size_t numbers = 0;
    for (size_t i = first; i < table->sample_count; i++) {
        const char *field = row_field(&table->sample[i], column);
        if (*field && *field != '{' && !table_is_number(field))
            return false;
        numbers += *field != '\0';
    }
    return numbers;
}

/* After the two ends, one of the columns that only a link has. */
static bool names_link_column(const Row *row)
{
    size_t delay = row_find(row, ROW_TIME DELAY_NAMES);
    size_t cut = row_find(row, CUT_NAMES);
    return (delay != NO_COLUMN && delay >= 2) || (cut != NO_COLUMN && cut >= 2);
}

/* Words alone, above a column of numbers or with the heading of a link's column. */
static bool is_heading(const Table *table, size_t index, size_t first_data)
{
    const Row *row = &table->sample[index];
    bool above_numbers = false;
    for (size_t column = 0; column < row->count; column++) {
        if (table_is_time(row->field[column]) || *row->field[column] == '{')
            return false;
        above_numbers = above_numbers || column_is_numeric(table, first_data, column);
    }
    return above_numbers || names_link_column(row);
}

/* Too short for an edge, or shaped like nothing below it and with a word where no edge has one. */
static bool is_title(const Table *table, size_t index, size_t first_data)
{
    const Row *row = &table->sample[index];
    if (row->count < 2)
        return true;
    for (size_t i = first_data; i < table->sample_count; i++)
        if (table->sample[i].count == row->count)
            return false;
    bool word_as_weight =
        row->count > 2 && !table_is_number(row->field[2]) && *row->field[2] != '{';
    return word_as_weight ||
           (!table_is_number(row->field[0]) && column_is_numeric(table, first_data, 0));
}

/* The longest run of opening rows that are each a title or a heading. */
static size_t count_preamble(const Table *table)
{
    size_t longest = 0;
    for (size_t rows = 1; rows < table->sample_count && rows <= TABLE_TITLE_ROWS; rows++) {
        size_t i = 0;
        while (i < rows && (is_title(table, i, rows) || is_heading(table, i, rows)))
            i++;
        if (i == rows && !is_title(table, rows, rows))
            longest = rows;
    }
    return longest;
}

static Status skip_preamble(Table *table, EdgeLayout *layout)
{
    if (table->dialect.header == HEADER_YES && table->sample_count) {
        layout->header = &table->sample[0];
        return table_next(table);
    }
    size_t rows = table->dialect.header == HEADER_AUTO ? count_preamble(table) : 0;
    for (size_t i = 0; i < rows; i++) {
        bool heading = i + 1 == rows && table->sample[i].count == table->sample[rows].width &&
                       is_heading(table, i, rows);
        TRY(table_skip(table, heading ? "a header" : "a title"));
        if (heading)
            layout->header = &table->sample[i];
    }
    if (rows < table->sample_count && table->sample[rows].count > layout->width)
        layout->width = table->sample[rows].width;
    return STATUS_OK;
}

/* A last comment such as "# u v delay", whose ends have none of the usual names. */
static bool comment_is_header(const Table *table)
{
    const Row *comment = &table->comment_header;
    return table->dialect.header == HEADER_AUTO && table->sample_count &&
           comment->count == table->sample[table->sample_count - 1].width &&
           !table_has_numbers(comment) && names_link_column(comment);
}

/* Under a header with none of the usual names, a lone third column of numbers is the weight. */
static size_t guess_weight(const Builder *builder, const Table *table, const EdgeLayout *layout)
{
    const Row *header = layout->header;
    size_t first_data = header == &table->comment_header ? 0 : (size_t)(header - table->sample) + 1;
    for (size_t column = 0; column < header->count && !builder->spec->ignore_weights; column++) {
        const char *name = header->field[column];
        if (column == layout->source || column == layout->target || column == layout->delay ||
            column == layout->cut || !*name || attribute_mentions_delay(name) ||
            words_among(name, never_weights) || !column_is_numeric(table, first_data, column))
            continue;
        bool lone = header->count == 3;
        diag_warn(table->text->diag,
                  lone ? "%s: the column '%.40s' is taken as the weight; if it is not a rate, pass "
                         "--weights uniform, or name it with --delay-column"
                       : "%s: no column is called weight, value or count; to weight edges by one "
                         "such as '%.40s', pass --weight-column",
                  table->text->name, name);
        return lone ? column : NO_COLUMN;
    }
    return NO_COLUMN;
}

/* The column that an option names, or NO_COLUMN. */
static Status find_choice(const Table *table, const EdgeLayout *layout, const char *option,
                          const char *choice, size_t *column)
{
    *column = choice ? row_choose(layout->header, choice) : NO_COLUMN;
    if (*column == layout->source || *column == layout->target)
        return FAIL_INPUT(table->text->diag, "%s: column '%.40s' names LPs; give %s another",
                          table->text->name, choice, option);
    return STATUS_OK;
}

static size_t unless_taken(size_t column, size_t taken)
{
    return column == taken ? NO_COLUMN : column;
}

/* `weight` is the column that the user chose for the weights, which then is nothing else. */
static Status choose_link_columns(const ReadSpec *spec, Table *table, size_t weight,
                                  EdgeLayout *layout)
{
    const Row *header = layout->header;
    TRY(find_choice(table, layout, "--delay-column", spec->delay_column, &layout->delay));
    if (layout->delay == weight && weight != NO_COLUMN)
        return FAIL_INPUT(table->text->diag,
                          "%s: --weight-column and --delay-column both name column %zu, but a "
                          "delay is no rate; drop one",
                          table->text->name, weight + 1);
    if (!header)
        return STATUS_OK;
    if (!spec->delay_column)
        layout->delay = unless_taken(row_find(header, ROW_TIME DELAY_NAMES), weight);
    layout->cut = unless_taken(unless_taken(row_find(header, CUT_NAMES), weight), layout->delay);
    if (spec->ignore_delays || layout->delay == NO_COLUMN)
        return STATUS_OK;
    layout->unit = edge_units_column(table, header);
    return table_time_unit(table, header, layout->delay, &layout->delay_unit);
}

static Status choose_columns(Builder *builder, Table *table, EdgeLayout *layout)
{
    const char *choice = builder->spec->weight_column;
    size_t chosen;
    TRY(find_choice(table, layout, "--weight-column", choice, &chosen));
    TRY(choose_link_columns(builder->spec, table, chosen, layout));
    if (chosen != NO_COLUMN) {
        layout->weight = chosen;
    } else if (layout->header) {
        layout->weight = choice ? NO_COLUMN : row_find(layout->header, WEIGHT_NAMES);
        if (!choice && layout->weight == NO_COLUMN)
            layout->weight = guess_weight(builder, table, layout);
    } else if (choice && !strchr(row_field(&table->sample[0], 2), '{')) {
        layout->weight = NO_COLUMN;
    }
    layout->weight = unless_taken(layout->weight, layout->delay);
    return STATUS_OK;
}

/* As many rows as columns, all numbers, and at least one zero to a row. */
static bool looks_like_matrix(const Table *table)
{
    size_t zeros = 0;
    size_t side = table->sample[0].count;
    if (side < 4 || (table->sample_count != side && side < 20))
        return false;
    for (size_t i = 0; i < table->sample_count; i++)
        for (size_t column = 0; column < side; column++) {
            double value;
            if (!number_parse(row_field(&table->sample[i], column), &value))
                return false;
            zeros += value == 0;
        }
    return zeros >= table->sample_count;
}

static bool names_a_value(const char *heading)
{
    return words_among(heading,
                       WEIGHT_NAMES "|" CUT_NAMES "|rate|cost|length|distance|bandwidth") ||
           heading_among(heading, DELAY_NAMES);
}

/* Without both ends in the header, the first two columns are taken. They must not be values. */
static Status check_ends(const Table *table, const Row *header)
{
    const Row *row = header ? header : &table->sample[0];
    bool source = row_find(row, ends[0]) != NO_COLUMN;
    bool target = row_find(row, ends[1]) != NO_COLUMN;
    if (table->dialect.header == HEADER_NO ||
        (!header && (table_has_numbers(row) || (!source && !target))))
        return STATUS_OK;
    for (size_t column = 0; column < 2; column++)
        if (names_a_value(row_field(row, column)))
            return FAIL_INPUT(
                table->text->diag,
                "%s: the header has no %s column, and '%.40s' holds no LPs; head the "
                "two ends 'source' and 'target', or pass --header no if it is an edge",
                table->text->name,
                source   ? "target"
                : target ? "source"
                         : "source or target",
                row->field[column]);
    size_t named = row_find(row, ends[target]);
    if (header && source != target && named != (size_t)target)
        diag_warn(table->text->diag,
                  "%s: edges are read from '%.40s' to '%.40s', although there is a column '%.40s'; "
                  "head the two ends 'source' and 'target'",
                  table->text->name, row_field(row, 0), row_field(row, 1), row_field(row, named));
    return STATUS_OK;
}

Status edge_layout_detect(Builder *builder, Table *table, EdgeLayout *layout)
{
    *layout = (EdgeLayout){.source = 0,
                           .target = 1,
                           .weight = 2,
                           .delay = NO_COLUMN,
                           .cut = NO_COLUMN,
                           .unit = NO_COLUMN,
                           .type = NO_COLUMN,
                           .width = 3};
    edge_units_join_sample(table, builder->spec->delay_column);
    if (builder->spec->format == FORMAT_AUTO && !builder->spec->delay_column &&
        !comment_is_header(table) && looks_like_matrix(table))
        return FAIL_INPUT(table->text->diag,
                          "%s: its rows of %zu numbers look like an adjacency matrix; pass "
                          "--format matrix, or --format edges",
                          table->text->name, table->sample[0].count);
    read_comments(builder, table, layout);
    TRY(table_header(table, ends, &layout->header));
    if (layout->header) {
        layout->source = row_find(layout->header, ends[0]);
        layout->target = row_find(layout->header, ends[1]);
    } else {
        TRY(skip_preamble(table, layout));
        if (!layout->header && comment_is_header(table))
            layout->header = &table->comment_header;
        TRY(check_ends(table, layout->header));
    }
    if (layout->header) {
        layout->width = layout->header->count;
        layout->type = row_find(layout->header, "type|direction");
    }
    return choose_columns(builder, table, layout);
}
