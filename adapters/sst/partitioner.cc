// A partitioner is the one part of SST that is shown the whole model. Ours notes the components and
// their links, and places them as the plan says.
#include "core.h"

#include "sst/core/configGraph.h"
#include "sst/core/sstpart.h"

extern "C" {
#include "../core/plan.h"
#include "../core/setup.h"
}

#include <dlfcn.h>
#include <getopt.h>

namespace ephold
{

Model g_model;

class Partitioner : public SST::Partition::SSTPartitioner
{
  public:
    SST_ELI_REGISTER_PARTITIONER(Partitioner, "sst", "ephold", SST_ELI_ELEMENT_VERSION(1, 0, 0),
                                 "Follows a plan of ephold-predict")

    Partitioner(const SST::RankInfo &size, const SST::RankInfo &own, int) : m_size(size), m_own(own)
    {
    }

    bool requiresConfigGraph() override
    {
        return true;
    }

    using SSTPartitioner::performPartition;

    void performPartition(SST::ConfigGraph *graph) override
    {
        if (m_own.rank)
            return;
        Survey(*graph);
        const Plan *plan = plan_get();
        if (plan)
            Check(*plan);
        for (SST::ConfigComponent *component : graph->getComponentMap()) {
            const char *name = component->name.c_str();
            uint32_t processor = plan ? plan_processor(plan, plan_key(name), name) : 0;
            component->setRank(SST::RankInfo(processor / m_size.thread, processor % m_size.thread));
        }
        setup_enter(SETUP_DIVIDED);
    }

  private:
    static void Survey(SST::ConfigGraph &graph)
    {
        double picoseconds =
            (SST::Simulation_impl::timeLord.getTimeBase() / SST::UnitAlgebra("1ps"))
                .getDoubleValue();
        for (const SST::ConfigComponent *component : graph.getComponentMap()) {
            lps_add(&g_model.ids, component->id);
            lps_add_named(&g_model.lps, component->name.c_str());
        }
        for (const SST::ConfigLink *link : graph.getLinkMap()) {
            uint32_t end[] = {lps_find(&g_model.ids, COMPONENT_ID_MASK(link->component[0])),
                              lps_find(&g_model.ids, COMPONENT_ID_MASK(link->component[1]))};
            for (int side = 0; side < 2 && end[0] != NO_LP && end[1] != NO_LP; side++)
                links_state(
                    &g_model.links, end[side], end[1 - side],
                    tick_of(&PICOSECONDS, static_cast<double>(link->latency[side]) * picoseconds),
                    link->no_cut);
        }
    }

    void Check(const Plan &plan) const
    {
        if (g_model.lps.count != plan.lps.count)
            session_refuse(
                "the model no longer matches the recording: it has %u components, and had %u; "
                "record it again, with the arguments that you launch it with",
                g_model.lps.count, plan.lps.count);
        if ((plan.processors + m_size.thread - 1) / m_size.thread != m_size.rank)
            session_refuse(
                "the plan is for %u processors, but SST has %u ranks of %u threads; leave "
                "--num-threads out of the command",
                plan.processors, m_size.rank, m_size.thread);
        plan_check(&plan, &g_model.lps, &g_model.links, &PICOSECONDS);
    }

    SST::RankInfo m_size, m_own;
};

__attribute__((constructor)) static void Install()
{
    session_hide_from_children();
}

} // namespace ephold

// A sequential run always takes the partitioner sst.single, so ours takes that name too. That has
// to be after SST has registered its own, and this is the first call of its main that we can see.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int getopt_long(int count, char *const *words, const char *letters, const option *names,
                int *index) noexcept
{
    static const auto real = [] {
        setup_enter(SETUP_FIRST_RANK); // which runs the model's script
        auto *builders = SST::Partition::SSTPartitioner::getBuilderLibrary("sst");
        builders->addBuilder("single", builders->getBuilder("ephold"));
        return reinterpret_cast<decltype(&getopt_long)>(dlsym(RTLD_NEXT, "getopt_long"));
    }();
    return real(count, words, letters, names, index);
}
