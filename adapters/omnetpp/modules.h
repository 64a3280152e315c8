// Which LP each module belongs to. An LP is a module that holds no other when the network has been
// built. One that is made later is part of the LP that made it.
#ifndef EPHOLD_OMNETPP_MODULES_H
#define EPHOLD_OMNETPP_MODULES_H

#include "hook.h"

extern "C" {
#include "../core/lps.h"
}

#include <vector>

namespace ephold
{

using namespace omnetpp;

class Modules
{
  public:
    // Adds the LPs of this partition to `lps`, by their paths.
    Modules(cSimulation &simulation, Lps &lps) : m_simulation(simulation)
    {
        m_lp.assign(static_cast<size_t>(simulation.getLastComponentId()) + 1, NO_LP);
        Add(*simulation.getSystemModule(), lps);
    }

    // NO_LP for a channel. A compound module counts as the first LP in it.
    uint32_t LpOf(int id) const
    {
        return static_cast<size_t>(id) < m_lp.size() ? m_lp[static_cast<size_t>(id)] : NO_LP;
    }

    uint32_t LpOf(const cComponent *component) const
    {
        return component ? LpOf(component->getId()) : NO_LP;
    }

    uint32_t TargetOf(const cEvent &event) const
    {
        return event.isMessage() ? LpOf(static_cast<const cMessage &>(event).getArrivalModuleId())
                                 : NO_LP;
    }

    // Call it just before a module is made, which then gets the next id.
    void Expect(const cModule *parent)
    {
        uint32_t maker = LpOf(m_simulation.getContextModule());
        m_lp.resize(static_cast<size_t>(m_simulation.getLastComponentId()) + 2, NO_LP);
        m_lp.back() = maker == NO_LP ? LpOf(parent) : maker;
    }

  private:
    void Add(cModule &module, Lps &lps)
    {
        if (module.isPlaceholder())
            return;
        m_lp[static_cast<size_t>(module.getId())] = lps.count;
        if (!module.hasSubmodules())
            lps_add_named(&lps, module.getFullPath().c_str());
        for (cModule::SubmoduleIterator inner(&module); !inner.end(); ++inner)
            Add(**inner, lps);
    }

    cSimulation &m_simulation;
    std::vector<uint32_t> m_lp; // by component
};

// OMNeT++'s picoseconds would outgrow a double's whole numbers after two and a half hours.
const TickScale SECONDS = {"s", true};

inline Tick TickOf(const SimTime &time)
{
    // dbl() multiplies by a rounded reciprocal, which makes 100 ms a little less.
    return tick_of(&SECONDS,
                   static_cast<double>(time.raw()) / static_cast<double>(SimTime::getScale()));
}

} // namespace ephold

#endif
