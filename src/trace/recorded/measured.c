/* One table names the keys, for reading and for writing. */
#include "trace/recorded/measured.h"

#include "formats/json_record.h"
#include "io/output.h"
#include "io/path.h"

#define COSTS_FILE "costs.json"
#define AT(between, member) offsetof(MeasuredCosts, level[between].member)

static const JsonMember members[] = {
    {"message_cost", MEMBER_NUMBER, AT(BETWEEN_RANKS, message)},
    {"window_cost", MEMBER_NUMBER, AT(BETWEEN_RANKS, window)},
    {"inflation", MEMBER_NUMBER, AT(BETWEEN_RANKS, inflation)},
    {"thread_message_cost", MEMBER_NUMBER, AT(BETWEEN_THREADS, message)},
    {"thread_window_cost", MEMBER_NUMBER, AT(BETWEEN_THREADS, window)},
    {"thread_inflation", MEMBER_NUMBER, AT(BETWEEN_THREADS, inflation)},
    {"node_message_cost", MEMBER_NUMBER, AT(BETWEEN_NODES, message)},
    {"node_window_cost", MEMBER_NUMBER, AT(BETWEEN_NODES, window)},
    {"node_inflation", MEMBER_NUMBER, AT(BETWEEN_NODES, inflation)},
    {"plain_share", MEMBER_NUMBER, offsetof(MeasuredCosts, plain_share)},
    {0}};

Status measured_read(const char *directory, Diag *diag, MeasuredCosts *costs)
{
    SCRATCH(scratch);
    const char *path;
    *costs = (MeasuredCosts){0};
    TRY(path_resolve(&scratch, directory, COSTS_FILE, &path));
    if (path_exists(path))
        TRY(json_record_read(&scratch, path, members, diag, costs));
    for (const MeasuredLevel *level = costs->level; level < costs->level + BETWEEN_KINDS; level++)
        if (level->message < 0 || level->window < 0 || level->inflation <= -1 ||
            costs->plain_share < 0)
            return FAIL_INPUT(diag, "%s: holds a negative cost; remove the file, and verify again",
                              path);
    return STATUS_OK;
}

static bool is_known(const MeasuredCosts *costs, size_t offset)
{
    return offset < sizeof costs->level ? costs->level[offset / sizeof *costs->level].window > 0
                                        : costs->plain_share > 0;
}

Status measured_write(const char *directory, const MeasuredCosts *costs, Diag *diag)
{
    SCRATCH(scratch);
    const char *path;
    Output *output;
    TRY(path_resolve(&scratch, directory, COSTS_FILE, &path));
    TRY(output_open(&scratch, path, diag, &output));
    fputs("{\n  \"format\": 1", output->file);
    for (const JsonMember *member = members; member->key; member++)
        if (is_known(costs, member->offset))
            fprintf(output->file, ",\n  \"%s\": %.4g", member->key,
                    *(const double *)((const char *)costs + member->offset));
    fputs("\n}\n", output->file);
    return output_commit(output);
}
