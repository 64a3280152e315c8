/* Checking an option's value and storing it. */
#include "cli/options/option.h"

#include "base/number.h"
#include "io/path.h"

#include <string.h>
#include <strings.h>

static Status set_choice(const Option *option, const char *text, Diag *diag, int *choice)
{
    for (const Synonym *synonym = option->synonyms; synonym && synonym->word; synonym++)
        if (words_among(text, synonym->others))
            text = synonym->word;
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
    else if (option->high > 0)
        *side = (int)option->high;
    else if (*side == (int)option->low)
        *side = 0;
    return STATUS_OK;
}

static Status set_time(const Option *option, Setting value, Diag *diag, TimeSetting *setting)
{
    setting->origin = value.origin;
    TRY(times_parse(value.text, &setting->time, diag));
    if (setting->time.value >= option->low && setting->time.value <= option->high)
        return STATUS_OK;
    return FAIL_INPUT(diag, "'%.60s' is not allowed; give a time from %g to %g", value.text,
                      option->low, option->high);
}

static Status set_unit(const char *text, Diag *diag, TimeUnit *unit)
{
    *unit = times_unit_named(text);
    return *unit ? STATUS_OK
                 : FAIL_INPUT(diag, "'%.60s' is an unknown unit; use " TIMES_UNITS, text);
}

static Status set_value(const Option *option, Setting value, Diag *diag, void *member)
{
    const char *text = value.text;
    double *real = member;
    uint64_t *count = member;
    switch (option->takes) {
    case TAKES_CHOICE:
        return set_choice(option, text, diag, member);
    case TAKES_DURATION:
        return number_parse_duration(text, real, diag);
    case TAKES_SIZE:
        return number_parse_size(text, real, diag);
    case TAKES_TIME:
        return set_time(option, value, diag, member);
    case TAKES_UNIT:
        return set_unit(text, diag, member);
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
        return diag_locate(diag, set_value(option, value, diag, member), "%s", value.origin);
    if (option->takes == TAKES_PATH)
        TRY(path_resolve(pool, value.directory, value.text, &value.text));
    *(Setting *)member = value;
    return STATUS_OK;
}

const char *option_dashes(const Option *option)
{
    return option->name[1] || !strchr("oh", *option->name) ? "--" : "-";
}
