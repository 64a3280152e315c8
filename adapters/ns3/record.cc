// Loading this library makes ns-3 use its default simulator with a recorder attached. The model
// keeps the scheduler that it chose, so its events run in the same order.
#include "model.h"

extern "C" {
#include "../core/origins.h"
}

#include "ns3/default-simulator-impl.h"
#include "ns3/event-id.h"
#include "ns3/event-impl.h"
#include "ns3/object-factory.h"
#include "ns3/scheduler.h"

#include <algorithm>
#include <cstdlib>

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

// Only the scheduler sees the uid of every new event.
class NotingScheduler : public ns3::Scheduler
{
  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId id =
            ns3::TypeId("ephold::NotingScheduler")
                .SetParent<ns3::Scheduler>()
                .AddConstructor<NotingScheduler>()
                .AddAttribute("Queue", "The scheduler that the model chose.",
                              ns3::ObjectFactoryValue(ns3::ObjectFactory("ns3::MapScheduler")),
                              ns3::MakeObjectFactoryAccessor(&NotingScheduler::SetQueue),
                              ns3::MakeObjectFactoryChecker());
        return id;
    }

    void Insert(const Event &event) override
    {
        if (g_recording.recorder)
            Note(event.key);
        m_queue->Insert(event);
    }

    void Remove(const Event &event) override
    {
        m_queue->Remove(event);
    }

    bool IsEmpty() const override
    {
        return m_queue->IsEmpty();
    }

    Event PeekNext() const override
    {
        return m_queue->PeekNext();
    }

    Event RemoveNext() override
    {
        return m_queue->RemoveNext();
    }

    static Clock &ModelClock()
    {
        static Clock clock;
        return clock;
    }

  private:
    static void Note(const EventKey &key)
    {
        Origin origin = recorder_origin(g_recording.recorder);
        Tick due = ModelClock().TickOf(key.m_ts);
        g_recording.latest = g_recording.Number(key.m_uid);
        origins_add(&g_recording.origins, g_recording.latest, due, origin);
        if (origin.source == key.m_context || origin.source == NO_LP)
            return;
        uint32_t target = g_recording.LpOf(key.m_context);
        if (target != SHARED_LP)
            links_note(&g_recording.recorder->links, origin.source, target, due - origin.sent);
    }

    void SetQueue(const ns3::ObjectFactory &factory)
    {
        m_queue = factory.Create<ns3::Scheduler>();
    }

    ns3::Ptr<ns3::Scheduler> m_queue;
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
        ns3::ObjectFactory noting;
        noting.SetTypeId(NotingScheduler::GetTypeId());
        noting.Set("Queue", ns3::ObjectFactoryValue(queue));
        Base::SetScheduler(noting);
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
        Clock &clock = NotingScheduler::ModelClock();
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
                             NotingScheduler::ModelClock().TickOf(event.GetTs())))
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

} // namespace ephold
