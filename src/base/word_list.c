/* Growing lists of words, and quoting them. */
#include "base/word_list.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Status append(Pool *pool, WordList *list, const char *format, va_list values)
    PRINTF_LIKE(3, 0);

static Status append(Pool *pool, WordList *list, const char *format, va_list values)
{
    char *word;
    RESERVE(pool, list->item, list->capacity, list->count + 2);
    if (vasprintf(&word, format, values) < 0)
        return STATUS_MEMORY;
    TRY(pool_defer(pool, free, word));
    list->item[list->count++] = word;
    list->item[list->count] = NULL;
    return STATUS_OK;
}

Status word_list_add(Pool *pool, WordList *list, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    Status status = append(pool, list, format, values);
    va_end(values);
    return status;
}

Status word_list_extend(Pool *pool, WordList *list, const char *const *words)
{
    for (; words && *words; words++)
        TRY(word_list_add(pool, list, "%s", *words));
    return STATUS_OK;
}

static size_t find_variable(const WordList *list, const char *name)
{
    size_t length = strcspn(name, "=");
    size_t at = 0;
    while (at < list->count &&
           (strncmp(list->item[at], name, length) != 0 || list->item[at][length] != '='))
        at++;
    return at;
}

Status word_list_set(Pool *pool, WordList *list, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    Status status = append(pool, list, format, values);
    va_end(values);
    TRY(status);
    size_t old = find_variable(list, list->item[list->count - 1]);
    if (old + 1 < list->count) {
        list->item[old] = list->item[--list->count];
        list->item[list->count] = NULL;
    }
    return STATUS_OK;
}

const char *word_list_get(const WordList *list, const char *name)
{
    size_t at = find_variable(list, name);
    return at < list->count ? strchr(list->item[at], '=') + 1 : NULL;
}

const char *word_quoted(Pool *pool, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
    if (*word && !word[strspn(word, plain)])
        return word;
    char *quoted = pool_alloc(pool, strlen(word) + 1, 4);
    if (!quoted)
        return NULL;
    char *at = stpcpy(quoted, "'");
    for (; *word; word++)
        at = *word == '\'' ? stpcpy(at, "'\\''") : mempcpy(at, word, 1);
    *at = '\'';
    return quoted;
}

Status word_list_quote(Pool *pool, const char *const *words, const char **line)
{
    *line = "";
    for (const char *const *word = words; *word; word++) {
        const char *quoted = word_quoted(pool, *word);
        if (!quoted)
            return STATUS_MEMORY;
        FORMAT(pool, *line, "%s%s%s", *line, word == words ? "" : " ", quoted);
    }
    return STATUS_OK;
}
