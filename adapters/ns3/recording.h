// The two files of one simulation: its executed events, and its links.
#ifndef EPHOLD_NS3_RECORDING_H
#define EPHOLD_NS3_RECORDING_H

#define EPHOLD_INTEGER_TIME
#include "../ephold_trace.h"
#include "links.h"

#include "ns3/event-id.h"

#include <string>
#include <unordered_map>
#include <vector>

namespace ephold
{

class Recording
{
  public:
    // Makes the files appear, if the simulation ever ran.
    ~Recording();

    // These two run on an event's clock, so they only take a note for later.
    void Scheduled(uint32_t uid)
    {
        m_scheduled.push_back(uid);
    }
    void Removed(uint32_t uid)
    {
        m_removed.push_back(uid);
    }

    // Around each Simulator::Run.
    void Resume();
    void Pause();

    // Ends the running event, and begins this one.
    void Execute(const ns3::EventId &event);

  private:
    void Open();
    void EndEvent();
    EpholdOrigin TakeOrigin(uint32_t uid);

    std::string m_linksPath; // empty until the first run
    ns3::Time::Unit m_unit = ns3::Time::NS;
    EpholdTrace m_trace = {};
    Links m_links;
    EpholdTime m_now = 0;
    uint64_t m_nodeless = 0; // events that ran in no node's context
    std::vector<uint32_t> m_scheduled, m_removed;
    std::unordered_map<uint32_t, EpholdOrigin> m_pending; // by uid
};

} // namespace ephold

#endif
