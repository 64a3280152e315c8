/* The JSON of desMetrics, ns-3 and warped2. It is scanned as a stream, because a tree of ten
 * million events would take gigabytes. */
#include "trace/read/formats.h"

#include "base/limits.h"
#include "io/path.h"
#include "io/table/last_row.h"
#include "trace/read/stamp.h"
#include "trace/read/stop.h"

#include <stdio.h>
#include <string.h>

/* A punctuation mark, 'v' for a string, number or word, or 0 at the end. */
typedef struct {
    char kind;
    char value[LIMIT_NAME_BYTES + 1];
} Token;

/* A string may be long where its value does not matter, so the excess is dropped. */
static Status scan_string(Text *text, Token *token)
{
    size_t length = 0;
    text->at++;
    for (bool escaped = false;; text->at++) {
        if (text->at == text->end && !text->ended)
            TRY(text_more(text));
        char c = *text->at;
        if (!c)
            return FAIL_AT(text,
                           "the file ends inside a string; copy it again, or let the run finish");
        if (c == '"' && !escaped)
            break;
        text->line += c == '\n';
        if (length < LIMIT_NAME_BYTES && escaped && !strchr("\"\\/", c))
            token->value[length++] = '\\';
        escaped = c == '\\' && !escaped;
        if (length < LIMIT_NAME_BYTES && !escaped)
            token->value[length++] = c;
    }
    text->at++;
    token->value[length] = '\0';
    return STATUS_OK;
}

static Status next_token(Text *text, Token *token)
{
    TRY(text_skip_space(text));
    token->kind = *text->at;
    if (strchr("{}[]:,", token->kind)) {
        text->at += token->kind != '\0';
        return STATUS_OK;
    }
    token->kind = 'v';
    if (*text->at == '"')
        return scan_string(text, token);
    size_t length = strcspn(text->at, "{}[]:,\" \t\n");
    snprintf(token->value, sizeof token->value, "%.*s",
             (int)(length < LIMIT_NAME_BYTES ? length : LIMIT_NAME_BYTES), text->at);
    text->at += length;
    return STATUS_OK;
}

static Status expect(Text *text, const char *kinds, Token *token)
{
    TRY(next_token(text, token));
    if (!token->kind)
        return FAIL_AT(text, "the file is cut short; copy it again, or let the run finish");
    if (!strchr(kinds, token->kind))
        return FAIL_AT(text, "is not a trace from here on; write \"events\": [[source, send time, "
                             "target, receive time], ...]");
    return STATUS_OK;
}

static int nesting(const Token *token)
{
    return (token->kind == '{' || token->kind == '[') - (token->kind == '}' || token->kind == ']');
}

enum { SOURCE, SENT, TARGET, RECEIVED, FIELDS };

static Status add_event(TraceReader *reader, Text *text, const Token *field)
{
    double sent;
    double received;
    TRY(stamp_read(reader, text, field[RECEIVED].value, UNIT_NONE, "receive time", &received));
    TRY(stamp_read(reader, text, field[SENT].value, UNIT_NONE, "send time", &sent));
    return trace_add(reader, text, field[SOURCE].value, field[TARGET].value, sent, received);
}

static Status read_event(TraceReader *reader, Text *text)
{
    Token field[4];
    Token mark;
    for (int i = 0; i < 4; i++) {
        TRY(expect(text, "v", &field[i]));
        TRY(expect(text, i < 3 ? "," : ",]", &mark));
    }
    while (mark.kind != ']')
        TRY(expect(text, "v,]", &mark));
    return add_event(reader, text, field);
}

static Status read_value(Text *text, Token *token)
{
    int depth = 0;
    do {
        TRY(expect(text, depth ? "{}[]:,v" : "{[v", token));
        depth += nesting(token);
    } while (depth);
    return STATUS_OK;
}

/* warped2's form of an event. */
static Status read_object(TraceReader *reader, Text *text)
{
    static const char *const keys[FIELDS] = {"source", "send_time", "dest", "receive_time"};
    Token field[FIELDS + 1]; /* the last takes any other key's value */
    Token token;
    for (int i = 0; i < FIELDS; i++)
        field[i].kind = 0;
    do {
        TRY(expect(text, "v", &token));
        int i = 0;
        while (i < FIELDS && strcmp(token.value, keys[i]) != 0)
            i++;
        TRY(expect(text, ":", &token));
        TRY(read_value(text, &field[i]));
        TRY(expect(text, ",}", &token));
    } while (token.kind == ',');
    for (int i = 0; i < FIELDS; i++)
        if (field[i].kind != 'v')
            return FAIL_AT(text,
                           "the event has no \"%s\"; give each a source, dest, send_time and "
                           "receive_time",
                           keys[i]);
    return add_event(reader, text, field);
}

static Status read_events(TraceReader *reader, Text *text)
{
    Token token;
    do {
        TRY(expect(text, "[{],", &token));
        if (token.kind == '[')
            TRY(read_event(reader, text));
        if (token.kind == '{')
            TRY(read_object(reader, text));
    } while (token.kind != ']');
    return STATUS_OK;
}

static Status read_format(Text *text, const char **columns)
{
    Token token = {0};
    for (int count = 0; token.kind != ']'; count++) {
        TRY(expect(text, count < 200 ? "v,]" : "]", &token));
        if (token.kind == 'v')
            FORMAT(text->pool, *columns, "%s%s%s", *columns ? *columns : "", *columns ? "," : "",
                   token.value);
    }
    return STATUS_OK;
}

static Status read_event_file(TraceReader *reader, Text *text, const char *name,
                              const char *columns)
{
    const char *directory;
    const char *path;
    Text events;
    TRY(path_directory(text->pool, text->path, &directory));
    TRY(path_resolve(text->pool, directory, name, &path));
    TRY(text_open_in(text->pool, path, text->encoding, text->diag, &events));
    return trace_read_csv(reader, &events, columns);
}

/* True if the buffered head has `key`, and its value starts with one of `openers`. */
static bool has_key(const Text *text, const char *key, const char *openers)
{
    for (const char *at = text->at; (at = strstr(at, key));) {
        at += strlen(key);
        size_t gap = strspn(at, ": \t\n");
        if (memchr(at, ':', gap) && at[gap] && strchr(openers, at[gap]))
            return true;
    }
    return false;
}

bool trace_is_json(const Text *text)
{
    char first = text->at[strspn(text->at, " \t\n")];
    if (first == '[')
        return has_key(text, "\"receive_time\"", "\"0123456789");
    return first == '{' &&
           (has_key(text, "\"events\"", "[") || has_key(text, "\"event_data\"", "{"));
}

static Status read_document(TraceReader *reader, Text *text, const char **file, const char **format)
{
    Token token;
    char key[16] = "";
    for (int depth = 0, tokens = 0; depth || !tokens; tokens = 1) {
        TRY(expect(text, "{}[]:,v", &token));
        if (token.kind == '[' && (!depth || (depth == 1 && strcmp(key, "events") == 0)))
            TRY(read_events(reader, text));
        else if (token.kind == '[' && strcmp(key, "format") == 0)
            TRY(read_format(text, format));
        else if (token.kind == 'v' && strcmp(key, "file_name") == 0)
            FORMAT(text->pool, *file, "%s", token.value);
        else
            depth += nesting(&token);
        if (token.kind != ':')
            snprintf(key, sizeof key, "%.15s", token.kind == 'v' ? token.value : "");
    }
    return STATUS_OK;
}

Status trace_read_json(TraceReader *reader, Text *text, const char *columns)
{
    const char *file = NULL;
    const char *format = NULL;
    size_t first = reader->trace->count;
    reader->trace->reading = "JSON";
    Status status = read_document(reader, text, &file, &format);
    if (status == STATUS_INPUT && text->ended && text->at == text->end &&
        reader->trace->count > first)
        last_row_warn_of_cut(text, text->line);
    else
        TRY(status);
    stop_apply(reader->trace, first, text->name, text->diag);
    return file ? read_event_file(reader, text, file, columns ? columns : format) : STATUS_OK;
}
