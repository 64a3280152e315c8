// The scheduler that the model chose, with a `Watcher` that sees each event go in and come out.
#ifndef EPHOLD_NS3_SCHEDULER_H
#define EPHOLD_NS3_SCHEDULER_H

#include "ns3/object-factory.h"
#include "ns3/scheduler.h"

namespace ephold
{

template <typename Watcher> class WatchedScheduler : public ns3::Scheduler
{
  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId id =
            ns3::TypeId(Watcher::NAME)
                .template SetParent<ns3::Scheduler>()
                .template AddConstructor<WatchedScheduler>()
                .AddAttribute("Queue", "The scheduler that the model chose.",
                              ns3::ObjectFactoryValue(ns3::ObjectFactory("ns3::MapScheduler")),
                              ns3::MakeObjectFactoryAccessor(&WatchedScheduler::SetQueue),
                              ns3::MakeObjectFactoryChecker());
        return id;
    }

    static ns3::ObjectFactory Around(const ns3::ObjectFactory &queue)
    {
        ns3::ObjectFactory watched;
        watched.SetTypeId(GetTypeId());
        watched.Set("Queue", ns3::ObjectFactoryValue(queue));
        return watched;
    }

    void Insert(const Event &event) override
    {
        Watcher::Inserted(event);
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
        Event event = m_queue->RemoveNext();
        Watcher::Taken(event);
        return event;
    }

  private:
    void SetQueue(const ns3::ObjectFactory &factory)
    {
        m_queue = factory.Create<ns3::Scheduler>();
    }

    ns3::Ptr<ns3::Scheduler> m_queue;
};

} // namespace ephold

#endif
