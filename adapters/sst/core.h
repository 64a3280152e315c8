// What the adapter needs of SST's core, and the names under which it registers with it.
#ifndef EPHOLD_SST_CORE_H
#define EPHOLD_SST_CORE_H

#include "sst/core/sst_config.h"

#include "sst/core/realtimeAction.h"
#include "sst/core/timeLord.h"
#include "sst/core/unitAlgebra.h"

extern "C" {
#include "../core/links.h"
}

#include <thread>
#include <unordered_map>

namespace SST
{

// SST installs no header for this class, and gives a profile tool no other way to the time.
class Simulation_impl
{
  public:
    SimTime_t getCurrentSimCycle() const;
    void endSimulation();
    static TimeLord timeLord;
    static std::unordered_map<std::thread::id, Simulation_impl *> instanceMap;
};

} // namespace SST

namespace ephold
{

const TickScale PICOSECONDS = {"ps", false};

// This thread's part of the simulation.
class Core : SST::RealTimeAction
{
  public:
    using RealTimeAction::getNumRanks;
    using RealTimeAction::getRank;

    Tick Now() const
    {
        return TickOf(m_simulation->getCurrentSimCycle());
    }

    Tick TickOf(SST::SimTime_t cycles) const
    {
        return m_picoseconds == 1
                   ? static_cast<Tick>(cycles)
                   : tick_of(&PICOSECONDS, static_cast<double>(cycles) * m_picoseconds);
    }

    void Stop()
    {
        m_simulation->endSimulation();
    }

  private:
    void execute() override
    {
    }

    SST::Simulation_impl *m_simulation =
        SST::Simulation_impl::instanceMap.at(std::this_thread::get_id());
    double m_picoseconds = (getCoreTimeBase() / SST::UnitAlgebra("1ps")).getDoubleValue();
};

// The components and the links of the whole model, which only rank 0 sees. A component's id is its
// key, and its subcomponents are part of it.
struct Model {
    Lps lps;
    Links links;
    Lps ids;
};

extern Model g_model;

} // namespace ephold

#endif
