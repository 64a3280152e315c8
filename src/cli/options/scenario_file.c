/* Turning the keys of a scenario file into options. */
#include "cli/options/scenario_file.h"

#include "base/limits.h"
#include "base/number.h"
#include "cli/options/table.h"
#include "io/path.h"

#include <cJSON.h>
#include <string.h>

/* By the option itself, or by one that excludes it. */
static bool is_overridden(const Options *options, const Option *option)
{
    for (const Option *other = option_table; other < option_table + option_count; other++)
        if (other->offset == option->offset && option_was_typed(options, other) &&
            (other == option || *(const int *)((const char *)options + other->offset)))
            return true;
    return false;
}

static void delete_tree(void *tree)
{
    cJSON_Delete(tree);
}

/* The length of the JSON string, number or other character at `at`. */
static size_t token_length(const char *at)
{
    if (*at != '"')
        return is_digit(*at) || *at == '-' ? strspn(at, "0123456789+-.eE") : 1;
    size_t length = 1;
    while (at[length] && at[length] != '"')
        length += 1 + (at[length] == '\\' && at[length + 1]);
    return length + (at[length] == '"');
}

/* cJSON keeps a number as a double, which would round a seed. A string keeps all its digits. */
static Status quote_long_integers(Pool *pool, const char *json, char **quoted)
{
    enum { EXACT_DIGITS = 15 };
    size_t size = strlen(json);
    NEW(pool, *quoted, size + 2 * (size / EXACT_DIGITS) + 1);
    for (char *out = *quoted; *json;) {
        size_t length = token_length(json);
        bool quote = length > EXACT_DIGITS && strspn(json, "0123456789") == length;
        out = mempcpy(out, "\"", quote);
        out = mempcpy(out, json, length);
        out = mempcpy(out, "\"", quote);
        json += length;
    }
    return STATUS_OK;
}

static Status parse_tree(Pool *pool, Text *text, cJSON **tree)
{
    while (!text->ended && text->end - text->at <= LIMIT_LINE_BYTES)
        TRY(text_more(text));
    if (!text->ended)
        return FAIL_AT(
            text,
            "is larger than the limit of %u MiB for a scenario; move the lists to an LP table",
            LIMIT_LINE_BYTES >> 20);
    char *json;
    TRY(quote_long_integers(pool, text->at, &json));
    const char *stop = json;
    *tree = cJSON_ParseWithOpts(json, &stop, true);
    if (*tree)
        TRY(pool_defer(pool, delete_tree, *tree));
    if (cJSON_IsObject(*tree))
        return STATUS_OK;
    text->line = 1;
    for (const char *at = json; !*tree && at < stop && *at; at++)
        text->line += *at == '\n';
    return FAIL_AT(text, "is not a valid JSON object; check the quotes and commas, and write it as "
                         "{\"graph\": \"net.edg\", \"L\": 1}");
}

/* NULL unless the item is a string, a number or a truth value. */
static const char *scalar_text(const cJSON *item, NumberText *number)
{
    *number = number_exact(item->valuedouble);
    if (cJSON_IsBool(item))
        return cJSON_IsTrue(item) ? "true" : "false";
    return cJSON_IsNumber(item) ? number->text : cJSON_GetStringValue(item);
}

/* The value as it would be typed: a list has commas. */
static Status value_text(Pool *pool, const cJSON *item, Diag *diag, Setting *value)
{
    char *text = NULL;
    size_t length = 0;
    size_t capacity = 0;
    bool list = cJSON_IsArray(item);
    value->text = "";
    for (const cJSON *part = list ? item->child : item; part; part = list ? part->next : NULL) {
        NumberText number;
        const char *scalar = scalar_text(part, &number);
        if (!scalar)
            return FAIL_INPUT(
                diag,
                "%s: has the wrong type; give a string, a number, true, false or a list of those",
                value->origin);
        RESERVE(pool, text, capacity, length + strlen(scalar) + 2);
        length +=
            (size_t)snprintf(text + length, capacity - length, "%s%s", length ? "," : "", scalar);
        value->text = text;
    }
    return STATUS_OK;
}

static Status apply_key(Pool *pool, Text *text, const cJSON *tree, const cJSON *item,
                        Options *options)
{
    const Option *option = option_find(item->string);
    if (!option)
        return diag_locate(text->diag, option_fail_unknown(item->string, "", text->diag), "%s",
                           text->name);
    for (const cJSON *earlier = tree->child; earlier != item; earlier = earlier->next) {
        const Option *other = option_find(earlier->string);
        if (other && other->offset == option->offset &&
            (other == option || cJSON_IsTrue(earlier) == cJSON_IsTrue(item)))
            return FAIL_INPUT(text->diag, "%s: \"%s\" and \"%s\" set the same thing; keep one",
                              text->name, earlier->string, item->string);
    }
    Setting value = {0};
    TRY(path_directory(pool, text->path, &value.directory));
    FORMAT(pool, value.origin, "%s: \"%s\"", text->name, item->string);
    TRY(value_text(pool, item, text->diag, &value));
    Options checked_only = {0};
    options->keyed[option - option_table] = !is_overridden(options, option);
    return option_set(pool, option, value, text->diag,
                      is_overridden(options, option) ? &checked_only : options);
}

Status scenario_file_apply(Pool *pool, Text *text, Options *options)
{
    SCRATCH(scratch);
    cJSON *tree;
    TRY(parse_tree(&scratch, text, &tree));
    const cJSON *graph = cJSON_GetObjectItemCaseSensitive(tree, "graph");
    if (graph) /* first, so that a batch knows the graph of a scenario with other faults */
        TRY(apply_key(pool, text, tree, graph, options));
    for (const cJSON *item = tree->child; item; item = item->next)
        if (!words_among(item->string, "description|comment"))
            TRY(apply_key(pool, text, tree, item, options));
    return STATUS_OK;
}
