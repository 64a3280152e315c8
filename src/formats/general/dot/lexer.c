/* Cutting DOT into tokens. */
#include "formats/general/dot/lexer.h"

#include "base/number.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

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

Text *dot_lexer_place(const DotLexer *lexer)
{
    lexer->text->line = 1 + text_count_lines(lexer->source, lexer->start);
    return lexer->text;
}

static Status fail_unclosed(const DotLexer *lexer, const char *what)
{
    return FAIL_AT(dot_lexer_place(lexer),
                   "a %s is opened and not closed; close it, or copy the file again if it was "
                   "cut short",
                   what);
}

/* Each appends the string that opens at `at` to *id, and returns its last character, or the NUL. */
static const char *copy_quoted(const char *at, char **id)
{
    for (at++; *at && *at != '"'; at++) {
        bool escaped = at[0] == '\\' && at[1];
        at += escaped;
        if (escaped && *at != '"' && *at != '\n')
            *(*id)++ = '\\';
        if (!escaped || *at != '\n')
            *(*id)++ = *at;
    }
    return at;
}

static const char *copy_html(const char *at, char **id)
{
    for (size_t depth = 1; *++at && (depth += (*at == '<') - (*at == '>'));)
        *(*id)++ = *at;
    return at;
}

static Status read_strings(DotLexer *lexer)
{
    char *id = lexer->id;
    for (const char *at = lexer->start; *at == '"' || *at == '<'; at = dot_skip_comments(at + 1)) {
        lexer->start = at;
        at = *at == '"' ? copy_quoted(at, &id) : copy_html(at, &id);
        if (!*at)
            return fail_unclosed(lexer, "string");
        lexer->end = at + 1;
        at = dot_skip_comments(lexer->end);
        if (*at != '+')
            break;
    }
    *id = '\0';
    return STATUS_OK;
}

/* A keyword, a name or a numeral; `at` is past any minus sign. */
static Status read_word(DotLexer *lexer, const char *at)
{
    static const char *const keywords[] = {"strict",   "graph", "digraph",
                                           "subgraph", "node",  "edge"};
    bool numeral = !is_letter(*at);
    const char *end = at;
    while (is_letter(*end) || is_digit(*end) || (numeral && *end == '.'))
        end++;
    lexer->end = end;
    *(char *)mempcpy(lexer->id, lexer->start, end - lexer->start) = '\0';
    for (size_t i = 0; i < COUNT_OF(keywords) && !numeral; i++)
        if (strcasecmp(lexer->id, keywords[i]) == 0)
            lexer->token = DOT_STRICT + i;
    at += strspn(at, "0123456789");
    at += *at == '.' ? 1 + strspn(at + 1, "0123456789") : 0;
    if (numeral && at != end)
        return FAIL_AT(dot_lexer_place(lexer),
                       "DOT splits %.60s after its first number; put it in double quotes",
                       lexer->id);
    return STATUS_OK;
}

Status dot_lexer_next(DotLexer *lexer)
{
    const char *at = lexer->start = dot_skip_comments(lexer->end);
    const char *digits = at + (*at == '-');
    lexer->token = DOT_ID;
    if (*at == '"' || *at == '<')
        return read_strings(lexer);
    if (is_letter(*at) || is_digit(digits[*digits == '.']))
        return read_word(lexer, digits);
    bool joins = at[0] == '-' && (at[1] == '>' || at[1] == '-');
    lexer->token = !joins ? (DotToken)*at : at[1] == '>' ? DOT_ARROW : DOT_DASHES;
    lexer->end = at + (*at != '\0') + joins;
    return at[0] == '/' && at[1] == '*' ? fail_unclosed(lexer, "comment") : STATUS_OK;
}
