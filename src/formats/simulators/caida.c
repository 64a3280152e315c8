/* CAIDA's as-rel: "a|b|type", and in as-rel2 a source after it. The type says which is the other's
 * provider (-1, 1), peer (0) or sibling (2). Every one is a link, and none is a weight. */
#include "formats/simulators/readers.h"

#include "base/number.h"
#include "formats/head.h"

#include <string.h>

enum { SAMPLE_LINES = 500 };

static bool is_type(const char *field)
{
    return strcmp(field, "-1") == 0 || (*field >= '0' && *field <= '2' && !field[1]);
}

static bool is_relationship(Head *head)
{
    head->field[2][strcspn(head->field[2], HEAD_BLANKS)] = '\0';
    return head->count <= 4 && head->integers >= 2 && is_type(head->field[2]);
}

/* No list of rates has a -1. With other separators than bars, it could be a signed network, so the
 * file's name must tell. */
bool caida_detect(const Text *text)
{
    Head head;
    bool named = head_name_holds(text, "as-rel");
    bool provider = false;
    head_open(&head, text, named ? HEAD_ANY : "|");
    for (int i = 0; i < SAMPLE_LINES && head.count; i++, head_next(&head)) {
        if (is_relationship(&head) == named)
            return named;
        provider = provider || *head.field[2] == '-';
    }
    return provider && !named;
}

Status caida_read(Builder *builder)
{
    Table *table;
    builder->listing = LISTING_UNDIRECTED;
    TRY(table_open(builder->text, builder->spec->dialect, &table));
    const Row *title = table_title(table, 0);
    if (title && !is_type(row_field(title, 2)))
        TRY(table_skip_titles(table, 0));
    for (const Row *row = &table->row;;) {
        uint32_t source;
        uint32_t target;
        TRY(table_next(table));
        if (!row->count)
            return STATUS_OK;
        if (!is_type(row_field(row, 2)) || !number_is_integer(row->field[0]) ||
            !number_is_integer(row->field[1]))
            return FAIL_AT(builder->text,
                           "is not 'a|b|type' with two AS numbers and a type from -1 to 2, as in "
                           "CAIDA's as-rel; correct it, or pass --format edges");
        TRY(builder_id(builder, row->field[0], &source));
        TRY(builder_id(builder, row->field[1], &target));
        TRY(builder_add(builder, source, target, 1));
    }
}
