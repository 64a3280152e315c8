/* Walking XML as a stream, through Expat. */
#ifndef FORMATS_XML_WALK_H
#define FORMATS_XML_WALK_H

#include "io/text.h"

/* Names come without their namespace's prefix, and the text's line is that of the tag. */
typedef struct {
    const char *root; /* the name that the outermost element must have; NULL for any */
    Status (*start)(void *context, const char *name, const char **attributes);
    /* `content` is the trimmed text since the last tag, cut just past LIMIT_NAME_BYTES. */
    Status (*end)(void *context, const char *name, const char *content);
    void *context;
} XmlVisitor;

/* Walks the rest of `text`, no deeper than LIMIT_NESTING. */
Status xml_walk(Text *text, const XmlVisitor *visitor);

/* The value of an attribute, or "". */
const char *xml_attribute(const char **attributes, const char *name);

#endif
