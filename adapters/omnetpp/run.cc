// Building on each rank the modules that the plan gives it, and metering a trial. All that null
// messages take counts as waiting.
#include "modules.h"

extern "C" {
#include "../core/meter.h"
#include "../core/plan.h"
}

#include <string>
#include <unordered_map>
#include <utility>

namespace ephold
{

// A compound module is built wherever one of its LPs is.
class Placement
{
  public:
    explicit Placement(const Plan &plan) : m_plan(plan)
    {
        for (uint32_t lp = 0; lp < plan.lps.count; lp++) {
            bool local = plan.processor[lp] == static_cast<uint32_t>(getEnvir()->getParsimProcId());
            m_localLps += local;
            for (std::string path = plan.lps.name[lp]; path.find('.') != std::string::npos;
                 path.resize(path.rfind('.')))
                m_local[path] |= local;
        }
    }

    bool IsLocal(const cModule &parent, const char *name, int index) const
    {
        std::string path = parent.getFullPath() + "." + name +
                           (index < 0 ? "" : "[" + std::to_string(index) + "]");
        auto known = m_local.find(path);
        return known != m_local.end()
                   ? known->second
                   : plan_processor(&m_plan, plan_key(path.c_str()), path.c_str());
    }

    // OMNeT++ finds the lookaheads for itself, so a delay that has changed does no harm.
    void Check(const Lps &built) const
    {
        if (built.count != m_localLps)
            session_refuse(
                "the model no longer matches the recording: it has %u modules on a rank "
                "that was to have %u; record it again, with the arguments that you launch it with",
                built.count, m_localLps);
    }

  private:
    const Plan &m_plan;
    std::unordered_map<std::string, bool> m_local; // by path
    uint32_t m_localLps = 0;
};

const Placement *PlacementOfRank()
{
    static const Placement *placement = plan_get() ? new Placement(*plan_get()) : nullptr;
    return placement;
}

Meter g_meter;
Lps g_lps;
Modules *g_modules; // from a run's initialisation to its finish

// Sets the phase for a while.
class During
{
  public:
    explicit During(Phase phase) : m_before(g_meter.phase)
    {
        meter_enter(&g_meter, phase);
    }

    ~During()
    {
        meter_enter(&g_meter, m_before);
    }

  private:
    Phase m_before;
};

EPHOLD_HOOK(bool, IsLocal, EPHOLD_IS_LOCAL, cEnvir *envir, cModule *parent, const char *name,
            int index)
{
    if (g_modules)
        g_modules->Expect(parent);
    if (!PlacementOfRank())
        return RealIsLocal(envir, parent, name, index);
    return g_modules || !parent || PlacementOfRank()->IsLocal(*parent, name, index);
}

EPHOLD_HOOK(void, Initialize, EPHOLD_INITIALIZE, cSimulation *simulation)
{
    static int runs;
    double end = session_number("EPHOLD_END_SECONDS", 0);
    session_hide_from_children();
    if (session_text("EPHOLD_END"))
        session_refuse("--end has no unit, but the model's times have one; write it as in 10s");
    if (runs++ && session_text("EPHOLD_METER"))
        throw cRuntimeError("A trial is of one run");
    lps_free(&g_lps);
    g_modules = new Modules(*simulation, g_lps);
    if (PlacementOfRank())
        PlacementOfRank()->Check(g_lps);
    if (end > 0)
        simulation->setSimulationTimeLimit(end);
    RealInitialize(simulation);
    meter_open(&g_meter);
    meter_enter(&g_meter, PHASE_WORK);
}

EPHOLD_HOOK(void, Execute, EPHOLD_EXECUTE, cSimulation *simulation, cEvent *event)
{
    uint32_t lp = g_meter.active ? g_modules->TargetOf(*event) : NO_LP;
    if (lp != NO_LP)
        meter_count(&g_meter, lp);
    RealExecute(simulation, event);
}

EPHOLD_HOOK(void, Finish, EPHOLD_FINISH, cSimulation *simulation)
{
    meter_close(&g_meter, static_cast<uint32_t>(getEnvir()->getParsimProcId()), &g_lps);
    RealFinish(simulation);
}

EPHOLD_HOOK(void, Delete, EPHOLD_DELETE, cSimulation *simulation)
{
    RealDelete(simulation);
    delete std::exchange(g_modules, nullptr);
}

#define PROTOCOL "_ZN7omnetpp20cNullMessageProtocol"

EPHOLD_HOOK(void, Send, PROTOCOL "22processOutgoingMessageEPNS_8cMessageERKNS_11SendOptionsEiiiPv",
            void *protocol, cMessage *message, const SendOptions &options, int rank, int module,
            int gate, void *data)
{
    During during(PHASE_MESSAGES);
    g_meter.messages++;
    RealSend(protocol, message, options, rank, module, gate, data);
}

EPHOLD_HOOK(void, SendNull, PROTOCOL "15sendNullMessageEiNS_7SimTimeE", void *protocol, int rank,
            SimTime now) // NOLINT(performance-unnecessary-value-param)
{
    During during(PHASE_WAIT);
    g_meter.null_messages++;
    RealSendNull(protocol, rank, now);
}

// The phase lasts until the next buffer has been fetched, which on the whole is as good.
EPHOLD_HOOK(void, Unpack, PROTOCOL "21processReceivedBufferEPNS_11cCommBufferEii", void *protocol,
            cCommBuffer *buffer, int tag, int rank)
{
    const int nullMessage = 1003; // from src/sim/parsim/messagetags.h
    meter_enter(&g_meter, tag == nullMessage ? PHASE_WAIT : PHASE_MESSAGES);
    RealUnpack(protocol, buffer, tag, rank);
}

EPHOLD_HOOK(bool, Receive, "_ZN7omnetpp19cParsimProtocolBase15receiveBlockingEv", void *protocol)
{
    During during(PHASE_WAIT);
    return RealReceive(protocol);
}

// It sleeps for a second before MPI_Finalize, which a trial can do without.
EPHOLD_HOOK(void, Shutdown, "_ZN7omnetpp18cMPICommunications8shutdownEv", void *communications)
{
    if (session_text("EPHOLD_METER"))
        reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "MPI_Finalize"))();
    else
        RealShutdown(communications);
}

} // namespace ephold
