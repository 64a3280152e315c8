/* Matrix Market: coordinate or array; of any field and symmetry. */
#include "formats/general/readers.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"

#include <string.h>

typedef struct {
    bool array, complex, skew;
} Banner;

bool mtx_detect(const Text *text)
{
    const char *at = head_content(text->at, "");
    return *at == '%' && words_start(at + strspn(at, "% "), "MatrixMarket");
}

static Status read_banner(Builder *builder, const Table *table, Banner *banner)
{
    builder->listing = LISTING_DIRECTED;
    *banner = (Banner){0};
    char *cursor = table->comment_count && words_start(table->comments[0], "MatrixMarket")
                       ? table->comments[0]
                       : NULL;
    for (const char *word; cursor && (word = words_next(&cursor));) {
        if (words_among(word, "complex|skewsymmetric") && !builder->spec->ignore_weights)
            return FAIL_INPUT(
                builder->text->diag,
                "%s:1: the entries of a %s matrix are not rates; pass --weights uniform",
                builder->text->name, word);
        if (words_among(word, "symmetric|hermitian|skewsymmetric"))
            builder->listing = LISTING_UNDIRECTED;
        banner->array |= words_among(word, "array");
        banner->complex |= words_among(word, "complex");
        banner->skew |= words_among(word, "skewsymmetric");
    }
    return STATUS_OK;
}

/* Some collections strip the size line. A real one is whole numbers that bound the entries. */
static bool has_size_line(const Table *table)
{
    uint64_t size[3];
    for (size_t i = 0; i < 3; i++)
        if (!number_parse_count(row_field(&table->sample[0], i), &size[i]))
            return false;
    if (size[0] == size[1] && size[0] > 1)
        return true;
    for (size_t i = 1; i < table->sample_count; i++)
        for (size_t column = 0; column < 2; column++) {
            uint64_t index;
            if (number_parse_count(row_field(&table->sample[i], column), &index) &&
                index > size[column])
                return false;
        }
    return true;
}

static Status read_size(Builder *builder, Table *table)
{
    TRY(table_next(table));
    TRY(builder_number(builder, row_field(&table->row, 0)));
    if (strcmp(row_field(&table->row, 0), row_field(&table->row, 1)) != 0)
        return FAIL_AT(builder->text, "the matrix is %.20s by %.20s; a graph's must be square",
                       row_field(&table->row, 0), row_field(&table->row, 1));
    return STATUS_OK;
}

/* A complex entry is there if either of its parts is not 0. */
static Status read_value(Builder *builder, Table *table, Banner banner, size_t column,
                         double *weight)
{
    double imaginary = 0;
    TRY(builder_weight_at(builder, table, column, weight));
    if (banner.complex && column + 1 < table->row.count)
        TRY(builder_weight_at(builder, table, column + 1, &imaginary));
    *weight = fmax(*weight, imaginary);
    return STATUS_OK;
}

static Status read_entries(Builder *builder, Table *table, Banner banner, uint32_t *largest)
{
    for (;;) {
        TRY(table_next(table));
        if (!table->row.count)
            return STATUS_OK;
        uint32_t row;
        uint32_t column;
        double weight;
        TRY(builder_numbered_id(builder, row_field(&table->row, 0), &row));
        TRY(builder_numbered_id(builder, row_field(&table->row, 1), &column));
        TRY(read_value(builder, table, banner, 2, &weight));
        TRY(builder_add(builder, row, column, weight));
        if (table->row.count > 2)
            builder->weights = "the entries";
        *largest = row >= *largest ? row + 1 : *largest;
        *largest = column >= *largest ? column + 1 : *largest;
    }
}

static Status read_coordinates(Builder *builder, Table *table, Banner banner)
{
    uint32_t largest = 0;
    if (!has_size_line(table)) {
        diag_warn(builder->text->diag,
                  "%s: has no size line, so the largest index is taken as the size",
                  builder->text->name);
        builder->ids = IDS_NUMBERED;
        builder->numbered = LIMIT_LPS;
        TRY(read_entries(builder, table, banner, &largest));
        builder->numbered = largest;
        return STATUS_OK;
    }
    uint64_t stated;
    TRY(read_size(builder, table));
    TRY(table_count(table, 2, "number of entries", LIMIT_EDGES, &stated));
    TRY(read_entries(builder, table, banner, &largest));
    return builder_check_count(builder, stated, builder->edges.count, "entries");
}

/* Values run down the columns; a symmetric array holds the lower triangle, and a skew one
 * leaves out its diagonal. */
static Status read_array(Builder *builder, Table *table, Banner banner)
{
    TRY(read_size(builder, table));
    builder->weights = "the entries";
    uint64_t side = builder->numbered;
    bool triangle = builder->listing == LISTING_UNDIRECTED;
    uint64_t found = 0;
    uint32_t row = banner.skew;
    uint32_t column = 0;
    do {
        TRY(table_next(table));
        for (size_t i = 0; i < table->row.count; i += 1 + banner.complex, found++) {
            double weight;
            TRY(read_value(builder, table, banner, i, &weight));
            if (weight != 0 && column < side && row < side)
                TRY(builder_add(builder, row, column, weight));
            if (++row == side) {
                column++;
                row = triangle ? column + banner.skew : 0;
            }
        }
    } while (table->row.count);
    uint64_t stated = triangle ? side * (side + 1) / 2 - banner.skew * side : side * side;
    return builder_check_count(builder, stated, found, "entries");
}

Status mtx_read(Builder *builder)
{
    Table *table;
    Banner banner;
    TRY(builder_open_blanks(builder, &table));
    TRY(read_banner(builder, table, &banner));
    return (banner.array ? read_array : read_coordinates)(builder, table, banner);
}
