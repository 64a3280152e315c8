/* METIS and Chaco: "LPs edges [format [constraints]]", then each LP's neighbours on a line. */
#include "formats/general/readers.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/random.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t lps, edges;
    size_t lead;   /* fields before the first neighbour */
    size_t stride; /* 2 if each neighbour has a weight */
} Shape;

static bool shape_from(const uint64_t *header, size_t count, Shape *shape)
{
    uint64_t format = count > 2 ? header[2] : 0;
    uint64_t constraints = count > 3 && header[3] ? header[3] : 1; /* to METIS, 0 means 1 */
    if (count < 2 || count > 4 || format > 111 || format % 10 > 1 || format / 10 % 10 > 1 ||
        constraints > 1000)
        return false;
    *shape = (Shape){header[0], header[1], format / 100 + format / 10 % 10 * constraints,
                     1 + format % 10};
    return true;
}

/* Adds up to 0 over a list that has every edge both ways with one weight. */
static uint64_t imbalance_of(uint64_t source, uint64_t target, double weight)
{
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return random_mix(random_mix(source << 32 | target) + bits) -
           random_mix(random_mix(target << 32 | source) + bits);
}

/* Steps over one unsigned integer on the line; false at its end or at anything else. */
static bool scan_integer(const char **at, uint64_t *value)
{
    *at += strspn(*at, " \t");
    if (!is_digit(**at))
        return false;
    char *end;
    *value = strtoull(*at, &end, 10);
    *at = end;
    return true;
}

typedef struct {
    uint64_t rows, entries, imbalance;
    size_t narrowest, widest;
} Survey;

/* False if some line of the head cannot belong to a METIS file of this shape. */
static bool survey_head(const char *at, const Shape *shape, Survey *survey)
{
    *survey = (Survey){.narrowest = SIZE_MAX};
    while (*at && *++at) {
        if (*at == '%') {
            at += strcspn(at, "\n");
            continue;
        }
        size_t fields = 0;
        survey->rows++;
        for (uint64_t value; scan_integer(&at, &value); fields++) {
            if (fields < shape->lead || (fields - shape->lead) % shape->stride) {
                at += strspn(at, ".0123456789eE+-"); /* some writers have real weights */
                continue;
            }
            if ((value < 1 || value > shape->lps || survey->rows > shape->lps) && *at)
                return false;
            survey->entries++;
            survey->imbalance += imbalance_of(survey->rows, value, 1);
        }
        if (*at && *at != '\n')
            return false;
        survey->narrowest =
            fields && *at && fields < survey->narrowest ? fields : survey->narrowest;
        survey->widest = fields > survey->widest ? fields : survey->widest;
    }
    return true;
}

/* Rows of two or three integers may be an edge list too; then the extension decides. */
bool metis_detect(const Text *text)
{
    const char *at = head_content(text->at, "%");
    uint64_t header[5];
    size_t count = 0;
    while (count < COUNT_OF(header) && scan_integer(&at, &header[count]))
        count++;
    Shape shape;
    Survey survey;
    if (*at != '\n' || !shape_from(header, count, &shape))
        return false;
    bool named = path_has_extension(text->path, "graph|metis|chaco");
    if (!survey_head(at, &shape, &survey))
        return path_has_extension(text->path, "metis|chaco") || (named && survey.narrowest == 1);
    bool ragged = survey.widest > 3 ? survey.narrowest != survey.widest || count != survey.widest
                                    : survey.narrowest == 1;
    bool whole =
        text->ended && survey.entries == 2 * shape.edges && !survey.imbalance && survey.entries;
    if (named)
        return whole || ragged || !text->ended || survey.entries < 2 * shape.edges ||
               survey.rows == shape.lps;
    return whole ? ragged || survey.narrowest != survey.widest || !graph_has_known_name(text->path)
                 : ragged && survey.widest > 3;
}

static Status read_shape(Builder *builder, Table *table, Shape *shape)
{
    uint64_t header[4] = {0};
    TRY(table_next(table));
    TRY(builder_number(builder, row_field(&table->row, 0)));
    for (size_t i = 0; i < table->row.count && i < COUNT_OF(header); i++)
        TRY(table_count(table, i, "count in the METIS header", LIMIT_EDGES, &header[i]));
    if (!shape_from(header, table->row.count, shape))
        return FAIL_AT(builder->text, "is not a METIS header; write 'LPs edges [format "
                                      "[constraints]]', or pass another --format");
    return STATUS_OK;
}

static Status read_neighbours(Builder *builder, Table *table, const Shape *shape, uint32_t lp,
                              uint64_t *imbalance)
{
    const Row *row = &table->row;
    if (row->count < shape->lead || (row->count - shape->lead) % shape->stride)
        return FAIL_AT(
            builder->text,
            "has %zu fields, which does not fit the header's format; correct one of them",
            row->count);
    for (size_t i = shape->lead; i < row->count; i += shape->stride) {
        uint32_t neighbour;
        double weight = 1;
        TRY(builder_numbered_id(builder, row->field[i], &neighbour));
        if (shape->stride == 2)
            TRY(builder_weight_at(builder, table, i + 1, &weight));
        TRY(builder_add(builder, lp, neighbour, weight));
        *imbalance += imbalance_of(lp, neighbour, weight);
    }
    return STATUS_OK;
}

Status metis_read(Builder *builder)
{
    Table *table;
    Shape shape;
    TRY(builder_open_blanks(builder, &table));
    TRY(read_shape(builder, table, &shape));
    uint32_t rows = 0;
    uint64_t imbalance = 0;
    for (;;) {
        char *line;
        TRY(text_line(builder->text, &line));
        if (!line)
            break;
        TRY(row_split(builder->text->pool, line, ROW_BLANKS, &table->row));
        if (*row_field(&table->row, 0) == '%' || (rows == shape.lps && !table->row.count))
            continue;
        if (rows == shape.lps)
            return FAIL_AT(builder->text,
                           "is past the %u METIS rows that the header states (a blank line counts "
                           "as one); correct the file, or pass --format edges",
                           rows);
        TRY(read_neighbours(builder, table, &shape, rows++, &imbalance));
    }
    TRY(builder_check_count(builder, 2 * shape.edges, builder->edges.count,
                            "METIS neighbours (two to an edge)"));
    if (imbalance && !builder->spec->directed)
        return FAIL_INPUT(builder->text->diag,
                          "%s: some METIS edge is not listed at both ends with one weight; correct "
                          "the file, or pass --directed",
                          builder->text->name);
    builder->listing = LISTING_BOTH_LISTED;
    builder->weights = shape.stride == 2 ? "the neighbour lists" : NULL;
    return STATUS_OK;
}
