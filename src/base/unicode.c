/* Normalising and folding text in a buffer of the caller's, so that neither can fail. */
#include "base/unicode.h"

#include "base/status.h"

#include <utf8proc.h>

static const char *map(const char *text, utf8proc_option_t options, UnicodeRoom *room)
{
    const utf8proc_ssize_t most = COUNT_OF(room->word) - 1;
    options |= UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t count =
        utf8proc_decompose((const utf8proc_uint8_t *)text, 0, room->word, most, options);
    if (count < 0 || count > most || utf8proc_reencode(room->word, count, options) < 0)
        return text;
    return (const char *)room->word;
}

const char *unicode_compose(const char *text, UnicodeRoom *room)
{
    return map(text, 0, room);
}

const char *unicode_fold(const char *text, UnicodeRoom *room)
{
    return map(text, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE, room);
}
