// ns-3's MPI module carries only packets on point-to-point links. All else between nodes is a tie.
#include "links.h"

#include "ns3/channel-list.h"
#include "ns3/net-device.h"
#include "ns3/node-list.h"
#include "ns3/node.h"

#include <algorithm>
#include <cinttypes>
#include <numeric>
#include <vector>

namespace ephold
{

void Links::Add(uint32_t a, uint32_t b, Link link)
{
    if (a == b)
        return;
    Link &known = m_links.emplace(std::minmax(a, b), link).first->second;
    known = {std::min(known.delay, link.delay), known.tied || link.tied};
}

// A shared medium becomes a star from its first node, which is enough to keep it whole. The type
// is told by name, so that the point-to-point module need not be built.
void Links::AddChannel(const ns3::Channel &channel, ns3::Time::Unit unit)
{
    ns3::TimeValue delay;
    Link link = {channel.GetAttributeFailSafe("Delay", delay) ? delay.Get().ToInteger(unit) : 0,
                 channel.GetInstanceTypeId().GetName() != "ns3::PointToPointChannel"};
    std::vector<uint32_t> nodes;
    for (std::size_t i = 0, count = channel.GetNDevices(); i < count; i++) {
        ns3::Ptr<ns3::NetDevice> device = channel.GetDevice(i);
        if (device && device->GetNode())
            nodes.push_back(device->GetNode()->GetId());
    }
    for (uint32_t node : nodes)
        Add(nodes.front(), node, link);
}

void Links::Survey(ns3::Time::Unit unit)
{
    m_nodes = ns3::NodeList::GetNNodes();
    for (auto channel = ns3::ChannelList::Begin(); channel != ns3::ChannelList::End(); ++channel)
        AddChannel(**channel, unit);
}

void Links::NoteEvent(uint32_t source, uint32_t target, int64_t increment)
{
    int64_t &least = m_leastIncrement.emplace(std::minmax(source, target), increment).first->second;
    least = std::min(least, increment);
    m_nodes = std::max({m_nodes, source + 1, target + 1});
}

// An event that outran its link, or that had none, did not travel as a packet. It adds a tie,
// unless a medium or an earlier tie holds the two nodes together already.
void Links::TieStrayEvents()
{
    std::vector<uint32_t> parent(m_nodes);
    std::iota(parent.begin(), parent.end(), 0);
    auto root = [&parent](uint32_t node) {
        while (parent[node] != node)
            node = parent[node] = parent[parent[node]];
        return node;
    };
    auto join = [&](Pair pair) {
        uint32_t a = root(pair.first);
        uint32_t b = root(pair.second);
        parent[a] = b;
        return a != b;
    };
    for (const auto &[pair, link] : m_links)
        if (link.tied)
            join(pair);
    for (const auto &[pair, increment] : m_leastIncrement) {
        auto link = m_links.find(pair);
        if (link == m_links.end() ? join(pair) : increment < link->second.delay)
            Add(pair.first, pair.second, {increment, true});
    }
}

void Links::Write(FILE *stream, const char *unit)
{
    TieStrayEvents();
    std::vector<bool> linked(m_nodes);
    fprintf(stream, "source,target,delay_%s,cut\n", unit);
    for (const auto &[pair, link] : m_links) {
        for (auto [from, to] : {pair, Pair(pair.second, pair.first)}) {
            fprintf(stream, "%u,%u,%" PRId64 ",%s\n", from, to, link.delay,
                    link.tied ? "no" : "yes");
            linked[from] = true;
        }
    }
    // A self loop without a delay lists a node, and is no link.
    for (uint32_t node = 0; node < m_nodes; node++)
        if (!linked[node])
            fprintf(stream, "%u,%u,,\n", node, node);
}

} // namespace ephold
