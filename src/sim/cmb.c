/* Chandy, Misra and Bryant's protocol, with null messages sent freely or on request. EPHOLD's
 * timestamps do not rise along a channel, so only null messages move a channel's clock. They
 * pass between LPs, and count alike whether or not the two share a process. */
#include "sim/cmb.h"

#include "sim/channels.h"
#include "sim/heap.h"
#include "sim/mail.h"

enum { VISITS_PER_POLL = 32 };

typedef struct {
    Events pending; /* a heap */
    double safe;    /* the least clock of the incoming channels, at the last visit */
    bool queued;
} CmbLp;

typedef struct {
    Kernel *kernel;
    Mail *mail;
    Channels in, out;
    CmbLp *lp;
    uint32_t *queue; /* a ring of the LPs that may have something to do */
    size_t head, tail;
    uint64_t retired; /* events past the end; the run is over when all are */
} Cmb;

static void wake(Cmb *cmb, uint32_t place)
{
    if (cmb->lp[place].queued)
        return;
    cmb->lp[place].queued = true;
    cmb->queue[cmb->tail++ % cmb->kernel->share->size.lps] = place;
}

static Status deliver(void *context, const Letter *letter)
{
    Cmb *cmb = context;
    Kernel *kernel = cmb->kernel;
    uint32_t place = letter->event.lp - kernel->base;
    if (letter->kind == LETTER_NULL) {
        Channel *channel = channels_find(&cmb->in, place, letter->sender);
        if (channel->clock <= cmb->lp[place].safe)
            wake(cmb, place);
        *channel = (Channel){letter->sender, false, letter->event.time};
        kernel->outcome.lp_nulls[place]++;
        return STATUS_OK;
    }
    if (letter->kind == LETTER_REQUEST)
        channels_find(&cmb->out, place, letter->sender)->asked = true;
    else
        TRY(heap_push(kernel->pool, &cmb->lp[place].pending, &letter->event));
    if (kernel->spec->sync == SYNC_CMB_DEMAND)
        wake(cmb, place);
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

/* Sends a null message wherever it has news and may. *owed becomes the latest clock of a channel
 * whose request it cannot answer yet. */
static Status promise(Cmb *cmb, uint32_t place, double *owed)
{
    Kernel *kernel = cmb->kernel;
    const CmbLp *lp = &cmb->lp[place];
    double time = lesser(lp->safe, heap_earliest(&lp->pending)) + kernel->share->size.lookahead;
    for (size_t c = cmb->out.first[place]; c < cmb->out.first[place + 1]; c++) {
        Channel *channel = &cmb->out.channel[c];
        if ((kernel->spec->sync == SYNC_CMB_DEMAND && !channel->asked) ||
            channel->clock >= kernel->spec->end)
            continue;
        if (time <= channel->clock) {
            *owed = greater(*owed, channel->clock);
            continue;
        }
        *channel = (Channel){channel->peer, false, time};
        kernel->outcome.counters.nulls++;
        TRY(send(cmb, &(Letter){
                          {.time = time, .lp = channel->peer}, LETTER_NULL, kernel->base + place}));
    }
    return STATUS_OK;
}

/* Asks on every channel that holds up the LP's next event or an answer that it owes. A chain of
 * open requests leads to ever earlier clocks, so it ends at an LP that can answer. */
static Status request(Cmb *cmb, uint32_t place, double owed)
{
    Kernel *kernel = cmb->kernel;
    const Events *pending = &cmb->lp[place].pending;
    double next = pending->count ? heap_earliest(pending) : -1;
    for (size_t c = cmb->in.first[place]; c < cmb->in.first[place + 1]; c++) {
        Channel *channel = &cmb->in.channel[c];
        if (channel->asked ||
            (channel->clock > next && channel->clock + kernel->share->size.lookahead > owed))
            continue;
        channel->asked = true;
        kernel->outcome.counters.requests++;
        TRY(send(cmb, &(Letter){{.lp = channel->peer}, LETTER_REQUEST, kernel->base + place}));
    }
    return STATUS_OK;
}

/* Runs an LP until it blocks. An event at exactly the safe time waits, since a tie may be coming.
 */
static Status visit(Cmb *cmb, uint32_t place)
{
    const RunSpec *spec = cmb->kernel->spec;
    CmbLp *lp = &cmb->lp[place];
    double owed = -1;
    lp->safe = HUGE_VAL;
    for (size_t c = cmb->in.first[place]; c < cmb->in.first[place + 1]; c++)
        lp->safe = lesser(lp->safe, cmb->in.channel[c].clock);
    while (heap_earliest(&lp->pending) < lp->safe) {
        Event event = heap_pop(&lp->pending);
        TRY(send(cmb,
                 &(Letter){.event = kernel_execute(cmb->kernel, &event), .kind = LETTER_EVENT}));
        if (spec->sync == SYNC_CMB && spec->nulls == NULLS_ON_EVENT)
            TRY(promise(cmb, place, &owed));
    }
    lp->queued = false;
    TRY(promise(cmb, place, &owed));
    return spec->sync == SYNC_CMB_DEMAND ? request(cmb, place, owed) : STATUS_OK;
}

static Status open_cmb(Kernel *kernel, Cmb *cmb)
{
    uint32_t lps = kernel->share->size.lps;
    Events initial = {0};
    *cmb = (Cmb){.kernel = kernel};
    NEW(kernel->pool, cmb->lp, lps);
    NEW(kernel->pool, cmb->queue, lps);
    NEW(kernel->pool, kernel->outcome.lp_nulls, lps);
    TRY(channels_open(kernel, &cmb->in, &cmb->out));
    TRY(mail_open(kernel->pool, kernel->comm, deliver, cmb, &cmb->mail));
    for (uint32_t place = 0; place < lps; place++) {
        wake(cmb, place);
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
            uint32_t place = cmb.queue[cmb.head++ % kernel->share->size.lps];
            TRY(visit(&cmb, place));
            if (cmb.head % 4096 == 0 && cmb.lp[place].safe < kernel->spec->end)
                diag_progress(kernel->diag, "running", cmb.lp[place].safe / kernel->spec->end);
        }
        TRY(mail_poll(cmb.mail));
    }
    return mail_settle(cmb.mail);
}
