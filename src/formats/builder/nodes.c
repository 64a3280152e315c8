/* Declared nodes, and links that may name no others. */
#include "formats/builder/nodes.h"

#include <stdio.h>
#include <string.h>

Status builder_next_row_at(Builder *builder, char separator, Row *row)
{
    char *line;
    row->count = 0;
    TRY(text_content_line(builder->text, "#%", &line));
    return line ? row_split(builder->text->pool, line, separator, row) : STATUS_OK;
}

Status builder_next_row(Builder *builder, Row *row)
{
    return builder_next_row_at(builder, ROW_BLANKS, row);
}

Status builder_node(Builder *builder, const char *name, const char *label)
{
    uint32_t id;
    TRY(builder_id(builder, name, &id));
    return builder_declare(builder, id, label);
}

static bool is_declared(const Builder *builder, uint32_t id)
{
    return id < builder->label_capacity && builder->label_of[id];
}

static Status refuse_undeclared(Builder *builder, uint32_t id)
{
    return FAIL_AT(builder->text,
                   "a link names '%.60s', which the file does not declare; correct the name, or "
                   "declare it",
                   names_get(&builder->words, id));
}

Status builder_ends(Builder *builder, const char *source, const char *target, Edge *edge)
{
    TRY(builder_id(builder, source, &edge->source));
    TRY(builder_id(builder, target, &edge->target));
    if (!is_declared(builder, edge->source))
        return refuse_undeclared(builder, edge->source);
    return is_declared(builder, edge->target) ? STATUS_OK
                                              : refuse_undeclared(builder, edge->target);
}

Status builder_check_declared(Builder *builder)
{
    builder->text->line = 0;
    for (uint32_t id = 0; id < builder->words.count; id++)
        if (!is_declared(builder, id))
            return refuse_undeclared(builder, id);
    return STATUS_OK;
}

static NumberText pair_key(uint32_t first, uint32_t second)
{
    NumberText key;
    snprintf(key.text, sizeof key.text, "%u %u", first, second);
    return key;
}

Status builder_note_pair(Builder *builder, Names *seen, uint32_t first, uint32_t second)
{
    uint32_t index;
    return names_intern(builder->text->pool, seen, pair_key(first, second).text, &index);
}

bool builder_has_pair(const Names *seen, uint32_t first, uint32_t second)
{
    return names_find(seen, pair_key(first, second).text) != NONE;
}

Status builder_third_field(Builder *builder, const Row *row, Edge *edge)
{
    const ReadSpec *spec = builder->spec;
    if (spec->weight_column && strcmp(spec->weight_column, "3") == 0) {
        builder->weights = "column 3";
        return builder_weight(builder, row_field(row, 2), &edge->weight);
    }
    if (spec->delay_column ? strcmp(spec->delay_column, "3") != 0 : !builder->delay_unit)
        return STATUS_OK;
    builder->delays = "column 3";
    return builder_delay(builder, row_field(row, 2), builder->delay_unit, &edge->delay);
}
