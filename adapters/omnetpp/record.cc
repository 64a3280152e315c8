// Recording a sequential run of OMNeT++, with what would keep it from running in parallel.
#include "packing.h"
#include "survey.h"

extern "C" {
#include "../core/recorder.h"
}

#include <algorithm>
#include <utility>

namespace ephold
{

class Recording
{
  public:
    explicit Recording(cSimulation &simulation)
        : m_simulation(simulation), m_modules(simulation, m_lps),
          m_survey(simulation, m_modules, m_links), m_usual(m_lps.count)
    {
    }

    // Cmdenv installs its signal handlers after the set-up, so this waits for the first event.
    bool Open()
    {
        static const std::string version =
            std::to_string(OMNETPP_VERSION >> 8) + "." + std::to_string(OMNETPP_VERSION & 0xff);
        m_recorder = recorder_open(SECONDS);
        if (!m_recorder)
            return false;
        m_recorder->lps = std::exchange(m_lps, {});
        m_recorder->links = std::exchange(m_links, {});
        m_recorder->obstacles = std::exchange(m_early, {});
        m_recorder->links_complete = true;
        m_recorder->version = version.c_str();
        cFutureEventSet &pending = *m_simulation.getFES();
        for (int i = 0; i < pending.getLength(); i++)
            if (IsLimit(*pending.get(i)))
                m_recorder->planned_end = TickOf(pending.get(i)->getArrivalTime());
        return true;
    }

    void Begin(const cEvent &event)
    {
        uint32_t lp = m_modules.TargetOf(event);
        Tick now = TickOf(event.getArrivalTime());
        if (lp == NO_LP) {
            m_shared.push_back(m_simulation.getEventNumber() + 1);
            if (!IsLimit(event))
                recorder_advance(m_recorder, SHARED_LP, now);
            return;
        }
        const auto &message = static_cast<const cMessage &>(event);
        uint32_t source = m_modules.LpOf(message.getSenderModuleId());
        if (source != lp && source != NO_LP) {
            links_note(&m_recorder->links, source, lp,
                       TickOf(event.getArrivalTime() - message.getSendingTime()));
            Inspect(message, source, lp);
        }
        if (recorder_advance_sampled(m_recorder, lp, now, &m_usual[lp]))
            recorder_set_origin(m_recorder,
                                {CauseOf(message), source, TickOf(message.getSendingTime())});
    }

    bool IsOpen() const
    {
        return m_recorder;
    }

    bool IsStopped() const
    {
        return m_recorder->stopped;
    }

    // The module whose code is running reaches for another.
    void Reach(const char *kind, const cComponent *other)
    {
        const cComponent *own = m_simulation.getContext();
        if (own && other && own != other && AreApart(own->getId(), other->getId()))
            obstacles_add(m_recorder ? &m_recorder->obstacles : &m_early, kind,
                          other->getClassName(), "", m_modules.LpOf(own), m_modules.LpOf(other));
    }

    void Expect(const cModule *parent)
    {
        Reach("call", parent);
        m_modules.Expect(parent);
    }

    // Null messages go on for ever when the events have run out.
    void Close(bool complete)
    {
        bool ranOut = m_recorder && complete && !m_recorder->planned_end && !m_recorder->stopped &&
                      m_simulation.getFES()->isEmpty();
        for (uint32_t lp = 1; ranOut && lp < m_recorder->lps.count; lp++)
            obstacles_add(&m_recorder->obstacles, "no_end", "", "", 0, lp);
        recorder_close(m_recorder, complete);
    }

  private:
    static bool IsLimit(const cEvent &event)
    {
        return !event.isMessage() && event.isName("endsimulation");
    }

    bool AreApart(int first, int second) const
    {
        uint32_t node[] = {m_survey.NodeOf(first), m_survey.NodeOf(second)};
        return node[0] != node[1] && node[0] != NO_LP && node[1] != NO_LP;
    }

    void Inspect(const cMessage &message, uint32_t source, uint32_t target)
    {
        if (!AreApart(message.getSenderModuleId(), message.getArrivalModuleId()))
            return;
        bool direct = message.getSenderGateId() < 0;
        const char *fault = direct ? "" : m_packing.Fault(message);
        if (fault && !links_get(&m_recorder->obstacles.ties, source, target))
            obstacles_add(&m_recorder->obstacles, direct ? "send_direct" : "packing",
                          message.getClassName(), fault, source, target);
    }

    // OMNeT++ numbers the events of no LP too.
    uint64_t CauseOf(const cMessage &message) const
    {
        eventnumber_t cause = std::max<eventnumber_t>(message.getPreviousEventNumber(), 0);
        auto shared = std::lower_bound(m_shared.begin(), m_shared.end(), cause);
        if (shared != m_shared.end() && *shared == cause)
            return 0;
        return static_cast<uint64_t>(cause - (shared - m_shared.begin()));
    }

    cSimulation &m_simulation;
    Recorder *m_recorder = nullptr;
    Lps m_lps = {};
    Links m_links = {};
    Obstacles m_early = {}; // from the modules' initialize()
    Modules m_modules;
    Survey m_survey;
    Packing m_packing;
    std::vector<UsualCost> m_usual; // by LP
    std::vector<eventnumber_t> m_shared;
};

Recording *g_recording;

void EndRecording(bool complete)
{
    if (g_recording)
        g_recording->Close(complete);
    delete std::exchange(g_recording, nullptr);
}

// On ranks, a module of another rank is only a placeholder.
EPHOLD_HOOK(void, SetUp, "_ZN7omnetpp11cSimulation12setupNetworkEPNS_11cModuleTypeE",
            cSimulation *simulation, cModuleType *network)
{
    setup_enter(SETUP_DIVIDED);
    RealSetUp(simulation, network);
}

EPHOLD_HOOK(void, Initialize, EPHOLD_INITIALIZE, cSimulation *simulation)
{
    session_hide_from_children();
    g_recording = new Recording(*simulation);
    RealInitialize(simulation);
}

EPHOLD_HOOK(void, Execute, EPHOLD_EXECUTE, cSimulation *simulation, cEvent *event)
{
    if (g_recording && !g_recording->IsOpen() && !g_recording->Open())
        EndRecording(false);
    if (g_recording)
        g_recording->Begin(*event);
    RealExecute(simulation, event);
    if (g_recording && g_recording->IsStopped())
        throw cTerminationException("The recording has ended");
}

EPHOLD_HOOK(void, Finish, EPHOLD_FINISH, cSimulation *simulation)
{
    EndRecording(true);
    RealFinish(simulation);
}

// A run that fails has no finish.
EPHOLD_HOOK(void, Delete, EPHOLD_DELETE, cSimulation *simulation)
{
    EndRecording(false);
    RealDelete(simulation);
}

EPHOLD_HOOK(bool, IsLocal, EPHOLD_IS_LOCAL, cEnvir *envir, cModule *parent, const char *name,
            int index)
{
    if (g_recording)
        g_recording->Expect(parent);
    return RealIsLocal(envir, parent, name, index);
}

EPHOLD_HOOK(void, EnterMethod, "_ZN7omnetpp26cMethodCallContextSwitcherC1EPKNS_10cComponentE",
            void *switcher, const cComponent *callee)
{
    if (g_recording)
        g_recording->Reach("call", callee);
    RealEnterMethod(switcher, callee);
}

// Whoever looks a module up goes on to call it, with Enter_Method or without.
EPHOLD_HOOK(cModule *, FindByPath, "_ZNK7omnetpp7cModule18doFindModuleByPathEPKc",
            const cModule *module, const char *path)
{
    cModule *found = RealFindByPath(module, path);
    if (g_recording)
        g_recording->Reach("lookup", found);
    return found;
}

} // namespace ephold
