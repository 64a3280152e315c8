/* The partitions that need no library. */
#include "partition/partition.h"

#include "base/number.h"
#include "base/sort.h"

void partition_block(uint32_t lps, uint32_t processors, uint32_t *processor)
{
    uint64_t used = processors < lps ? processors : lps;
    for (uint32_t r = 0, lp = 0; r < used; r++)
        for (; lp * used < (r + 1) * (uint64_t)lps; lp++)
            processor[lp] = r;
}

void partition_round_robin(uint32_t lps, uint32_t processors, uint32_t *processor)
{
    for (uint32_t lp = 0, r = 0; lp < lps; lp++, r = r + 1 < processors ? r + 1 : 0)
        processor[lp] = r;
}

/* Numbers the pieces in `piece`, adds up their loads, and returns how many there are. */
static uint32_t cut_pieces(const Groups *members, uint32_t communities, const double *load,
                           double share, uint32_t *piece, double *piece_load)
{
    uint32_t count = 0;
    for (uint32_t c = 0; c < communities; c++) {
        for (uint32_t i = members->first[c]; i < members->first[c + 1]; i++) {
            uint32_t lp = members->item[i];
            count += i == members->first[c] || piece_load[count - 1] + load[lp] > share;
            piece[lp] = count - 1;
            piece_load[count - 1] += load[lp];
        }
    }
    return count;
}

/* Restores a min-heap of processors after its root has gained load. */
static void sink_root(uint32_t *heap, uint32_t count, const double *carried)
{
    uint32_t root = heap[0];
    uint32_t at = 0;
    for (uint32_t child = 1; child < count; at = child, child = 2 * child + 1) {
        child += child + 1 < count && carried[heap[child + 1]] < carried[heap[child]];
        if (carried[heap[child]] >= carried[root])
            break;
        heap[at] = heap[child];
    }
    heap[at] = root;
}

Status partition_pack(const uint32_t *community, uint32_t communities, const double *load,
                      uint32_t lps, uint32_t processors, uint32_t *processor)
{
    SCRATCH(scratch);
    Groups members;
    double *piece_load;
    double *carried;
    uint32_t *heap;
    uint32_t *home;
    uint32_t *order;
    TRY(sort_groups(&scratch, community, lps, communities, &members));
    NEW(&scratch, piece_load, lps);
    NEW(&scratch, home, lps);
    NEW(&scratch, carried, processors);
    NEW(&scratch, heap, processors);
    double share = number_sum(load, lps) / processors * (1 + 1e-9);
    uint32_t pieces = cut_pieces(&members, communities, load, share, processor, piece_load);
    TRY(sort_largest(&scratch, piece_load, pieces, pieces, &order));
    partition_round_robin(processors, processors, heap);
    for (uint32_t i = 0; i < pieces; i++) {
        home[order[i]] = heap[0];
        carried[heap[0]] += piece_load[order[i]];
        sink_root(heap, processors, carried);
    }
    for (uint32_t lp = 0; lp < lps; lp++)
        processor[lp] = home[processor[lp]];
    return STATUS_OK;
}

Status partition_compact(uint32_t lps, uint32_t *processors, uint32_t *processor)
{
    SCRATCH(scratch);
    uint32_t *number;
    uint32_t used = 0;
    NEW(&scratch, number, *processors);
    for (uint32_t lp = 0; lp < lps; lp++)
        number[processor[lp]] = 1;
    for (uint32_t r = 0; r < *processors; r++)
        number[r] = number[r] ? used++ : NONE;
    for (uint32_t lp = 0; lp < lps; lp++)
        processor[lp] = number[processor[lp]];
    *processors = used;
    return STATUS_OK;
}
