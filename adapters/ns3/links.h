// The links between ns-3's nodes, and which of them a distributed run may cut.
#ifndef EPHOLD_NS3_LINKS_H
#define EPHOLD_NS3_LINKS_H

#include "ns3/channel.h"
#include "ns3/nstime.h"

#include <cstdio>
#include <map>

namespace ephold
{

class Links
{
  public:
    // Adds the nodes and channels that exist now. A pair keeps the least delay that it ever had.
    void Survey(ns3::Time::Unit unit);

    // Notes an event between two nodes, `increment` after its cause.
    void NoteEvent(uint32_t source, uint32_t target, int64_t increment);

    // Writes source,target,delay,cut rows, each link in both directions.
    void Write(FILE *stream, const char *unit);

  private:
    using Pair = std::pair<uint32_t, uint32_t>; // the lower id first

    struct Link {
        int64_t delay;
        bool tied;
    };

    void Add(uint32_t a, uint32_t b, Link link);
    void AddChannel(const ns3::Channel &channel, ns3::Time::Unit unit);
    void TieStrayEvents();

    uint32_t m_nodes = 0;
    std::map<Pair, Link> m_links;
    std::map<Pair, int64_t> m_leastIncrement;
};

} // namespace ephold

#endif
