/* JSON by RFC 8259, with Python's NaN and Infinity. Recursion is bounded by LIMIT_NESTING. */
#include "formats/json_walk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KEY_SIZE = 128, LONGEST_ESCAPE = 12 };

static Status refuse(Text *text, const char *expected)
{
    if (!*text->at)
        return FAIL_AT(text, "the JSON is cut short; copy the file again");
    return FAIL_AT(text, "is not valid JSON, which has %s here; correct it", expected);
}

/* The value of "\uXXXX", or 0. */
static unsigned code_unit(const char *at)
{
    char digits[5] = "";
    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    snprintf(digits, sizeof digits, "%.4s", at + 2);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? (unsigned)strtoul(digits, NULL, 16) : 0;
}

/* Consumes an escape. What stands for no character becomes U+FFFD. */
static unsigned read_escape(Text *text)
{
    static const char letters[] = "bfnrt";
    unsigned code = code_unit(text->at);
    if (!code) {
        char letter = text->at[1];
        const char *known = letter ? strchr(letters, letter) : NULL;
        text->at += letter ? 2 : 1;
        if (known)
            return (unsigned char)"\b\f\n\r\t"[known - letters];
        return letter && strchr("\"\\/", letter) ? (unsigned char)letter : 0xfffd;
    }
    text->at += 6;
    if (code < 0xd800 || code > 0xdfff)
        return code;
    unsigned low = code_unit(text->at);
    if (code >= 0xdc00 || low < 0xdc00 || low > 0xdfff)
        return 0xfffd;
    text->at += 6;
    return 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
}

static void put_byte(Json *json, size_t *length, unsigned byte)
{
    if (*length + 1 < sizeof json->value)
        json->value[(*length)++] = (char)byte;
}

static void put_utf8(Json *json, size_t *length, unsigned code)
{
    static const unsigned lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    put_byte(json, length, lead[more] | code >> 6 * more);
    while (more--)
        put_byte(json, length, 0x80 | (code >> 6 * more & 0x3f));
}

static Status read_string(Json *json)
{
    Text *text = json->text;
    size_t length = 0;
    for (text->at++;;) {
        while (text->end - text->at < LONGEST_ESCAPE && !text->ended)
            TRY(text_more(text));
        if (*text->at == '"')
            break;
        if (!*text->at || *text->at == '\n')
            return refuse(text, "a closing quote");
        if (*text->at == '\\')
            put_utf8(json, &length, read_escape(text));
        else
            put_byte(json, &length, (unsigned char)*text->at++);
    }
    text->at++;
    json->value[length] = '\0';
    return STATUS_OK;
}

/* Reads a string or a word whole, and of an object or an array the opening mark. */
static Status start_value(Json *json)
{
    Text *text = json->text;
    TRY(text_skip_space(text));
    json->value[0] = '\0';
    if (*text->at == '{' || *text->at == '[') {
        json->kind = *text->at++ == '{' ? JSON_OBJECT : JSON_ARRAY;
        return STATUS_OK;
    }
    json->kind = JSON_STRING;
    if (*text->at == '"')
        return read_string(json);
    size_t length = 0;
    while (!strchr("{}[]:,\" \t\n", *text->at))
        put_byte(json, &length, (unsigned char)*text->at++);
    json->kind = length == 4 && memcmp(json->value, "null", 4) == 0 ? JSON_NULL : JSON_WORD;
    json->value[json->kind == JSON_NULL ? 0 : length] = '\0';
    return length ? STATUS_OK : refuse(text, "a value");
}

static Status read_key(Json *json, char *key)
{
    Text *text = json->text;
    if (*text->at != '"')
        return refuse(text, "a key in double quotes");
    TRY(read_string(json));
    snprintf(key, KEY_SIZE, "%.*s", KEY_SIZE - 1, json->value);
    TRY(text_skip_space(text));
    if (*text->at != ':')
        return refuse(text, "a colon");
    text->at++;
    return STATUS_OK;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static Status walk(Json *json, JsonVisit visit, void *context)
{
    Text *text = json->text;
    char close = json->kind == JSON_OBJECT ? '}' : ']';
    if (++json->depth > LIMIT_NESTING)
        return FAIL_AT(text, "values are nested deeper than the limit of %u; check the brackets",
                       LIMIT_NESTING);
    TRY(text_skip_space(text));
    while (*text->at != close) {
        char key[KEY_SIZE] = "";
        if (close == '}')
            TRY(read_key(json, key));
        TRY(start_value(json));
        if (visit)
            TRY(visit(context, key));
        if (json->kind == JSON_OBJECT || json->kind == JSON_ARRAY)
            TRY(walk(json, NULL, NULL));
        TRY(text_skip_space(text));
        if (*text->at != ',' && *text->at != close)
            return refuse(text, "a comma or a closing bracket");
        text->at += *text->at == ',';
        TRY(text_skip_space(text));
    }
    text->at++;
    json->depth--;
    json->kind = JSON_NULL;
    json->value[0] = '\0';
    return STATUS_OK;
}

Status json_walk(Json *json, JsonKind kind, const char *what, JsonVisit visit, void *context)
{
    if (json->kind == kind)
        return walk(json, visit, context);
    if (json->kind == JSON_NULL)
        return STATUS_OK;
    return FAIL_AT(json->text, "%s must be a JSON %s; correct it, or pass another --format", what,
                   kind == JSON_OBJECT ? "object" : "array");
}

Status json_skip_value(Json *json)
{
    TRY(start_value(json));
    return json->kind == JSON_OBJECT || json->kind == JSON_ARRAY ? walk(json, NULL, NULL)
                                                                 : STATUS_OK;
}

Status json_walk_file(Json *json, JsonVisit visit, void *context)
{
    TRY(start_value(json));
    TRY(json_walk(json, JSON_OBJECT, "the file", visit, context));
    TRY(text_skip_space(json->text));
    if (*json->text->at)
        return FAIL_AT(json->text, "text follows the end of the JSON; keep one graph to a file");
    return STATUS_OK;
}
