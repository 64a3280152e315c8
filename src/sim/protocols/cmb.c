/* Chandy, Misra and Bryant's protocol, with null messages sent freely or on request. EPHOLD's
 * timestamps do not rise along a channel, so only null messages move a channel's clock. They
 * pass between LPs, and count alike whether or not the two share a process. Each promises
 * its own link's delay. The LPs of a cluster share one queue of events and need no null messages
 * among themselves, which over a cycle of zero delay would never advance. */
#include "sim/protocols/protocols.h"

#include "sim/clusters.h"
#include "sim/heap.h"
#include "sim/protocols/channels.h"
#include "sim/protocols/mail.h"

enum { VISITS_PER_POLL = 32 };

typedef struct {
    Events pending; /* a heap */
    double safe;    /* the least clock of the incoming channels, at the last visit */
    bool queued;
} Cluster;

/* Of the requests that a cluster cannot answer yet, the one that needs the latest safe time. */
typedef struct {
    double clock, delay; /* of its channel */
} Debt;

typedef struct {
    Kernel *kernel;
    Mail *mail;
    Channels in, out;
    uint32_t *leader;    /* by LP: the first of its cluster */
    uint32_t *next_port; /* by LP: from a leader, a list of its cluster's LPs that have channels */
    Cluster *cluster;    /* by leader */
    uint32_t *queue;     /* a ring of the leaders that may have something to do */
    size_t head, tail;
    uint64_t retired; /* events past the end; the run is over when all are */
} Cmb;

static void wake(Cmb *cmb, uint32_t leader)
{
    if (cmb->cluster[leader].queued)
        return;
    cmb->cluster[leader].queued = true;
    cmb->queue[cmb->tail++ % cmb->kernel->share->size.lps] = leader;
}

static Status deliver(void *context, const Letter *letter)
{
    Cmb *cmb = context;
    Kernel *kernel = cmb->kernel;
    uint32_t place = letter->event.lp - kernel->base;
    uint32_t leader = cmb->leader[place];
    if (letter->kind == LETTER_NULL) {
        Channel *channel = channels_at(&cmb->in, place, letter->event.token);
        if (channel->clock <= cmb->cluster[leader].safe)
            wake(cmb, leader);
        channel->asked = false;
        channel->clock = letter->event.time;
        kernel->outcome.lp_nulls[place]++;
        return STATUS_OK;
    }
    if (letter->kind == LETTER_REQUEST)
        channels_at(&cmb->out, place, letter->event.token)->asked = true;
    else
        TRY(heap_push(kernel->pool, &cmb->cluster[leader].pending, &letter->event));
    if (kernel->spec->sync == SYNC_CMB_DEMAND)
        wake(cmb, leader);
    return STATUS_OK;
}

static Status send(Cmb *cmb, const Letter *letter)
{
    int owner = kernel_owner(cmb->kernel, letter->event.lp);
    if (letter->kind == LETTER_EVENT && letter->event.time >= cmb->kernel->spec->end) {
        cmb->retired++;
        return STATUS_OK;
    }
    return owner == cmb->kernel->comm->rank ? deliver(cmb, letter)
                                            : mail_post(cmb->mail, owner, letter);
}

/* Sends a null message wherever one LP has news and may, given that its cluster will execute
 * nothing before `soonest`. */
static Status promise_from(Cmb *cmb, uint32_t place, double soonest, Debt *debt)
{
    Kernel *kernel = cmb->kernel;
    for (size_t c = cmb->out.first[place]; c < cmb->out.first[place + 1]; c++) {
        Channel *channel = &cmb->out.channel[c];
        if ((kernel->spec->sync == SYNC_CMB_DEMAND && !channel->asked) ||
            channel->clock >= kernel->spec->end)
            continue;
        double time = soonest + channel->delay;
        if (time <= channel->clock) {
            if (channel->clock - channel->delay > debt->clock - debt->delay)
                *debt = (Debt){channel->clock, channel->delay};
            continue;
        }
        channel->asked = false;
        channel->clock = time;
        kernel->outcome.counters.nulls++;
        TRY(send(cmb,
                 &(Letter){.event = {.time = time, .lp = channel->peer, .token = channel->twin},
                           .kind = LETTER_NULL}));
    }
    return STATUS_OK;
}

static Status promise(Cmb *cmb, uint32_t leader, Debt *debt)
{
    const Cluster *cluster = &cmb->cluster[leader];
    double soonest = lesser(cluster->safe, heap_earliest(&cluster->pending));
    for (uint32_t place = leader; place != NONE; place = cmb->next_port[place])
        TRY(promise_from(cmb, place, soonest, debt));
    return STATUS_OK;
}

/* Asks on every channel that holds up the cluster's next event or an answer that it owes. A chain
 * of open requests leads to ever earlier clocks, so it ends at a cluster that can answer. */
static Status request(Cmb *cmb, uint32_t leader, Debt debt)
{
    Kernel *kernel = cmb->kernel;
    const Events *pending = &cmb->cluster[leader].pending;
    double next = pending->count ? heap_earliest(pending) : -1;
    for (uint32_t place = leader; place != NONE; place = cmb->next_port[place])
        for (size_t c = cmb->in.first[place]; c < cmb->in.first[place + 1]; c++) {
            Channel *channel = &cmb->in.channel[c];
            if (channel->asked ||
                (channel->clock > next && channel->clock + debt.delay > debt.clock))
                continue;
            channel->asked = true;
            kernel->outcome.counters.requests++;
            TRY(send(cmb, &(Letter){.event = {.lp = channel->peer, .token = channel->twin},
                                    .kind = LETTER_REQUEST}));
        }
    return STATUS_OK;
}

static double safe_time(const Cmb *cmb, uint32_t leader)
{
    double safe = HUGE_VAL;
    for (uint32_t place = leader; place != NONE; place = cmb->next_port[place])
        for (size_t c = cmb->in.first[place]; c < cmb->in.first[place + 1]; c++)
            safe = lesser(safe, cmb->in.channel[c].clock);
    return safe;
}

/* Runs a cluster until it blocks. An event at exactly the safe time waits, since a tie may be
 * coming. */
static Status visit(Cmb *cmb, uint32_t leader)
{
    const RunSpec *spec = cmb->kernel->spec;
    Cluster *cluster = &cmb->cluster[leader];
    Debt debt = {.clock = -HUGE_VAL};
    cluster->safe = safe_time(cmb, leader);
    while (heap_earliest(&cluster->pending) < cluster->safe) {
        Event event = heap_pop(&cluster->pending);
        TRY(send(cmb,
                 &(Letter){.event = kernel_execute(cmb->kernel, &event), .kind = LETTER_EVENT}));
        if (spec->sync == SYNC_CMB && spec->nulls == NULLS_ON_EVENT)
            TRY(promise(cmb, leader, &debt));
    }
    cluster->queued = false;
    TRY(promise(cmb, leader, &debt));
    return spec->sync == SYNC_CMB_DEMAND ? request(cmb, leader, debt) : STATUS_OK;
}

/* A leader comes before the rest of its cluster. */
static Status chain_ports(Cmb *cmb)
{
    uint32_t lps = cmb->kernel->share->size.lps;
    NEW(cmb->kernel->pool, cmb->next_port, lps);
    for (uint32_t place = 0; place < lps; place++) {
        uint32_t leader = cmb->leader[place];
        bool port = cmb->in.first[place] < cmb->in.first[place + 1] ||
                    cmb->out.first[place] < cmb->out.first[place + 1];
        cmb->next_port[place] = NONE;
        if (port && place != leader) {
            cmb->next_port[place] = cmb->next_port[leader];
            cmb->next_port[leader] = place;
        }
    }
    return STATUS_OK;
}

static Status open_cmb(Kernel *kernel, Cmb *cmb)
{
    uint32_t lps = kernel->share->size.lps;
    Events initial = {0};
    *cmb = (Cmb){.kernel = kernel};
    NEW(kernel->pool, cmb->cluster, lps);
    NEW(kernel->pool, cmb->queue, lps);
    NEW(kernel->pool, kernel->outcome.lp_nulls, lps);
    TRY(clusters_find(kernel, &cmb->leader));
    TRY(channels_open(kernel, cmb->leader, &cmb->in, &cmb->out));
    TRY(chain_ports(cmb));
    TRY(mail_open(kernel->pool, kernel->comm, deliver, cmb, &cmb->mail));
    for (uint32_t place = 0; place < lps; place++) {
        wake(cmb, cmb->leader[place]);
        TRY(kernel_initial_events(kernel, place, &initial));
        for (size_t i = 0; i < initial.count; i++)
            TRY(send(cmb, &(Letter){.event = initial.item[i], .kind = LETTER_EVENT}));
    }
    return STATUS_OK;
}

Status cmb_run(Kernel *kernel)
{
    Cmb cmb;
    TRY(open_cmb(kernel, &cmb));
    kernel_start_clock(kernel);
    while (!mail_total_reached(cmb.mail, cmb.retired, kernel->share->size.population)) {
        for (int i = 0; i < VISITS_PER_POLL && cmb.head < cmb.tail && !mail_is_backed_up(cmb.mail);
             i++) {
            uint32_t leader = cmb.queue[cmb.head++ % kernel->share->size.lps];
            TRY(visit(&cmb, leader));
            if (cmb.head % 4096 == 0 && cmb.cluster[leader].safe < kernel->spec->end)
                diag_progress(kernel->diag, "running",
                              cmb.cluster[leader].safe / kernel->spec->end);
        }
        TRY(mail_poll(cmb.mail));
    }
    return mail_settle(cmb.mail);
}
