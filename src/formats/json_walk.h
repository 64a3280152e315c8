/* Walking JSON as a stream, since the tree of a large topology would take many times its size. */
#ifndef FORMATS_JSON_WALK_H
#define FORMATS_JSON_WALK_H

#include "base/limits.h"
#include "io/text.h"

typedef enum {
    JSON_OBJECT,
    JSON_ARRAY,
    JSON_STRING,
    JSON_WORD, /* a number, true or false */
    JSON_NULL  /* also an object or an array that has been walked */
} JsonKind;

/* The current value. It starts as {.text = ...}. */
typedef struct {
    Text *text;
    unsigned depth;
    JsonKind kind;
    char value[LIMIT_NAME_BYTES + 2]; /* of a string or a word, cut just past the limit; else "" */
} Json;

/* Called at each member, or with the key "" at each element. What it does not walk is skipped. */
typedef Status (*JsonVisit)(void *context, const char *key);

/* Walks the object that is the whole file. */
Status json_walk_file(Json *json, JsonVisit visit, void *context);

/* Walks the current value, which must be of that `kind` or null. `what` names it in a message. */
Status json_walk(Json *json, JsonKind kind, const char *what, JsonVisit visit, void *context);

/* Passes over the value that comes next in the text, for a reader of JSON that is not quite valid.
 */
Status json_skip_value(Json *json);

#endif
