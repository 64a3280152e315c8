/* A walk that looks each key up. */
#include "formats/json_record.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

typedef struct {
    Pool *pool;
    Json *json;
    const JsonMember *members;
    void *record;
} RecordReader;

static Status refuse(Json *json, const char *key, const char *wanted)
{
    return FAIL_AT(json->text, "\"%s\" must be %s; restore the file, or make it again", key,
                   wanted);
}

Status json_record_number(Json *json, const char *key, double *number)
{
    if (json->kind == JSON_WORD && number_parse(json->value, number) && isfinite(*number))
        return STATUS_OK;
    return refuse(json, key, "a number");
}

static Status visit(void *context, const char *key)
{
    RecordReader *self = context;
    Json *json = self->json;
    const JsonMember *member = self->members;
    while (member->key && strcmp(member->key, key) != 0)
        member++;
    if (!member->key || json->kind == JSON_NULL)
        return STATUS_OK;
    void *place = (char *)self->record + member->offset;
    switch (member->kind) {
    case MEMBER_NUMBER:
        return json_record_number(json, member->key, place);
    case MEMBER_FLAG:
        *(bool *)place = strcmp(json->value, "true") == 0;
        return *(bool *)place || strcmp(json->value, "false") == 0
                   ? STATUS_OK
                   : refuse(json, member->key, "true or false");
    case MEMBER_TEXT:
        FORMAT(self->pool, *(char **)place, "%s", json->value);
        return json->kind == JSON_STRING ? STATUS_OK : refuse(json, member->key, "a string");
    default:
        return member->walk(self->pool, json, self->record);
    }
}

Status json_record_walk(Pool *pool, Json *json, const char *what, const JsonMember *members,
                        void *record)
{
    return json_walk(json, JSON_OBJECT, what, visit, &(RecordReader){pool, json, members, record});
}

Status json_record_read(Pool *pool, const char *path, const JsonMember *members, Diag *diag,
                        void *record)
{
    SCRATCH(scratch);
    Text text;
    Json json = {.text = &text};
    TRY(text_open(&scratch, path, diag, &text));
    TRY(text_require_text(&text));
    return json_walk_file(&json, visit, &(RecordReader){pool, &json, members, record});
}
