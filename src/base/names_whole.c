/* The point is moved through the digits, and only zeros may be left behind it. */
#include "base/names_whole.h"

#include <stdlib.h>
#include <string.h>

static size_t count_digits(const char *at)
{
    size_t count = 0;
    while (is_digit(at[count]))
        count++;
    return count;
}

/* `at` holds an exponent of one to three digits, or nothing. */
static bool read_exponent(const char *at, long *exponent)
{
    *exponent = 0;
    if (*at != 'e' && *at != 'E')
        return !*at;
    if (!number_is_integer(at + 1) || strlen(at + 1) > 4)
        return false;
    *exponent = strtol(at + 1, NULL, 10);
    return true;
}

bool names_spell_whole(const char *name, NumberText *plain)
{
    const char *digits = name + (*name == '-');
    size_t whole = count_digits(digits);
    if (!whole || (*digits == '0' && whole > 1))
        return false;
    bool marked = digits[whole] == '.' || digits[whole] == ',';
    const char *fraction = digits + whole + marked;
    size_t places = count_digits(fraction);
    bool thousands = digits[whole] == ',' && places == 3 && !fraction[places];
    long exponent;
    if ((marked && !places) || thousands || !read_exponent(fraction + places, &exponent))
        return false;
    long point = (long)whole + exponent;
    if (point > NUMBER_TEXT_SIZE - 2)
        return false;
    char *first = plain->text + (*name == '-');
    char *out = first;
    plain->text[0] = '-';
    for (size_t i = 0; i < whole + places || (long)i < point; i++) {
        const char *digit = i < whole            ? &digits[i]
                            : i < whole + places ? &fraction[i - whole]
                                                 : "0";
        if ((long)i >= point && *digit != '0')
            return false;
        if ((long)i < point && (out > first || *digit != '0'))
            *out++ = *digit;
    }
    *out = '\0';
    if (out == first)
        *plain = (NumberText){"0"};
    return true;
}

bool names_is_gap(const char *name)
{
    return !strcmp(name, "NA") || !strcmp(name, "NaN") || !strcmp(name, "nan");
}

static bool needs_respelling(const Names *names, const bool *ignored)
{
    bool needs = false;
    for (uint32_t i = 0; i < names->count; i++) {
        const char *name = names_get(names, i);
        NumberText plain;
        if (*name != '0' && !name[count_digits(name)] && strlen(name) < NUMBER_TEXT_SIZE - 1)
            continue;
        if (ignored && ignored[i]) {
            needs = true;
            continue;
        }
        if (!names_spell_whole(name, &plain))
            return false;
        needs = needs || strcmp(name, plain.text) != 0;
    }
    return needs;
}

Status names_respell(Pool *pool, const Names *names, const bool *ignored, Names *plain,
                     uint32_t **place)
{
    *place = NULL;
    if (!needs_respelling(names, ignored))
        return STATUS_OK;
    *plain = (Names){0};
    NEW(pool, *place, names->count);
    for (uint32_t i = 0; i < names->count; i++) {
        NumberText number;
        (*place)[i] = NONE;
        if (!(ignored && ignored[i]) && names_spell_whole(names_get(names, i), &number))
            TRY(names_intern(pool, plain, number.text, &(*place)[i]));
    }
    return STATUS_OK;
}

uint32_t names_find_whole(const Names *names, const char *name)
{
    NumberText plain;
    uint32_t index = names_find(names, name);
    return index == NONE && !names->worded && names_spell_whole(name, &plain)
               ? names_find(names, plain.text)
               : index;
}
