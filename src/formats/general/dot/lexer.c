/* DOT's tokens, as in graphviz.org/doc/info/lang.html. Graphviz's lexer keeps its state from one
 * file to the next, so it must get one graph, and never end inside a token. */
#include "formats/general/dot/lexer.h"

#include "base/limits.h"
#include "base/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

const char *dot_skip_comments(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\n");
        const char *close = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        if (close)
            at = close + 2;
        else if (at[0] == '#' || (at[0] == '/' && at[1] == '/'))
            at += strcspn(at, "\n");
        else
            return at;
    }
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || c == '_' || (signed char)c < 0;
}

static const char *past_string(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return *at ? at + 1 : NULL;
}

static const char *past_html(const char *at)
{
    for (size_t depth = 0; *at; at++) {
        depth += *at == '<';
        if (*at == '>' && !--depth)
            return at + 1;
    }
    return NULL;
}

static bool starts_number(const char *at)
{
    return is_digit(at[0]) || (at[0] == '.' && is_digit(at[1]));
}

/* NULL if the token has no proper end. */
static const char *past_token(const char *at)
{
    if (*at == '"' || *at == '<')
        return *at == '"' ? past_string(at) : past_html(at);
    if (starts_number(at)) {
        at += strspn(at, "0123456789");
        at += *at == '.' ? 1 + strspn(at + 1, "0123456789") : 0;
        return *at == '.' || is_letter(*at) ? NULL : at;
    }
    if (!is_letter(*at))
        return at[0] == '/' && at[1] == '*' ? NULL : at + 1;
    while (is_letter(*at) || is_digit(*at))
        at++;
    return at;
}

static void set_line(Text *text, const char *source, const char *place)
{
    for (text->line = 1; source < place; source++)
        text->line += *source == '\n';
}

static Status fail_token(Text *text, const char *source, const char *token)
{
    set_line(text, source, token);
    if (!starts_number(token))
        return FAIL_AT(text,
                       "a %s is opened and not closed; close it, or copy the file again if it was "
                       "cut short",
                       *token == '/' ? "comment" : "string");
    int length = 0;
    while (length < 60 &&
           (is_letter(token[length]) || is_digit(token[length]) || token[length] == '.'))
        length++;
    return FAIL_AT(text, "DOT splits %.*s after its first number; put it in double quotes", length,
                   token);
}

static void cut_after(Text *text, char *source, const char *end)
{
    const char *rest = dot_skip_comments(end);
    rest = dot_skip_comments(rest + (*rest == ';'));
    if (*rest) {
        set_line(text, source, rest);
        diag_warn(text->diag,
                  "%s:%" PRIu64 ": only the first graph is read, and the file goes on here; give "
                  "each graph its own file, or check the braces",
                  text->name, text->line);
    }
    source[end - source] = '\0';
}

Status dot_scan(Text *text, char *source)
{
    unsigned depth = 0;
    for (const char *at = source, *past; *(at = dot_skip_comments(at)); at = past) {
        past = past_token(at);
        if (!past)
            return fail_token(text, source, at);
        if (*at == '{' && ++depth > LIMIT_NESTING) {
            set_line(text, source, at);
            return FAIL_AT(text,
                           "subgraphs are nested deeper than the limit of %u; check the braces",
                           LIMIT_NESTING);
        }
        if (*at == '}' && depth && !--depth)
            cut_after(text, source, past);
    }
    text->line = 0;
    return STATUS_OK;
}
