/* The table of partition formats, and the two plain ones. */
#include "simulators/export.h"

#include "io/output.h"
#include "simulators/ns3/export.h"
#include "simulators/omnetpp/export.h"
#include "simulators/sst/export.h"

static Status export_csv(const Scenario *scenario, const Mapping *mapping, Output *output)
{
    fputs("lp,processor\n", output->file);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        output_csv_field(output->file, scenario_name(scenario, lp));
        fprintf(output->file, ",%u\n", mapping_of(mapping, lp));
    }
    return STATUS_OK;
}

static Status export_metis(const Scenario *scenario, const Mapping *mapping, Output *output)
{
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        fprintf(output->file, "%u\n", mapping_of(mapping, lp));
    return STATUS_OK;
}

/* Each checks every name before it writes, since the output may be a pipe. */
static const struct {
    Status (*write)(const Scenario *, const Mapping *, Output *);
    const char *needs_all; /* the simulator, if the file has no default for an unlisted LP */
} formats[] = {[EXPORT_CSV] = {export_csv, NULL},
               [EXPORT_METIS] = {export_metis, NULL},
               [EXPORT_NS3] = {export_ns3, "ns-3"},
               [EXPORT_OMNETPP] = {export_omnetpp, NULL},
               [EXPORT_SST] = {export_sst, "SST"}};

Status export_partition(const Scenario *scenario, const Mapping *mapping, ExportFormat format,
                        const char *path, Diag *diag)
{
    SCRATCH(scratch);
    Output *output;
    if (formats[format].needs_all && scenario->dropped.count)
        return FAIL_INPUT(diag,
                          "%s: %s needs a processor for every LP, but --largest-component has "
                          "dropped '%.80s'; leave that option out",
                          path, formats[format].needs_all, names_get(&scenario->dropped, 0));
    TRY(output_open(&scratch, path, diag, &output));
    TRY(formats[format].write(scenario, mapping, output));
    return output_commit(output);
}
