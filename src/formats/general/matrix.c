/* A dense adjacency matrix, with or without names along the top and down the side. */
#include "formats/general/readers.h"

#include <string.h>

typedef struct {
    Builder *builder;
    Table *table;
    size_t side;
    size_t lead; /* 1 if each row starts with a name */
} Matrix;

static bool has_words(const Row *row, size_t from)
{
    for (size_t column = from; column < row->count; column++)
        if (*row->field[column] && !table_is_number(row->field[column]))
            return true;
    return false;
}

static Status read_top(Matrix *matrix)
{
    Table *table = matrix->table;
    const Row *last = &table->sample[table->sample_count - 1];
    size_t first = 0;
    for (; first + 1 < table->sample_count && table->sample[first].count + 1 < last->count &&
           has_words(&table->sample[first], 0);
         first++)
        TRY(table_skip(table, "a title"));
    const Row *top = &table->sample[first];
    bool corner =
        !*top->field[0] && !has_words(top, 1) && table->sample_count - first != top->width + 1;
    bool named = table->dialect.header == HEADER_AUTO
                     ? has_words(top, 1) || corner || top->width + 1 == last->width
                     : table->dialect.header == HEADER_YES;
    bool row_names = *last->field[0] && !table_is_number(last->field[0]);
    matrix->lead = row_names || (named && (!*top->field[0] || top->width < last->width));
    matrix->side = last->width - matrix->lead;
    matrix->builder->ids = IDS_KEYED;
    if (named)
        TRY(table_next(table));
    for (size_t i = 0; i < matrix->side; i++) {
        Builder *builder = matrix->builder;
        const char *label = named ? row_field(top, i + (top->count > matrix->side)) : NULL;
        TRY(names_append_number(builder->text->pool, &builder->words, i));
        TRY(builder_declare(builder, (uint32_t)i, label));
    }
    return STATUS_OK;
}

static Status name_row(Matrix *matrix, uint32_t lp)
{
    Builder *builder = matrix->builder;
    const char *name = matrix->table->row.field[0];
    if (builder->label_of[lp] == NONE) {
        builder->label_of[lp] = 0;
        return builder_declare(builder, lp, name);
    }
    const char *heading = names_get(&builder->labels, builder->label_of[lp] - 1);
    if (strcmp(name, heading) != 0)
        return FAIL_AT(
            builder->text,
            "row %u is '%.40s' but column %u is '%.40s'; put rows and columns in one order", lp + 1,
            name, lp + 1, heading);
    return STATUS_OK;
}

static Status read_row(Matrix *matrix, uint32_t lp)
{
    const Row *row = &matrix->table->row;
    size_t width = matrix->lead + matrix->side;
    if (row->count > width || row->width < width || lp >= matrix->side)
        return FAIL_AT(matrix->builder->text,
                       "row %u has %zu entries, in a matrix of %zu columns; make it square", lp + 1,
                       row->width - matrix->lead, matrix->side);
    if (matrix->lead)
        TRY(name_row(matrix, lp));
    for (size_t column = matrix->lead; column < row->count; column++) {
        double weight = 0;
        if (*row->field[column])
            TRY(builder_weight_at(matrix->builder, matrix->table, column, &weight));
        if (weight != 0)
            TRY(builder_add(matrix->builder, lp, (uint32_t)(column - matrix->lead), weight));
    }
    return STATUS_OK;
}

Status matrix_read(Builder *builder)
{
    Matrix matrix = {.builder = builder};
    TRY(table_open(builder->text, builder->spec->dialect, &matrix.table));
    if (!matrix.table->sample_count || !matrix.table->sample[matrix.table->sample_count - 1].count)
        return STATUS_OK;
    TRY(read_top(&matrix));
    builder->listing = LISTING_DIRECTED;
    builder->weights = "the entries";
    uint32_t rows = 0;
    for (;; rows++) {
        TRY(table_next(matrix.table));
        if (!matrix.table->row.count)
            break;
        TRY(read_row(&matrix, rows));
    }
    if (rows != matrix.side)
        return FAIL_AT(builder->text, "the matrix has %zu columns but %u rows; make it square",
                       matrix.side, rows);
    return STATUS_OK;
}
