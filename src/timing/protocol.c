/* The table of protocols. */
#include "timing/protocol.h"

#include "timing/cmb/cmb.h"
#include "timing/threads.h"
#include "timing/timewarp/timewarp.h"

#include <strings.h>

const Protocol protocol_table[MOST_PROTOCOLS] = {
    {.name = "yawns", .title = "YAWNS"},
    {.name = "yawns-threads", .title = "YAWNS on threads", .threaded = true},
    {.name = "cmb", .title = "CMB", .model = timing_cmb},
    {.name = "cmb-demand", .title = "CMB on demand", .model = timing_cmb_demand},
    {.name = "cmb-rank", .title = "CMB between ranks", .model = timing_cmb_rank, .by_rank = true},
    {.name = "timewarp", .title = "Time Warp", .model = timing_timewarp, .optimistic = true},
    {.name = "threads", .title = "shared threads", .model = timing_threads, .pooled = true},
};

const Protocol *protocol_named(const char *name)
{
    for (const Protocol *protocol = protocol_table; protocol->name; protocol++)
        if (strcasecmp(name, protocol->name) == 0)
            return protocol;
    return NULL;
}
