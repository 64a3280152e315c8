/* CAIDA's as-rel: "a|b|type", and in as-rel2 a source after it. The type says which is the other's
 * provider (-1, 1), peer (0) or sibling (2). Every one is a link, and none is a weight. */
#include "formats/caida.h"

#include "base/number.h"
#include "formats/head.h"

#include <string.h>

enum { SAMPLE_LINES = 500 };

static bool is_type(const char *field)
{
    return strcmp(field, "-1") == 0 || (*field >= '0' && *field <= '2' && !field[1]);
}

/* No list of rates has a -1. Files of before 2012 have blanks for bars, and go by their name. */
bool caida_detect(const Text *text)
{
    Head head;
    bool named = head_name_holds(text, "as-rel");
    bool provider = false;
    head_open(&head, text, named ? "| \t" : "|");
    for (int i = 0; i < SAMPLE_LINES && head.count; i++, head_next(&head)) {
        head.field[2][strcspn(head.field[2], HEAD_BLANKS)] = '\0';
        if (head.count > 4 || head.integers < 2 || !is_type(head.field[2]))
            return false;
        provider = provider || *head.field[2] == '-';
    }
    return named || provider;
}

Status caida_read(Builder *builder)
{
    Row row = {0};
    builder->listing = LISTING_UNDIRECTED;
    for (;;) {
        char *line;
        uint32_t source;
        uint32_t target;
        TRY(text_content_line(builder->text, "#%", &line));
        if (!line)
            return STATUS_OK;
        TRY(row_split(builder->text->pool, line, strchr(line, '|') ? '|' : ROW_BLANKS, &row));
        if (!is_type(row_field(&row, 2)))
            return FAIL_AT(builder->text,
                           "is not 'a|b|type' with a type from -1 to 2, as in CAIDA's as-rel; "
                           "correct it, or pass --format edges");
        TRY(builder_id(builder, row.field[0], &source));
        TRY(builder_id(builder, row.field[1], &target));
        TRY(builder_add(builder, source, target, 1));
    }
}
