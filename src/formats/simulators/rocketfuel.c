/* Rocketfuel. A map has "uid @place [+] [bb] (n) [&n] -> <uid>... {-uid}... =name rN" for each
 * router, and "-uid =name rN" for those of other networks. A list has "a b number", and commas in
 * its names. */
#include "formats/simulators/readers.h"

#include "base/number.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"

#include <string.h>

enum { SAMPLE_LINES = 50 };

static bool is_router(const Head *head)
{
    for (size_t i = 2; i < HEAD_FIELDS && is_digit(*head->field[0]); i++)
        if (strcmp(head->field[i], "->") == 0 && strchr("(&", *head->field[i - 1]))
            return true;
    return false;
}

/* It looks past a title, so that the reader can refuse that. */
static bool is_map(const Text *text)
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    for (int others = 0; head.count && others < SAMPLE_LINES && !is_router(&head); head_next(&head))
        others += *head.field[0] != '-' || *head.field[1] != '=';
    return is_router(&head);
}

/* Its names are like "Perth,+Australia4160". */
static bool is_list(const Text *text)
{
    Head head;
    bool places = false;
    head_open(&head, text, HEAD_BLANKS);
    for (int i = 0; i < SAMPLE_LINES && head.count; i++, head_next(&head)) {
        double number;
        if (head.count != 3 || !number_parse(head.field[2], &number))
            return false;
        places = places || (strstr(head.field[0], ",+") && !is_digit(*head.field[0]));
    }
    return places;
}

bool rocketfuel_detect(const Text *text)
{
    return is_map(text) || is_list(text);
}

/* Both ends list a link, and it counts once. */
static Status read_neighbour(Builder *builder, uint32_t router, char *field, Names *seen)
{
    size_t digits = strspn(field + 1, "0123456789");
    uint32_t other;
    if (!digits || strcmp(field + 1 + digits, ">") != 0)
        return FAIL_AT(builder->text, "'%.30s' is not a neighbour such as <12>; correct it", field);
    field[1 + digits] = '\0';
    TRY(builder_id(builder, field + 1, &other));
    if (builder_has_pair(seen, other, router))
        return STATUS_OK;
    TRY(builder_note_pair(builder, seen, router, other));
    return builder_add(builder, router, other, 1);
}

static Status read_router(Builder *builder, const Row *row, Names *seen)
{
    uint32_t router;
    const char *last = row->field[row->count - 1];
    if (!number_is_integer(row->field[0]) || last[0] != 'r' || !is_digit(last[1]))
        return FAIL_AT(builder->text,
                       "is not 'uid @place ... -> <neighbour>... =name rN', as in Rocketfuel's "
                       "maps; correct it, or copy the file again if it was cut short");
    TRY(builder_id(builder, row->field[0], &router));
    TRY(builder_declare(builder, router, NULL));
    for (size_t i = 1; i < row->count; i++)
        if (*row->field[i] == '<')
            TRY(read_neighbour(builder, router, row->field[i], seen));
    return STATUS_OK;
}

static Status read_map(Builder *builder)
{
    Row row = {0};
    Names seen = {0};
    size_t external = 0;
    builder->title = "Rocketfuel map";
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_UNDIRECTED;
    for (;;) {
        TRY(builder_next_row(builder, &row));
        if (!row.count)
            break;
        if (*row.field[0] == '-')
            external++;
        else
            TRY(read_router(builder, &row, &seen));
    }
    if (external)
        FORMAT(builder->text->pool, builder->title,
               "Rocketfuel map without its %zu external router%s", external, plural(external));
    return STATUS_OK;
}

/* Only the file's name tells latencies.intra, in milliseconds, from weights.intra. */
static Status read_list(Builder *builder)
{
    Row row = {0};
    builder->delay_unit = head_name_holds(builder->text, "latenc") ? UNIT_MS : UNIT_NONE;
    for (;;) {
        Edge edge = PLAIN_EDGE;
        TRY(builder_next_row(builder, &row));
        if (!row.count)
            break;
        if (row.count != 3)
            return FAIL_AT(builder->text, "is not 'a b number', as in Rocketfuel's weights and "
                                          "latencies; correct it, or pass another --format");
        TRY(builder_id(builder, row.field[0], &edge.source));
        TRY(builder_id(builder, row.field[1], &edge.target));
        TRY(builder_third_field(builder, &row, &edge));
        TRY(builder_add_edge(builder, &edge));
    }
    if (!builder->delays && !builder->weights && !builder->spec->ignore_delays)
        diag_warn(builder->text->diag,
                  "%s: column 3 is not used, since routing weights are no rates; if it holds "
                  "latencies, pass --delay-column 3 --time-unit ms",
                  builder->text->name);
    return STATUS_OK;
}

Status rocketfuel_read(Builder *builder)
{
    return is_map(builder->text) ? read_map(builder) : read_list(builder);
}
