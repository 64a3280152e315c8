// Loading this library runs an unchanged model under a plan, on ns-3's own distributed simulator,
// or else times its sequential run.
//
// Every rank builds the whole model. A node gets its system id as it joins the NodeList, and the
// events of other ranks' nodes are dropped as they are scheduled.
#include "run.h"

#include "forwarding.h"
#include "model.h"
#include "scheduler.h"

#include "ns3/event-impl.h"
#include "ns3/mpi-interface.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <mpi.h>
#include <typeinfo>
#include <unistd.h>
#include <utility>
#include <vector>

namespace ephold
{

Run g_run;

namespace
{

const char *const SIMULATOR_NAME = "ephold::PlannedSimulator";

bool UsesNullMessages()
{
    return g_run.plan && session_text("EPHOLD_NULL_MESSAGES");
}

const char *EngineName()
{
    return !g_run.plan          ? "ns3::DefaultSimulatorImpl"
           : UsesNullMessages() ? "ns3::NullMessageSimulatorImpl"
                                : "ns3::DistributedSimulatorImpl";
}

// Counts each node's events in a trial. Those for packets from other ranks, and for null messages,
// are told by their types.
struct Counting {
    static constexpr const char *NAME = "ephold::CountingScheduler";
    static inline const std::type_info *arrival, *nullMessage;
    static inline std::vector<uint64_t> latest; // by node: the time of its last event
    static inline uint64_t end = UINT64_MAX;

    static void Inserted(const ns3::Scheduler::Event &event)
    {
        if (g_run.sending)
            nullMessage = &typeid(*event.impl);
        else if (g_run.meter.phase == PHASE_MESSAGES)
            arrival = &typeid(*event.impl);
    }

    static void Taken(const ns3::Scheduler::Event &event)
    {
        uint32_t node = event.key.m_context;
        if (!g_run.running)
            return;
        meter_enter(&g_run.meter, PHASE_WORK);
        if (node >= latest.size() || event.key.m_ts >= end || &typeid(*event.impl) == nullMessage)
            return;
        meter_count(&g_run.meter, node);
        g_run.meter.simultaneous +=
            latest[node] == event.key.m_ts && &typeid(*event.impl) == arrival;
        latest[node] = event.key.m_ts;
    }
};

// The node is still being constructed, so that it does not know its attributes by name yet.
void PlaceNode(uint32_t id)
{
    lps_add(&g_run.nodes, id);
    if (!g_run.plan)
        return;
    ns3::TypeId::AttributeInformation attribute;
    ns3::Node::GetTypeId().LookupAttributeByName("SystemId", &attribute);
    attribute.accessor->Set(ns3::PeekPointer(ns3::NodeList::GetNode(id)),
                            ns3::UintegerValue(plan_processor(g_run.plan, id, nullptr)));
}

void CheckModel(const Clock &clock)
{
    Links links = {};
    TickScale scale = clock.Scale();
    Survey(clock, &g_run.nodes, &links);
    if (g_run.nodes.count != g_run.plan->lps.count)
        session_refuse("the model no longer matches the recording: it has %u nodes, and had %u; "
                       "record it again, with the arguments that you launch it with",
                       g_run.nodes.count, g_run.plan->lps.count);
    plan_check(g_run.plan, &g_run.nodes, &links, &scale);
    links_free(&links);
}

// A trial needs nothing of what the model does after its run.
void EndTrial()
{
    if (!g_run.meter.active)
        return;
    meter_close(&g_run.meter, g_run.rank, &g_run.nodes);
    if (g_run.plan)
        MPI_Finalize();
    fflush(nullptr);
    _exit(EXIT_SUCCESS);
}

class PlannedSimulator : public ForwardingSimulator
{
    using Base = ForwardingSimulator;

  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId id = ns3::TypeId(SIMULATOR_NAME)
                                    .SetParent<ns3::SimulatorImpl>()
                                    .AddConstructor<PlannedSimulator>();
        return id;
    }

    PlannedSimulator() : Base(EngineName())
    {
    }

    void SetScheduler(ns3::ObjectFactory queue) override
    {
        Base::SetScheduler(session_text("EPHOLD_METER") ? WatchedScheduler<Counting>::Around(queue)
                                                        : queue);
    }

    void ScheduleWithContext(uint32_t context, const ns3::Time &delay,
                             ns3::EventImpl *event) override
    {
        if (context == g_run.nodes.count && context < ns3::NodeList::GetNNodes())
            PlaceNode(context);
        if (!g_run.IsForeign(context))
            return Base::ScheduleWithContext(context, delay, event);
        if (g_run.running && GetContext() < g_run.nodes.count)
            session_refuse(
                "at %g s, node %u schedules an event at node %u, on another rank and over no "
                "point-to-point link; record beyond that time, so that the plan keeps them "
                "together",
                Now().GetSeconds(), GetContext(), context);
        event->Unref();
    }

    void Stop() override
    {
        bool byNode = g_run.running && GetContext() < g_run.nodes.count;
        if (byNode && UsesNullMessages())
            session_refuse(
                "node %u stops the run, which null messages cannot pass on; use --sync yawns",
                GetContext());
        g_run.stoppedByNode = g_run.stoppedByNode || byNode;
        Base::Stop();
    }

    StopResult Stop(const ns3::Time &delay) override
    {
        m_willStop = true;
        return Base::Stop(delay);
    }

    void Run() override
    {
        if (!m_ran)
            Begin();
        if (g_run.plan && g_run.meter.active)
            MPI_Barrier(MPI_COMM_WORLD);
        meter_enter(&g_run.meter, PHASE_WORK);
        g_run.stoppedByNode = false;
        g_run.running = true;
        Base::Run();
        g_run.running = false;
        meter_enter(&g_run.meter, PHASE_OFF);
        if (static_cast<uint64_t>(Now().GetTimeStep()) >= Counting::end)
            EndTrial();
    }

    void Destroy() override
    {
        EndTrial();
        Base::Destroy();
    }

  private:
    // Null messages keep the queues from ever being empty, so such a run needs a time to stop at.
    void Begin()
    {
        static bool begun = false;
        Clock clock;
        TickScale scale = clock.Scale();
        if (std::exchange(begun, true))
            session_refuse("the model begins a second simulation, which the plan is not for; "
                           "launch one at a time");
        m_ran = true;
        if (g_run.plan)
            CheckModel(clock);
        Tick end = session_end(&scale);
        if (end == INT64_MAX && UsesNullMessages() && !m_willStop)
            session_refuse(
                "the model has no Simulator::Stop, so under null messages it would never end; "
                "pass --end, or use --sync yawns");
        if (end != INT64_MAX) {
            Counting::end = clock.TimeOf(end).GetTimeStep();
            Base::Stop(clock.TimeOf(end) - Now());
        }
        Counting::latest.assign(g_run.nodes.count, UINT64_MAX);
        meter_open(&g_run.meter);
        g_run.meter.in_rounds = g_run.plan && !UsesNullMessages();
    }

    bool m_ran = false;
    bool m_willStop = false;
};

struct Installation {
    Installation() noexcept
    {
        session_hide_from_children();
        g_run.plan = plan_get();
        if (g_run.plan) {
            ns3::GlobalValue::Bind(SIMULATOR_SETTING, ns3::StringValue(EngineName()));
            ns3::MpiInterface::Enable(nullptr, nullptr);
            g_run.rank = ns3::MpiInterface::GetSystemId();
        }
        if (g_run.plan && ns3::MpiInterface::GetSize() != g_run.plan->processors)
            session_refuse(
                "the plan is for %u ranks, but MPI joined %u; use the launcher of the MPI that "
                "ns-3 was built with",
                g_run.plan->processors, ns3::MpiInterface::GetSize());
        PlannedSimulator::GetTypeId();
        ns3::GlobalValue::Bind(SIMULATOR_SETTING, ns3::StringValue(SIMULATOR_NAME));
    }

    // A rank that exits in mid-run must not wait for the others.
    ~Installation()
    {
        if (g_run.running || getpid() != m_process)
            return;
        EndTrial();
        fflush(nullptr);
        if (g_run.plan)
            ns3::MpiInterface::Disable();
    }

    pid_t m_process = getpid();
} g_installation;

} // namespace

} // namespace ephold
