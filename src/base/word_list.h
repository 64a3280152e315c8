/* A command's words, or an environment, as exec takes them. */
#ifndef BASE_WORD_LIST_H
#define BASE_WORD_LIST_H

#include "base/pool.h"

/* It starts as {0}; always pass one pool. Once it has a word, a NULL follows the last. */
typedef struct {
    char **item;
    size_t count, capacity;
} WordList;

Status word_list_add(Pool *pool, WordList *list, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds copies of the words up to a NULL. `words` may itself be NULL. */
Status word_list_extend(Pool *pool, WordList *list, const char *const *words);

static inline const char *const *word_list_words(const WordList *list)
{
    return (const char *const *)list->item;
}

/* For an environment: takes NAME=VALUE, which replaces any other value of NAME. */
Status word_list_set(Pool *pool, WordList *list, const char *format, ...) PRINTF_LIKE(3, 4);

/* NULL if there is no such variable. */
const char *word_list_get(const WordList *list, const char *name);

/* A word as a POSIX shell reads it back, whatever it holds. NULL if there is no memory. */
const char *word_quoted(Pool *pool, const char *word);

/* The words up to a NULL, quoted so, with blanks between. */
Status word_list_quote(Pool *pool, const char *const *words, const char **line);

#endif
