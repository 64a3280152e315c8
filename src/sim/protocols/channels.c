/* Telling each process of the links that lead into its LPs. */
#include "sim/protocols/channels.h"

#include "base/sort.h"
#include "sim/protocols/mail.h"

typedef struct {
    uint32_t place, peer;
    double delay;
} End;

typedef struct {
    Pool *pool;
    uint32_t base;
    End *end;
    size_t count, capacity;
} Ends;

static bool end_before(const End *a, const End *b, const void *context)
{
    (void)context;
    return a->place != b->place ? a->place < b->place : a->peer < b->peer;
}
SORT_DEFINE(sort_ends, End, end_before)

static Status add_end(Ends *ends, uint32_t address, uint32_t peer, double delay)
{
    RESERVE(ends->pool, ends->end, ends->capacity, ends->count + 1);
    ends->end[ends->count++] = (End){address - ends->base, peer, delay};
    return STATUS_OK;
}

static Status deliver(void *ends, const Letter *letter)
{
    return add_end(ends, letter->event.lp, letter->sender, 0);
}

static Status index_ends(const Kernel *kernel, Ends *ends, Channels *channels)
{
    uint32_t lps = kernel->share->size.lps;
    sort_ends(ends->end, ends->count, NULL);
    NEW(kernel->pool, channels->first, (size_t)lps + 1);
    NEW(kernel->pool, channels->channel, ends->count);
    for (size_t i = 0; i < ends->count; i++) {
        channels->channel[i] = (Channel){.peer = ends->end[i].peer, .delay = ends->end[i].delay};
        channels->first[ends->end[i].place + 1]++;
    }
    for (uint32_t place = 0; place < lps; place++)
        channels->first[place + 1] += channels->first[place];
    return STATUS_OK;
}

/* The channel must exist. */
static Channel *find_channel(const Channels *channels, uint32_t place, uint32_t peer)
{
    Channel *low = channels->channel + channels->first[place];
    for (size_t count = channels->first[place + 1] - channels->first[place]; count > 1;
         count -= count / 2)
        low += low[count / 2].peer <= peer ? count / 2 : 0;
    return low;
}

typedef struct {
    Channels *channels;
    uint32_t base;
} Side;

static Status note_twin(void *context, const Letter *letter)
{
    const Side *side = context;
    find_channel(side->channels, letter->event.lp - side->base, letter->sender)->twin =
        letter->event.token & INT32_MAX;
    return STATUS_OK;
}

/* Tells the far end of each of the `near` channels where it is, so that no letter needs a search.
 */
static Status introduce(const Kernel *kernel, const Channels *near, Channels *far)
{
    SCRATCH(scratch);
    Side side = {far, kernel->base};
    Mail *mail;
    TRY(mail_open(&scratch, kernel->comm, note_twin, &side, &mail));
    for (uint32_t place = 0; place < kernel->share->size.lps; place++)
        for (size_t c = near->first[place]; c < near->first[place + 1]; c++) {
            Letter letter = {
                {.lp = near->channel[c].peer, .token = (uint32_t)(c - near->first[place])},
                LETTER_CHANNEL,
                kernel->base + place};
            int owner = kernel_owner(kernel, letter.event.lp);
            TRY(owner == kernel->comm->rank ? note_twin(&side, &letter)
                                            : mail_post(mail, owner, &letter));
        }
    return mail_settle(mail);
}

Status channels_open(const Kernel *kernel, const uint32_t *leader, Channels *in, Channels *out)
{
    SCRATCH(scratch);
    const Share *share = kernel->share;
    Ends incoming = {.pool = &scratch, .base = kernel->base};
    Ends outgoing = incoming;
    Mail *mail;
    TRY(mail_open(&scratch, kernel->comm, deliver, &incoming, &mail));
    for (uint32_t place = 0; place < share->size.lps; place++) {
        for (uint32_t i = 0; i < share->member[place].slots; i++) {
            uint32_t at = share->member[place].first_slot + i;
            uint32_t target = share->slot[at].target;
            Letter letter = {{.lp = target}, LETTER_CHANNEL, kernel->base + place};
            int owner = kernel_owner(kernel, target);
            if (owner == kernel->comm->rank && leader[target - kernel->base] == leader[place])
                continue;
            TRY(add_end(&outgoing, letter.sender, target, share_delay(share, at)));
            TRY(owner == kernel->comm->rank ? deliver(&incoming, &letter)
                                            : mail_post(mail, owner, &letter));
        }
    }
    TRY(mail_settle(mail));
    TRY(index_ends(kernel, &incoming, in));
    TRY(index_ends(kernel, &outgoing, out));
    TRY(introduce(kernel, out, in));
    return introduce(kernel, in, out);
}
