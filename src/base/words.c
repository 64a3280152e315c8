/* Matching and trimming words. */
#include "base/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

char *words_trim(char *text)
{
    while (is_blank(*text) || *text == '\n')
        text++;
    char *end = text + strlen(text);
    while (end > text && (is_blank(end[-1]) || end[-1] == '\n'))
        *--end = '\0';
    return text;
}

char *words_next(char **cursor)
{
    char *word = *cursor;
    while (is_blank(*word))
        word++;
    if (!*word)
        return NULL;
    char *end = *word == '"' ? strchr(word + 1, '"') : NULL;
    if (end)
        word++;
    else
        end = word + strcspn(word, " \t");
    *cursor = end + (*end != '\0');
    *end = '\0';
    return word;
}

static bool matches_choice(const char *word, const char *choice)
{
    for (; *word; word++) {
        if (strchr(" ._-", *word))
            continue;
        if (*choice == '|' || tolower((unsigned char)*word) != *choice++)
            return false;
    }
    return *choice == '|' || !*choice;
}

bool words_among(const char *word, const char *choices)
{
    while (!matches_choice(word, choices)) {
        choices = strchr(choices, '|');
        if (!choices)
            return false;
        choices++;
    }
    return true;
}

bool words_start(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

Status words_split(Pool *pool, const char *text, char separator, char ***parts, size_t *count)
{
    char *copy;
    FORMAT(pool, copy, "%s", text);
    *count = 1;
    for (const char *at = copy; *at; at++)
        *count += *at == separator;
    NEW(pool, *parts, *count);
    for (size_t i = 0; i < *count; i++) {
        char *end = copy + strcspn(copy, (char[]){separator, '\0'});
        *end = '\0';
        (*parts)[i] = words_trim(copy);
        copy = end + 1;
    }
    return STATUS_OK;
}

size_t utf8_length(const char *text, size_t available)
{
    const unsigned char *at = (const unsigned char *)text;
    if (at[0] < 0x80)
        return 1;
    size_t length = at[0] >= 0xf0 ? 4 : at[0] >= 0xe0 ? 3 : 2;
    if (at[0] < 0xc2 || at[0] > 0xf4 || length > available)
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((at[i] & 0xc0) != 0x80)
            return 0;
    bool overlong = (at[0] == 0xe0 && at[1] < 0xa0) || (at[0] == 0xf0 && at[1] < 0x90);
    bool unassigned = (at[0] == 0xed && at[1] > 0x9f) || (at[0] == 0xf4 && at[1] > 0x8f);
    return overlong || unassigned ? 0 : length;
}
