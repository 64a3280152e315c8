// Metering each thread of a trial. SST moves its messages while the processors meet, so all of that
// is waiting here, and ephold-predict tells the two apart by trials with more and less traffic.
#include "tools.h"

#include "sst/core/profile/syncProfileTool.h"

extern "C" {
#include "../core/meter.h"
}

namespace ephold
{

class Trial
{
  public:
    static const bool SEES_SENDS = false;

    uintptr_t Register(SST::ComponentId_t id, const std::string &name)
    {
        uint32_t lp = lps_find(&m_ids, COMPONENT_ID_MASK(id));
        if (lp != NO_LP)
            return lp;
        lps_add(&m_ids, COMPONENT_ID_MASK(id));
        return lps_add_named(&m_lps, name.c_str());
    }

    void Begin(uintptr_t lp, const SST::Event *)
    {
        if (!m_began)
            Open();
        meter_count(&m_meter, static_cast<uint32_t>(lp));
        if (++m_events % EVENTS_TO_A_READING == 0) {
            meter_enter(&m_meter, PHASE_OFF);
            meter_enter(&m_meter, PHASE_WORK);
        }
    }

    void Sent(const SST::Event *)
    {
    }

    void Enter(Phase phase)
    {
        if (!m_began)
            Open();
        m_meter.windows += phase == PHASE_WAIT;
        meter_enter(&m_meter, phase);
    }

    // What followed the last reading of the clock is mostly the components' finishing.
    void Finish()
    {
        if (!m_began)
            Open();
        m_meter.phase = PHASE_OFF;
        meter_close(&m_meter,
                    m_core.getRank().rank * m_core.getNumRanks().thread + m_core.getRank().thread,
                    &m_lps);
    }

  private:
    static const uint64_t EVENTS_TO_A_READING = 512;

    void Open()
    {
        m_began = true;
        meter_open(&m_meter);
        m_meter.in_rounds = true;
        meter_enter(&m_meter, PHASE_WORK);
    }

    Core m_core;
    Meter m_meter = {};
    Lps m_lps = {}, m_ids = {};
    uint64_t m_events = 0;
    bool m_began = false;
};

class SyncTool : public SST::Profile::SyncProfileTool
{
  public:
    using SyncProfileTool::SyncProfileTool;

    void syncManagerStart() override
    {
        m_trial.Enter(PHASE_WAIT);
    }

    void syncManagerEnd() override
    {
        m_trial.Enter(PHASE_WORK);
    }

    void outputData(FILE *) override
    {
    }

  private:
    Trial &m_trial = WatcherOfThread<Trial>();
};

EPHOLD_TOOL(TrialEvents, EventTool<Trial>, EventHandlerProfileTool, "trial.events");
EPHOLD_TOOL(TrialClocks, ClockTool<Trial>, ClockHandlerProfileTool, "trial.clocks");
EPHOLD_TOOL(TrialSyncs, SyncTool, SyncProfileTool, "trial.syncs");

} // namespace ephold
