/* GML: nested lists of keys and values. igraph's reader gives no line for a bad weight, and
 * cannot tell a missing one from NaN. */
#include "formats/general/readers.h"

#include "base/limits.h"
#include "base/words.h"
#include "formats/builder/attribute.h"

#include <stdlib.h>
#include <string.h>

enum { TOKEN_SIZE = LIMIT_NAME_BYTES + 2 };

typedef struct {
    char kind; /* '[', ']', 'v' for a key or value, or 0 at the end */
    char text[TOKEN_SIZE];
} Token;

/* The node or edge being read. */
typedef struct {
    uint32_t id;
    char label[TOKEN_SIZE];
    Edge edge;
} Item;

bool gml_detect(const Text *text)
{
    for (const char *at = text->at; *at && at < text->at + 4096; at++) {
        bool starts_word = at == text->at || strchr(" \t\n\"", at[-1]);
        if (starts_word && words_start(at, "graph") &&
            *head_content(at + strlen("graph"), "#") == '[')
            return !dot_detect(text);
    }
    return false;
}

/* Decodes the entities that writers use for ASCII punctuation and for Latin letters. */
static void decode_entities(char *text)
{
    static const char *const named[] = {"&&amp;", "\"&quot;", "<&lt;", ">&gt;"};
    char *out = text;
    while (*text) {
        char *end = text;
        unsigned long code = text[0] == '&' && text[1] == '#' ? strtoul(text + 2, &end, 10) : 0;
        for (size_t i = 0; i < COUNT_OF(named) && *text == '&'; i++) {
            if (words_start(text, named[i] + 1)) {
                code = (unsigned char)named[i][0];
                end = text + strlen(named[i]) - 2;
            }
        }
        if (!code || code >= 0x800 || *end != ';') {
            *out++ = *text++;
            continue;
        }
        if (code >= 0x80)
            *out++ = (char)(0xc0 | code >> 6);
        *out++ = (char)(code >= 0x80 ? 0x80 | (code & 0x3f) : code);
        text = end + 1;
    }
    *out = '\0';
}

/* Reads up to one of `stops`, keeping as much as a token holds. */
static Status read_until(Text *text, const char *stops, Token *token)
{
    size_t length = 0;
    for (;;) {
        for (; *text->at && !strchr(stops, *text->at); text->at++) {
            text->line += *text->at == '\n';
            if (length + 1 < TOKEN_SIZE)
                token->text[length++] = *text->at;
        }
        token->text[length] = '\0';
        if (*text->at || text->ended)
            return STATUS_OK;
        TRY(text_more(text));
    }
}

static Status next_token(Text *text, Token *token)
{
    TRY(text_skip_space(text));
    while (*text->at == '#') {
        TRY(read_until(text, "\n", token));
        TRY(text_skip_space(text));
    }
    token->text[0] = '\0';
    token->kind = *text->at;
    if (!token->kind || token->kind == '[' || token->kind == ']') {
        text->at += token->kind != '\0';
        return STATUS_OK;
    }
    token->kind = 'v';
    if (*text->at != '"')
        return read_until(text, " \t\n[]\"", token);
    text->at++;
    TRY(read_until(text, "\"", token));
    if (!*text->at)
        return FAIL_AT(text, "a string is not closed; copy the file again if it was cut short");
    text->at++;
    decode_entities(token->text);
    return STATUS_OK;
}

static Status set_attribute(Builder *builder, bool is_edge, const char *key, const char *value,
                            Item *item)
{
    if (!is_edge) {
        if (words_among(key, "label") || (words_among(key, "name") && !*item->label))
            memcpy(item->label, value, strlen(value) + 1);
        return words_among(key, "id") ? builder_id(builder, value, &item->id) : STATUS_OK;
    }
    if (words_among(key, "source|target"))
        return builder_id(builder, value,
                          words_among(key, "source") ? &item->edge.source : &item->edge.target);
    return attribute_read(builder, key, value, &item->edge);
}

/* Reads a key and its value. key->kind is ']' where the list ends instead. */
static Status next_pair(Text *text, Token *key, Token *value)
{
    TRY(next_token(text, key));
    if (key->kind == ']')
        return STATUS_OK;
    TRY(next_token(text, value));
    if (!value->kind)
        return FAIL_AT(
            text,
            "ends inside a list; add the missing ']', or copy the file again if it was cut short");
    if (key->kind != 'v' || value->kind == ']')
        return FAIL_AT(text, "'%.40s' has no value; GML lists hold pairs of a key and a value",
                       key->text);
    return STATUS_OK;
}

static Status skip_list(Text *text)
{
    Token key;
    Token value;
    for (unsigned depth = 1; depth;) {
        TRY(next_pair(text, &key, &value));
        depth = key.kind == ']' ? depth - 1 : depth + (value.kind == '[');
        if (depth > LIMIT_NESTING)
            return FAIL_AT(text, "lists are nested deeper than the limit of %u; check the brackets",
                           LIMIT_NESTING);
    }
    return STATUS_OK;
}

static Status read_item(Builder *builder, bool is_edge)
{
    Item item;
    item.id = NONE;
    item.label[0] = '\0';
    item.edge = PLAIN_EDGE;
    for (;;) {
        Token key;
        Token value;
        TRY(next_pair(builder->text, &key, &value));
        if (key.kind == ']')
            break;
        TRY(value.kind == '[' ? skip_list(builder->text)
                              : set_attribute(builder, is_edge, key.text, value.text, &item));
    }
    if (is_edge ? item.edge.source == NONE || item.edge.target == NONE : item.id == NONE)
        return FAIL_AT(builder->text, "this %s; add it",
                       is_edge ? "edge lacks its source or target" : "node lacks its id");
    return is_edge ? builder_add_edge(builder, &item.edge)
                   : builder_declare(builder, item.id, item.label);
}

Status gml_read(Builder *builder)
{
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_UNDIRECTED;
    Token key;
    Token value;
    for (bool named = false;; named = words_among(key.text, "graph")) {
        TRY(next_token(builder->text, &key));
        if (!key.kind)
            return FAIL_AT(builder->text,
                           "has no 'graph [' list; check the file, or pass another --format");
        if (named && key.kind == '[')
            break;
    }
    for (;;) {
        TRY(next_pair(builder->text, &key, &value));
        if (key.kind == ']')
            break;
        if (value.kind == '[')
            TRY(words_among(key.text, "node|edge")
                    ? read_item(builder, words_among(key.text, "edge"))
                    : skip_list(builder->text));
        else if (words_among(key.text, "directed"))
            builder->listing =
                words_among(value.text, "0|false") ? LISTING_UNDIRECTED : LISTING_DIRECTED;
    }
    TRY(next_token(builder->text, &key));
    if (words_among(key.text, "graph|node|edge"))
        return FAIL_AT(
            builder->text,
            "'%s' follows the end of the graph; check the brackets, or keep one graph to a file",
            key.text);
    return STATUS_OK;
}
