/* The two plain formats, and the way to the simulators' own. */
#include "simulators/export.h"

#include "io/path.h"
#include "simulators/simulator.h"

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

static void warn_of_name(ExportFormat format, const char *path, Diag *diag)
{
    static const struct {
        const char *extensions, *name;
        ExportFormat format;
    } usual[] = {{"csv", "csv", EXPORT_CSV},
                 {"h|hh|hpp|cc|cpp|inc", "ns3", EXPORT_SIMULATORS + SIMULATOR_NS3},
                 {"ini", "omnetpp", EXPORT_SIMULATORS + SIMULATOR_OMNETPP},
                 {"py", "sst", EXPORT_SIMULATORS + SIMULATOR_SST},
                 {"metis", "metis", EXPORT_METIS}};
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (usual[i].format != format && path_has_extension(path, usual[i].extensions))
            diag_warn(diag,
                      "%s: is not written in the format that its name suggests; for that, pass "
                      "--partition-format %s",
                      path, usual[i].name);
    if (path_has_extension(path, "json|xml|yaml|yml|ned|xlsx"))
        diag_warn(diag,
                  "%s: no partition is written in the format that its name suggests; see "
                  "--partition-format",
                  path);
}

Status export_partition(const Scenario *scenario, const Mapping *mapping, ExportFormat format,
                        const char *path, Diag *diag)
{
    SCRATCH(scratch);
    Output *output;
    const Simulator *simulator =
        format >= EXPORT_SIMULATORS ? &simulator_table[format - EXPORT_SIMULATORS] : NULL;
    Exporter *plain = format == EXPORT_CSV ? export_csv : export_metis;
    if (simulator && simulator->exports_every_lp && scenario->dropped.count)
        return FAIL_INPUT(diag,
                          "%s: %s needs a processor for every LP, but --largest-component has "
                          "dropped '%.80s'; leave that option out",
                          path, simulator->title, names_get(&scenario->dropped, 0));
    warn_of_name(format, path, diag);
    TRY(output_open(&scratch, path, diag, &output));
    TRY((simulator ? simulator->export : plain)(scenario, mapping, output));
    return output_commit(output);
}
