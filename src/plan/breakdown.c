/* Sharing a plan's time out by the loads and the traffic. */
#include "plan/breakdown.h"

#include "base/sort.h"

/* Flows balance, so what a processor sends goes with the traffic across its boundary. */
static double add_up(const Levels *levels, const Mapping *mapping, double *work, double *sent)
{
    const Demand *demand = &levels->demand;
    const Graph *traffic = &demand->traffic;
    double events = 0;
    for (uint32_t lp = 0; lp < traffic->lps; lp++) {
        uint32_t home = mapping->processor[lp];
        work[home] += demand->load[lp];
        events += demand->load[lp] / levels->workload->scenario->grain[lp];
        for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++)
            sent[home] += mapping->processor[traffic->target[e]] != home ? traffic->weight[e] : 0;
    }
    return events;
}

static void fill_shares(double work, double messages, double barriers, double *share)
{
    share[SPENT_WORK] = lesser(work, 1);
    share[SPENT_BARRIERS] = lesser(barriers, 1 - share[SPENT_WORK]);
    share[SPENT_MESSAGES] = lesser(messages, 1 - share[SPENT_WORK] - share[SPENT_BARRIERS]);
    share[SPENT_WAITING] = greater(1 - number_sum(share, SPENT_WAITING), 0);
}

Status breakdown_make(Levels *levels, const Mapping *mapping, const ScaleRow *plan,
                      const Costs *costs, Breakdown *breakdown)
{
    SCRATCH(scratch);
    const Outlook *outlook = &plan->outlook;
    uint32_t processors = mapping->processors;
    Level *base;
    double *work;
    double *sent;
    uint32_t *order;
    TRY(levels_get(levels, 0, &base));
    NEW(&scratch, work, processors);
    NEW(&scratch, sent, processors);
    double events = add_up(levels, mapping, work, sent);
    double per_work = outlook->speedup / number_sum(work, processors);
    double messages = per_work * events / costs->event *
                      (outlook->remote_fraction * costs->message +
                       outlook->remote_node_fraction * (costs->node.message - costs->message));
    double per_sent = messages / greater(number_sum(sent, processors), 1e-300);
    bool windows = !plan->protocol->model && !isnan(outlook->lookahead);
    double barriers = windows ? outlook->speedup * cost_barrier(costs, processors) /
                                    (costs->event * outlook->figures.work)
                              : 0;
    *breakdown = (Breakdown){.rows = processors < BREAKDOWN_ROWS ? processors : BREAKDOWN_ROWS};
    fill_shares(outlook->speedup / processors, messages / processors, barriers, breakdown->mean);
    TRY(sort_largest(&scratch, work, processors, processors, &order));
    for (uint32_t i = 0; i < breakdown->rows; i++) {
        uint32_t r = processors > BREAKDOWN_ROWS
                         ? order[(uint64_t)i * (processors - 1) / (BREAKDOWN_ROWS - 1)]
                         : i;
        breakdown->row[i].processor = r;
        fill_shares(per_work * work[r], per_sent * sent[r], barriers, breakdown->row[i].share);
    }
    return STATUS_OK;
}
