// Loading this library makes ns-3 use its default simulator with a Recording attached. The model
// keeps the scheduler that it chose, so its events run in the same order.
#include "recording.h"

#include "ns3/default-simulator-impl.h"
#include "ns3/global-value.h"
#include "ns3/object-factory.h"
#include "ns3/scheduler.h"
#include "ns3/string.h"

#include <memory>

namespace ephold
{
namespace
{

const char *const SIMULATOR_SETTING = "SimulatorImplementationType";
const char *const SIMULATOR_NAME = "ephold::RecordingSimulator";

// ns-3 has one simulator at a time. A model that never destroys it gets its files on exit.
std::unique_ptr<Recording> g_recording;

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
        if (g_recording)
            g_recording->Scheduled(event.key.m_uid);
        m_queue->Insert(event);
    }
    void Remove(const Event &event) override
    {
        if (g_recording)
            g_recording->Removed(event.key.m_uid);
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

  private:
    void SetQueue(const ns3::ObjectFactory &factory)
    {
        m_queue = factory.Create<ns3::Scheduler>();
    }

    ns3::Ptr<ns3::Scheduler> m_queue;
};

class RecordingSimulator : public ns3::DefaultSimulatorImpl
{
  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId id = ns3::TypeId(SIMULATOR_NAME)
                                    .SetParent<ns3::DefaultSimulatorImpl>()
                                    .AddConstructor<RecordingSimulator>();
        return id;
    }
    RecordingSimulator()
    {
        g_recording = std::make_unique<Recording>();
    }
    void SetScheduler(ns3::ObjectFactory queue) override
    {
        ns3::ObjectFactory noting;
        noting.SetTypeId(NotingScheduler::GetTypeId());
        noting.Set("Queue", ns3::ObjectFactoryValue(queue));
        DefaultSimulatorImpl::SetScheduler(noting);
    }
    void Run() override
    {
        g_recording->Resume();
        DefaultSimulatorImpl::Run();
        g_recording->Pause();
    }
    void PreEventHook(const ns3::EventId &event) override
    {
        g_recording->Execute(event);
    }
    void Destroy() override
    {
        g_recording.reset();
        DefaultSimulatorImpl::Destroy();
    }
};

struct Installation {
    Installation() noexcept
    {
        RecordingSimulator::GetTypeId();
        ns3::GlobalValue::Bind(SIMULATOR_SETTING, ns3::StringValue(SIMULATOR_NAME));
    }
    ~Installation()
    {
        ns3::StringValue chosen;
        ns3::GlobalValue::GetValueByName(SIMULATOR_SETTING, chosen);
        if (chosen.Get() != SIMULATOR_NAME)
            fprintf(stderr,
                    "ephold recorder: the model chose %s, which is not recorded; leave %s unset\n",
                    chosen.Get().c_str(), SIMULATOR_SETTING);
    }
} g_installation;

} // namespace
} // namespace ephold
