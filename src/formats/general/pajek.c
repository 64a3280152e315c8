/* Pajek: *Vertices, then any mixture of *Arcs, *Edges, their *...list forms, and *Matrix. */
#include "formats/general/readers.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/builder/attribute.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

typedef enum { IN_NOTHING, IN_VERTICES, IN_PAIRS, IN_LISTS, IN_MATRIX, IN_OTHER_DATA } Section;

typedef struct {
    Builder *builder;
    Table *table;
    Section section;
    bool directed;
    uint64_t cell;          /* of the matrix */
    uint32_t first_mode;    /* in a two-mode network, the vertices of the first kind; else 0 */
    uint64_t rows, columns; /* of the matrix */
} Pajek;

bool pajek_detect(const Text *text)
{
    const char *at = head_content(text->at, "%#/");
    for (int titles = 0; titles < 2 && *at != '*'; titles++)
        at = head_content(at + strcspn(at, "\n"), "%#/");
    return words_start(at, "*vertices") || words_start(at, "*network");
}

static Status end_section(Pajek *pajek)
{
    return pajek->section == IN_MATRIX
               ? builder_check_count(pajek->builder, pajek->rows * pajek->columns, pajek->cell,
                                     "matrix entries")
               : STATUS_OK;
}

static Status start_vertices(Pajek *pajek)
{
    const Row *row = &pajek->table->row;
    uint64_t first_mode;
    pajek->section = IN_VERTICES;
    TRY(builder_number(pajek->builder, row_field(row, 1)));
    if (number_parse_count(row_field(row, 2), &first_mode) && first_mode < pajek->builder->numbered)
        pajek->first_mode = (uint32_t)first_mode;
    return STATUS_OK;
}

static Status start_section(Pajek *pajek)
{
    Builder *builder = pajek->builder;
    const char *name = pajek->table->row.field[0] + 1;
    bool sized = builder->ids == IDS_NUMBERED;
    TRY(end_section(pajek));
    pajek->cell = 0;
    pajek->rows = pajek->columns = builder->numbered;
    pajek->directed = !words_among(name, "edges|edgeslist");
    if (!sized && words_among(name, "network"))
        return STATUS_OK;
    if (!sized && words_among(name, "vertices"))
        return start_vertices(pajek);
    if (sized && words_among(name, "arcs|edges"))
        pajek->section = IN_PAIRS;
    else if (sized && words_among(name, "arcslist|edgeslist"))
        pajek->section = IN_LISTS;
    else if (sized && words_among(name, "matrix"))
        pajek->section = IN_MATRIX;
    else if (sized && words_among(name, "network|partition|vector|permutation|cluster|hierarchy"))
        pajek->section = IN_OTHER_DATA;
    else
        return FAIL_AT(builder->text,
                       "the section *%.30s is unknown or out of place; Pajek has *Vertices, then "
                       "*Arcs, *Edges or *Matrix",
                       name);
    if (words_among(name, "network"))
        diag_warn(builder->text->diag, "%s: holds several networks; only the first is read",
                  builder->text->name);
    return STATUS_OK;
}

/* Pairs such as `delay "2 ms"`, among those that say how to draw the edge. Only the third field is
 * a weight. */
static Status read_attributes(Builder *builder, const Row *row, size_t first, Edge *edge)
{
    edge->weight_rank = INT_MAX;
    for (size_t i = first; i + 1 < row->count; i += 2)
        TRY(attribute_read(builder, row->field[i], row->field[i + 1], edge));
    return STATUS_OK;
}

static Status read_pair(Pajek *pajek, uint32_t source)
{
    Builder *builder = pajek->builder;
    Row *row = &pajek->table->row;
    const char *third = row_field(row, 2);
    const char *choice = builder->spec->delay_column;
    Edge edge = PLAIN_EDGE;
    edge.source = source;
    TRY(builder_numbered_id(builder, row_field(row, 1), &edge.target));
    double number;
    bool valued = *third && !(row->count > 3 && isalpha((unsigned char)*third) &&
                              !number_parse(third, &number)); /* "c Blue" */
    if (valued && choice && row_choose(NULL, choice) == 2) {
        builder->delays = "the edge lines";
        TRY(builder_delay_at(builder, pajek->table, 2, UNIT_NONE, &edge.delay));
    } else if (valued) {
        builder->weights = "the edge lines";
        TRY(builder_weight_at(builder, pajek->table, 2, &edge.weight));
    }
    TRY(read_attributes(builder, row, valued ? 3 : 2, &edge));
    return builder_add_oriented(builder, &edge, pajek->directed);
}

static Status read_list(Pajek *pajek, uint32_t source)
{
    const Row *row = &pajek->table->row;
    for (size_t i = 1; i < row->count; i++) {
        uint32_t target;
        TRY(builder_numbered_id(pajek->builder, row->field[i], &target));
        TRY(builder_add_link(pajek->builder, source, target, 1, pajek->directed));
    }
    return STATUS_OK;
}

/* A two-mode matrix has the first kind in its rows and the second in its columns. Each link has
 * one cell, so it is undirected. */
static Status read_cells(Pajek *pajek)
{
    Builder *builder = pajek->builder;
    size_t count = pajek->table->row.count;
    if (!pajek->cell && pajek->first_mode && count != builder->numbered) {
        pajek->rows = pajek->first_mode;
        pajek->columns = builder->numbered - pajek->first_mode;
    }
    uint64_t offset = builder->numbered - pajek->columns;
    builder->weights = "the matrix";
    for (size_t i = 0; i < count; i++, pajek->cell++) {
        double weight;
        TRY(builder_weight_at(builder, pajek->table, i, &weight));
        if (weight != 0 && pajek->columns && pajek->cell < pajek->rows * pajek->columns)
            TRY(builder_add_link(builder, (uint32_t)(pajek->cell / pajek->columns),
                                 (uint32_t)(offset + pajek->cell % pajek->columns), weight,
                                 !offset));
    }
    return STATUS_OK;
}

static Status read_line(Pajek *pajek)
{
    const Row *row = &pajek->table->row;
    if (*row->field[0] == '*')
        return start_section(pajek);
    if (pajek->section == IN_NOTHING)
        return STATUS_OK;
    if (pajek->section == IN_MATRIX)
        return read_cells(pajek);
    uint32_t lp;
    TRY(builder_numbered_id(pajek->builder, row->field[0], &lp));
    if (pajek->section == IN_VERTICES)
        return builder_declare(pajek->builder, lp, row_field(row, 1));
    return pajek->section == IN_PAIRS ? read_pair(pajek, lp) : read_list(pajek, lp);
}

Status pajek_read(Builder *builder)
{
    Pajek pajek = {.builder = builder};
    TRY(builder_open_blanks(builder, &pajek.table));
    while (pajek.section != IN_OTHER_DATA) {
        TRY(table_next(pajek.table));
        if (!pajek.table->row.count)
            break;
        TRY(read_line(&pajek));
    }
    if (pajek.section == IN_VERTICES)
        return FAIL_AT(builder->text,
                       "ends before *Arcs or *Edges; copy the file again if it was cut short");
    return end_section(&pajek);
}
