/* Expat's callbacks as functions that return a Status. */
#include "formats/xml_walk.h"

#include "base/limits.h"
#include "base/words.h"

#include <expat.h>
#include <string.h>

typedef struct {
    Text *text;
    const XmlVisitor *visitor;
    XML_Parser parser;
    Status status;
    uint64_t lines_skipped;
    unsigned depth;
    char content[LIMIT_NAME_BYTES + 2];
    size_t length;
} Walk;

const char *xml_attribute(const char **attributes, const char *name)
{
    while (*attributes && strcmp(*attributes, name) != 0)
        attributes += 2;
    return *attributes ? attributes[1] : "";
}

static Status enter(Walk *walk, const char *name, const char **attributes)
{
    const XmlVisitor *visitor = walk->visitor;
    if (++walk->depth > LIMIT_NESTING)
        return FAIL_AT(walk->text,
                       "elements are nested deeper than the limit of %u; check the file",
                       LIMIT_NESTING);
    if (walk->depth == 1 && visitor->root && strcmp(name, visitor->root) != 0)
        return FAIL_AT(walk->text, "is XML of the kind <%.40s>, not <%s>; pass another --format",
                       name, visitor->root);
    return visitor->start(visitor->context, name, attributes);
}

static Status leave(Walk *walk, const char *name)
{
    walk->depth--;
    walk->content[walk->length] = '\0';
    return walk->visitor->end(walk->visitor->context, name, words_trim(walk->content));
}

/* `attributes` is NULL for the end of an element. */
static void on_tag(void *context, const char *name, const char **attributes)
{
    Walk *walk = context;
    const char *colon = strrchr(name, ':');
    if (walk->status != STATUS_OK)
        return;
    name = colon ? colon + 1 : name;
    walk->text->line = XML_GetCurrentLineNumber(walk->parser) + walk->lines_skipped;
    walk->status = attributes ? enter(walk, name, attributes) : leave(walk, name);
    walk->length = 0;
    if (walk->status != STATUS_OK)
        XML_StopParser(walk->parser, XML_FALSE);
}

static void on_end(void *context, const char *name)
{
    on_tag(context, name, NULL);
}

static void on_text(void *context, const char *text, int length)
{
    Walk *walk = context;
    size_t room = sizeof walk->content - 1 - walk->length;
    size_t taken = (size_t)length < room ? (size_t)length : room;
    memcpy(walk->content + walk->length, text, taken);
    walk->length += taken;
}

static Status explain(Walk *walk)
{
    enum XML_Error code = XML_GetErrorCode(walk->parser);
    if (walk->status != STATUS_OK)
        return walk->status;
    if (code == XML_ERROR_NO_MEMORY)
        return STATUS_MEMORY;
    walk->text->line = XML_GetCurrentLineNumber(walk->parser) + walk->lines_skipped;
    return FAIL_AT(
        walk->text,
        "is not well-formed XML (%s); correct it, or copy the file again if it was cut short",
        XML_ErrorString(code));
}

static Status feed(Walk *walk)
{
    Text *text = walk->text;
    TRY(text_skip_space(text));
    walk->lines_skipped = text->line - 1;
    while (XML_Parse(walk->parser, text->at, (int)(text->end - text->at), text->ended) ==
           XML_STATUS_OK) {
        text->at = text->end;
        if (text->ended)
            return STATUS_OK;
        TRY(text_more(text));
    }
    return explain(walk);
}

Status xml_walk(Text *text, const XmlVisitor *visitor)
{
    /* The text layer has made it UTF-8, whatever the file declares. */
    Walk walk = {.text = text, .visitor = visitor, .parser = XML_ParserCreate("UTF-8")};
    if (!walk.parser)
        return STATUS_MEMORY;
    XML_SetUserData(walk.parser, &walk);
    XML_SetElementHandler(walk.parser, on_tag, on_end);
    XML_SetCharacterDataHandler(walk.parser, on_text);
    Status status = feed(&walk);
    XML_ParserFree(walk.parser);
    return status;
}
