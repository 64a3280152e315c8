/* Splitting a heading into its name and its unit. */
#include "io/table/heading.h"

#include "base/words.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Outside brackets a last word is as a rule part of the name, but these must not pass for bare. */
#define OTHER_UNITS "fs|min|mins|minutes|h|hr|hrs|hours|days|weeks|years|cycles|ticks"
#define JOINTS " _-./"

typedef struct {
    char name[128];
    char unit[48]; /* "" for none */
} Parts;

/* It follows a joint, or is the last hump of camel case. */
static const char *last_word(const char *heading)
{
    const char *at = heading + strlen(heading);
    while (at > heading && !strchr(JOINTS, at[-1]) &&
           !(isupper((unsigned char)*at) && islower((unsigned char)at[-1])))
        at--;
    return at;
}

static void cut_name(Parts *parts, const char *heading, const char *end)
{
    while (end > heading && strchr(JOINTS, end[-1]))
        end--;
    snprintf(parts->name, sizeof parts->name, "%.*s", (int)(end - heading), heading);
}

static Parts split(const char *heading)
{
    Parts parts = {0};
    const char *end = heading + strlen(heading);
    const char *open = strpbrk(heading, "([");
    const char *word = last_word(heading);
    if (open && strchr(")]", end[-1])) {
        word = open + 1 + (words_start(open + 1, "in ") ? 3 : 0);
        snprintf(parts.unit, sizeof parts.unit, "%.*s", (int)(end - 1 - word), word);
        end = open;
    } else if (word > heading && (times_unit_named(word) || words_among(word, OTHER_UNITS))) {
        snprintf(parts.unit, sizeof parts.unit, "%s", word);
        end = word;
    }
    cut_name(&parts, heading, end);
    word = last_word(parts.name);
    if (*parts.unit && words_among(word, "in"))
        cut_name(&parts, heading, heading + (word - parts.name));
    return parts;
}

bool heading_among(const char *heading, const char *choices)
{
    Parts parts = split(heading);
    return words_among(heading, choices) || words_among(parts.name, choices);
}

Status heading_unit(const char *heading, TimeUnit *unit, Diag *diag)
{
    Parts parts = split(heading);
    *unit = times_unit_named(parts.unit);
    if (*parts.unit && !*unit)
        return FAIL_INPUT(diag,
                          "the heading '%.60s' has the unknown unit '%s'; use " TIMES_UNITS
                          ", or leave it out for times in a unit of your own",
                          heading, parts.unit);
    return STATUS_OK;
}
