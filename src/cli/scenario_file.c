/* Turning the keys of a scenario file into options. */
#include "cli/scenario_file.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/path.h"
#include "cli/option_table.h"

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

static Status parse_tree(Pool *pool, Text *text, cJSON **tree)
{
    while (!text->ended && text->end - text->at <= LIMIT_LINE_BYTES)
        TRY(text_more(text));
    if (!text->ended)
        return FAIL_AT(
            text,
            "is larger than the limit of %u MiB for a scenario; move the lists to an LP table",
            LIMIT_LINE_BYTES >> 20);
    const char *stop = text->at;
    *tree = cJSON_ParseWithOpts(text->at, &stop, true);
    if (*tree)
        TRY(pool_defer(pool, delete_tree, *tree));
    if (cJSON_IsObject(*tree))
        return STATUS_OK;
    text->line = 1;
    for (const char *at = text->at; !*tree && at < stop && at < text->end; at++)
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
