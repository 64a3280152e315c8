// An ns-3 model whose load moves half-way through: a ring of 64 routers, on which UDP flows run
// between near neighbours, first in one half of the ring and then in the other.
//
// It prints the bytes that arrived, and with --log writes them to a file too.
#include "ns3/command-line.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <fstream>
#include <iostream>

using namespace ns3;

namespace
{

const char *const UDP = "ns3::UdpSocketFactory";

void Connect(const NodeContainer &nodes, uint32_t delay, const std::string &pcap)
{
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    for (uint32_t node = 0; node < nodes.GetN(); node++) {
        wire.SetChannelAttribute("Delay", TimeValue(NanoSeconds(1000 * delay + 7 * node)));
        addresses.Assign(wire.Install(nodes.Get(node), nodes.Get((node + 1) % nodes.GetN())));
        addresses.NewNetwork();
    }
    if (!pcap.empty())
        wire.EnablePcapAll(pcap);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
}

void StartFlow(const NodeContainer &nodes, uint32_t from, double seconds)
{
    Ptr<Node> to = nodes.Get((from + 1 + from % 3) % nodes.GetN());
    OnOffHelper source(UDP,
                       InetSocketAddress(to->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), 9));
    source.SetConstantRate(DataRate(10000000 + 1000003 * (from * 7 % 11)), 500);
    ApplicationContainer flow = source.Install(nodes.Get(from));
    double start = 2 * from < nodes.GetN() ? 0 : seconds / 2;
    flow.Start(Seconds(start) + NanoSeconds(1009UL * from));
    flow.Stop(Seconds(start + seconds / 2));
}

} // namespace

int main(int argc, char **argv)
{
    double seconds = 1;
    uint32_t count = 64;
    uint32_t delay = 500;
    int status = 0;
    std::string log;
    std::string pcap;
    CommandLine line;
    line.AddValue("seconds", "of virtual time", seconds);
    line.AddValue("nodes", "on the ring", count);
    line.AddValue("delay", "of a link, in us", delay);
    line.AddValue("log", "a file for the result", log);
    line.AddValue("pcap", "the prefix of a trace for each device", pcap);
    line.AddValue("status", "to exit with", status);
    line.Parse(argc, argv);

    NodeContainer nodes(count);
    InternetStackHelper().Install(nodes);
    Connect(nodes, delay, pcap);
    ApplicationContainer sinks =
        PacketSinkHelper(UDP, InetSocketAddress(Ipv4Address::GetAny(), 9)).Install(nodes);
    for (uint32_t node = 0; node < count; node++)
        StartFlow(nodes, node, seconds);
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    uint64_t bytes = 0;
    for (uint32_t node = 0; node < count; node++)
        bytes += DynamicCast<PacketSink>(sinks.Get(node))->GetTotalRx();
    std::cout << bytes << " bytes\n";
    if (!log.empty())
        std::ofstream(log) << bytes << " bytes\n";
    Simulator::Destroy();
    return status;
}
