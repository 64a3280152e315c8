// An ns-3 model as the core sees it. An event's LP is its context, which ns-3 sets to a node's id.
#ifndef EPHOLD_NS3_MODEL_H
#define EPHOLD_NS3_MODEL_H

extern "C" {
#include "../core/links.h"
}

#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/global-value.h"
#include "ns3/net-device.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/string.h"

namespace ephold
{

const char *const SIMULATOR_SETTING = "SimulatorImplementationType";

// Ticks are ns, or ps if the model's resolution is finer.
class Clock
{
  public:
    Clock()
        : m_unit(ns3::Time::GetResolution() > ns3::Time::NS ? ns3::Time::PS : ns3::Time::NS),
          m_native(ns3::Time::GetResolution() == m_unit)
    {
    }

    TickScale Scale() const
    {
        return {m_unit == ns3::Time::PS ? "ps" : "ns", false};
    }

    Tick TickOf(uint64_t step) const
    {
        return m_native ? static_cast<Tick>(step) : ns3::TimeStep(step).ToInteger(m_unit);
    }

    ns3::Time TimeOf(Tick tick) const
    {
        return ns3::Time::FromInteger(tick, m_unit);
    }

  private:
    ns3::Time::Unit m_unit;
    bool m_native;
};

// Adds the nodes and the channels that exist now. ns-3's MPI module carries only packets on
// point-to-point links, so any other channel is a tie: a star from its first node keeps it whole.
// The type is told by name, so that the point-to-point module need not be built.
inline void Survey(const Clock &clock, Lps *lps, Links *links)
{
    while (lps->count < ns3::NodeList::GetNNodes())
        lps_add(lps, lps->count);
    for (auto each = ns3::ChannelList::Begin(); each != ns3::ChannelList::End(); ++each) {
        const ns3::Channel &channel = **each;
        std::string type = channel.GetInstanceTypeId().GetName();
        bool tied = type != "ns3::PointToPointChannel" && type != "ns3::PointToPointRemoteChannel";
        ns3::TimeValue given;
        Tick delay = channel.GetAttributeFailSafe("Delay", given)
                         ? clock.TickOf(given.Get().GetTimeStep())
                         : 0;
        uint32_t first = NO_LP;
        for (std::size_t i = 0, count = channel.GetNDevices(); i < count; i++) {
            ns3::Ptr<ns3::NetDevice> device = channel.GetDevice(i);
            if (!device || !device->GetNode())
                continue;
            uint32_t node = device->GetNode()->GetId();
            first = first == NO_LP ? node : first;
            links_state(links, first, node, delay, tied);
            links_state(links, node, first, delay, tied);
        }
    }
}

// The simulator that the model will get.
inline std::string ChosenSimulator()
{
    ns3::StringValue chosen;
    ns3::GlobalValue::GetValueByName(SIMULATOR_SETTING, chosen);
    return chosen.Get();
}

} // namespace ephold

#endif
