/* The table of protocols. */
#include "plan/protocol.h"

#include <strings.h>

const Protocol protocol_table[MOST_PROTOCOLS] = {
    {.name = "yawns", .title = "YAWNS"},
};

const Protocol *protocol_named(const char *name)
{
    for (const Protocol *protocol = protocol_table; protocol->name; protocol++)
        if (strcasecmp(name, protocol->name) == 0)
            return protocol;
    return NULL;
}
