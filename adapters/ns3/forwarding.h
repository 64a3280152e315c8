// ns-3 installs no header for its distributed simulators, so they cannot be derived from. This
// simulator holds one of any type, and passes every call on to it.
#ifndef EPHOLD_NS3_FORWARDING_H
#define EPHOLD_NS3_FORWARDING_H

#include "ns3/object-factory.h"
#include "ns3/simulator-impl.h"

namespace ephold
{

class ForwardingSimulator : public ns3::SimulatorImpl
{
  public:
    // Later releases return the event.
    using StopResult =
        decltype(std::declval<ns3::SimulatorImpl &>().Stop(std::declval<ns3::Time>()));

    explicit ForwardingSimulator(const char *engine)
        : m_engine(ns3::ObjectFactory(engine).Create<ns3::SimulatorImpl>())
    {
    }

    void Destroy() override
    {
        m_engine->Destroy();
    }

    bool IsFinished() const override
    {
        return m_engine->IsFinished();
    }

    void Stop() override
    {
        m_engine->Stop();
    }

    StopResult Stop(const ns3::Time &delay) override
    {
        return m_engine->Stop(delay);
    }

    ns3::EventId Schedule(const ns3::Time &delay, ns3::EventImpl *event) override
    {
        return m_engine->Schedule(delay, event);
    }

    void ScheduleWithContext(uint32_t context, const ns3::Time &delay,
                             ns3::EventImpl *event) override
    {
        m_engine->ScheduleWithContext(context, delay, event);
    }

    ns3::EventId ScheduleNow(ns3::EventImpl *event) override
    {
        return m_engine->ScheduleNow(event);
    }

    ns3::EventId ScheduleDestroy(ns3::EventImpl *event) override
    {
        return m_engine->ScheduleDestroy(event);
    }

    void Remove(const ns3::EventId &id) override
    {
        m_engine->Remove(id);
    }

    void Cancel(const ns3::EventId &id) override
    {
        m_engine->Cancel(id);
    }

    bool IsExpired(const ns3::EventId &id) const override
    {
        return m_engine->IsExpired(id);
    }

    ns3::Time GetDelayLeft(const ns3::EventId &id) const override
    {
        return m_engine->GetDelayLeft(id);
    }

    void Run() override
    {
        m_engine->Run();
    }

    void SetScheduler(ns3::ObjectFactory queue) override
    {
        m_engine->SetScheduler(queue);
    }

    ns3::Time Now() const override
    {
        return m_engine->Now();
    }

    ns3::Time GetMaximumSimulationTime() const override
    {
        return m_engine->GetMaximumSimulationTime();
    }

    uint32_t GetSystemId() const override
    {
        return m_engine->GetSystemId();
    }

    uint32_t GetContext() const override
    {
        return m_engine->GetContext();
    }

    uint64_t GetEventCount() const override
    {
        return m_engine->GetEventCount();
    }

  private:
    ns3::Ptr<ns3::SimulatorImpl> m_engine;
};

} // namespace ephold

#endif
