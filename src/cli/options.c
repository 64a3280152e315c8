#include "cli/options.h"

#include "base/number.h"
#include "base/path.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 32 };

static bool same_name(const char *given, const char *known)
{
    for (; known && *given && (*given == '_' ? '-' : *given) == *known; known++)
        given++;
    return known && !*given && !*known;
}

const Option *option_find(const char *name)
{
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (same_name(name, option->name) || same_name(name, option->alias))
            return option;
    return NULL;
}

/* Levenshtein's, on the first LONGEST_NAME characters and ignoring case. */
static double distance(const char *a, const char *b)
{
    double row[LONGEST_NAME + 1];
    size_t length = strnlen(b, LONGEST_NAME);
    for (size_t j = 0; j <= length; j++)
        row[j] = (double)j;
    for (size_t i = 0; a[i] && i < LONGEST_NAME; i++) {
        double diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            double changed = diagonal + (strncasecmp(a + i, b + j - 1, 1) != 0);
            diagonal = row[j];
            row[j] = lesser(changed, lesser(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

Status option_fail_unknown(const char *name, const char *dashes, Diag *diag)
{
    const char *nearest = NULL;
    double least = lesser(3, 0.5 + (double)strlen(name) / 2);
    for (size_t i = 0; i < 2 * option_count; i++) {
        const char *known = i % 2 ? option_table[i / 2].alias : option_table[i / 2].name;
        if (known && distance(name, known) < least) {
            least = distance(name, known);
            nearest = known;
        }
    }
    if (nearest)
        return FAIL_INPUT(diag, "'%s%.60s' is not an option; did you mean %s%s?", dashes, name,
                          dashes, nearest);
    return FAIL_INPUT(diag, "'%s%.60s' is not an option; 'ephold-predict --help' lists them",
                      dashes, name);
}

static Status set_choice(const Option *option, const char *text, Diag *diag, int *choice)
{
    if (strcmp(option->name, "format") == 0 &&
        words_among(text, "edgelist|edg|csv|tsv|snap|konect|ncol"))
        text = "edges";
    if (strcmp(option->name, "format") == 0 && words_among(text, "matrixmarket|mm"))
        text = "mtx";
    *choice = (int)option->low;
    for (const char *word = option->value; *word; ++*choice) {
        size_t length = strcspn(word, "|");
        if (strlen(text) == length && strncasecmp(word, text, length) == 0)
            return STATUS_OK;
        word += length + (word[length] == '|');
    }
    return FAIL_INPUT(diag, "'%.60s' is not a choice; use one of %s", text, option->value);
}

static Status set_switch(const Option *option, const char *text, Diag *diag, void *member)
{
    bool on = words_among(text, "true|yes|1");
    if (!on && !words_among(text, "false|no|0"))
        return FAIL_INPUT(diag, "'%.60s' is neither true nor false; write one of those", text);
    int *side = member;
    if (option->takes == TAKES_NOTHING)
        *(bool *)member = on;
    else if (on)
        *side = (int)option->low;
    else if (strcmp(option->name, "directed") == 0)
        *side = DIRECTION_UNDIRECTED;
    else if (*side == (int)option->low)
        *side = 0;
    return STATUS_OK;
}

static Status set_value(const Option *option, const char *text, Diag *diag, void *member)
{
    double *real = member;
    uint64_t *count = member;
    switch (option->takes) {
    case TAKES_CHOICE:
        return set_choice(option, text, diag, member);
    case TAKES_DURATION:
        return number_parse_duration(text, real, diag);
    case TAKES_REAL:
        if (number_parse(text, real) && *real >= option->low && *real <= option->high)
            return STATUS_OK;
        return FAIL_INPUT(diag, "'%.60s' is not allowed; give a number from %g to %g", text,
                          option->low, option->high);
    case TAKES_COUNT:
        if (number_parse_count(text, count) && (double)*count >= option->low &&
            (double)*count <= option->high)
            return STATUS_OK;
        return FAIL_INPUT(diag, "'%.60s' is not allowed; give a whole number from %g to %g", text,
                          option->low, option->high);
    default:
        return set_switch(option, text, diag, member);
    }
}

Status option_set(Pool *pool, const Option *option, Setting value, Diag *diag, Options *options)
{
    void *member = (char *)options + option->offset;
    if (!*value.text)
        return FAIL_INPUT(diag, "%s: is empty; give %s", value.origin,
                          option->value ? option->value : "true or false");
    if (option->takes < TAKES_TEXT)
        return diag_locate(diag, set_value(option, value.text, diag, member), "%s", value.origin);
    if (option->takes == TAKES_PATH)
        TRY(path_resolve(pool, value.directory, value.text, &value.text));
    *(Setting *)member = value;
    return STATUS_OK;
}
