// Loading this library makes ns-3 use its default simulator with a recorder attached. The model
// keeps the scheduler that it chose, so its events run in the same order.
#include "model.h"
#include "scheduler.h"

extern "C" {
#include "../core/origins.h"
}

#include "ns3/default-simulator-impl.h"
#include "ns3/event-id.h"
#include "ns3/event-impl.h"

#include <algorithm>
#include <cstdlib>
#include <dlfcn.h>

namespace ephold
{

namespace
{

const char *const SIMULATOR_NAME = "ephold::RecordingSimulator";

// ns-3 has one simulator at a time. A model that never destroys it gets its files on exit.
struct Recording {
    Recorder *recorder; // from the first Simulator::Run on
    Origins origins;
    uint64_t latest; // the last uid, which goes on counting where ns-3's 32 bits wrap round
    bool running;

    uint64_t Number(uint32_t uid) const
    {
        return latest + static_cast<int32_t>(uid - static_cast<uint32_t>(latest));
    }

    // SHARED_LP for a context that is no node.
    uint32_t LpOf(uint32_t context) const
    {
        if (context >= recorder->lps.count && context != UINT32_MAX)
            while (recorder->lps.count < ns3::NodeList::GetNNodes())
                lps_add(&recorder->lps, recorder->lps.count);
        return context < recorder->lps.count ? context : SHARED_LP;
    }

    void Close()
    {
        recorder_close(recorder, !running);
        origins_free(&origins);
        *this = {};
    }
} g_recording;

// It is first asked for once the model has chosen its resolution.
const Clock &ModelClock()
{
    static const Clock clock;
    return clock;
}

// Only the scheduler sees the uid of every new event.
struct Noting {
    static constexpr const char *NAME = "ephold::NotingScheduler";

    static void Inserted(const ns3::Scheduler::Event &event)
    {
        if (!g_recording.recorder)
            return;
        Origin origin = recorder_origin(g_recording.recorder);
        Tick due = ModelClock().TickOf(event.key.m_ts);
        g_recording.latest = g_recording.Number(event.key.m_uid);
        origins_add(&g_recording.origins, g_recording.latest, due, origin);
        g_recording.recorder->adapter_bytes = g_recording.origins.capacity * sizeof(PendingOrigin);
        if (origin.source == event.key.m_context || origin.source == NO_LP)
            return;
        uint32_t target = g_recording.LpOf(event.key.m_context);
        if (target != SHARED_LP)
            links_note(&g_recording.recorder->links, origin.source, target, due - origin.sent);
    }

    static void Taken(const ns3::Scheduler::Event &)
    {
    }
};

class RecordingSimulator : public ns3::DefaultSimulatorImpl
{
    using Base = ns3::DefaultSimulatorImpl;

  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId id =
            ns3::TypeId(SIMULATOR_NAME).SetParent<Base>().AddConstructor<RecordingSimulator>();
        return id;
    }

    void SetScheduler(ns3::ObjectFactory queue) override
    {
        Base::SetScheduler(WatchedScheduler<Noting>::Around(queue));
    }

    using Base::Stop;

    auto Stop(const ns3::Time &delay) -> decltype(std::declval<Base>().Stop(delay)) override
    {
        m_plannedEnd = std::max(m_plannedEnd, (Now() + delay).GetTimeStep());
        return Base::Stop(delay);
    }

    // A model that runs again after we stopped it might wait for ever for its time to come.
    void Run() override
    {
        if (s_stopped)
            std::exit(EXIT_SUCCESS);
        const Clock &clock = ModelClock();
        if (!m_ran)
            g_recording.recorder = recorder_open(clock.Scale());
        m_ran = true;
        Recorder *recorder = g_recording.recorder;
        if (!recorder)
            return Base::Run();
        recorder->links_complete = true;
        recorder->planned_end = clock.TickOf(m_plannedEnd);
        Survey(clock, &recorder->lps, &recorder->links);
        g_recording.running = true;
        Base::Run();
        g_recording.running = false;
        recorder_pause(recorder);
        Survey(clock, &recorder->lps, &recorder->links);
    }

    // A cancelled event takes time and opens windows too. A trace by hand has never had them.
    void PreEventHook(const ns3::EventId &event) override
    {
        Recorder *recorder = g_recording.recorder;
        if (!recorder)
            return;
        if (recorder->by_hand && event.PeekEventImpl()->IsCancelled())
            return recorder_pause(recorder);
        if (recorder_advance(recorder, g_recording.LpOf(event.GetContext()),
                             ModelClock().TickOf(event.GetTs())))
            recorder_set_origin(
                recorder, origins_find(&g_recording.origins, g_recording.Number(event.GetUid())));
        if (recorder->stopped) {
            s_stopped = true;
            Stop();
        }
    }

    void Destroy() override
    {
        g_recording.Close();
        Base::Destroy();
    }

  private:
    static inline bool s_stopped = false;
    bool m_ran = false;
    int64_t m_plannedEnd = 0;
};

struct Installation {
    Installation() noexcept
    {
        session_hide_from_children();
        RecordingSimulator::GetTypeId();
        ns3::GlobalValue::Bind(SIMULATOR_SETTING, ns3::StringValue(SIMULATOR_NAME));
    }

    ~Installation()
    {
        g_recording.Close();
        if (ChosenSimulator() != SIMULATOR_NAME)
            fprintf(stderr,
                    "ephold recorder: the model chose %s, which is not recorded; leave %s unset\n",
                    ChosenSimulator().c_str(), SIMULATOR_SETTING);
    }
} g_installation;

} // namespace

// GlobalRouteManager::InitializeRoutes, which on ranks finds only the routes of a rank's own nodes.
#define EPHOLD_FIND_ROUTES "_ZN3ns318GlobalRouteManager16InitializeRoutesEv"
void FindRoutes() __asm__(EPHOLD_FIND_ROUTES);
void FindRoutes()
{
    setup_enter(SETUP_DIVIDED);
    reinterpret_cast<decltype(&FindRoutes)>(dlsym(RTLD_NEXT, EPHOLD_FIND_ROUTES))();
    setup_enter(SETUP_REPEATED);
}

} // namespace ephold
