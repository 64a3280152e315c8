// A small ns-3 model that knows nothing of the recorder. Two like sites exchange UDP echoes:
//
//     0 1 2 ==CSMA== 3 --1 us-- 4 ----20 ms---- 5 --1 us-- 6 ==CSMA== 7 8 9        10 (no link)
//
// It prints a digest of every echo and its time.
#include "ns3/command-line.h"
#include "ns3/csma-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/udp-echo-helper.h"
#include "ns3/uinteger.h"

#ifdef PARTITION
#include PARTITION
#endif

#include <iostream>

using namespace ns3;

namespace
{

const uint16_t PORT = 7;

void Connect(const NodeContainer &nodes)
{
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    auto assign = [&addresses](const NetDeviceContainer &devices) {
        addresses.Assign(devices);
        addresses.NewNetwork();
    };
    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("1Gbps"));
    lan.SetChannelAttribute("Delay", StringValue("5us"));
    for (uint32_t first : {0, 6})
        assign(lan.Install(NodeContainer(nodes.Get(first), nodes.Get(first + 1),
                                         nodes.Get(first + 2), nodes.Get(first + 3))));
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    for (uint32_t left : {3, 4, 5}) {
        wire.SetChannelAttribute("Delay", StringValue(left == 4 ? "20ms" : "1us"));
        assign(wire.Install(nodes.Get(left), nodes.Get(left + 1)));
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
}

void Echo(const Ptr<Node> &from, const Ptr<Node> &to, const Time &interval, uint64_t *digest)
{
    UdpEchoClientHelper client(to->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), PORT);
    client.SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
    client.SetAttribute("Interval", TimeValue(interval));
    void (*received)(uint64_t *, Ptr<const Packet>) = [](uint64_t *sum, Ptr<const Packet> packet) {
        *sum = *sum * 31 + packet->GetUid() + Simulator::Now().GetTimeStep();
    };
    client.Install(from).Get(0)->TraceConnectWithoutContext("Rx",
                                                            MakeBoundCallback(received, digest));
}

// Node 10's timers: one that runs at 7 ns, one that is cancelled and one that is removed.
void SetTimers(bool stray)
{
    void (*nothing)() = [] {};
    Simulator::Schedule(NanoSeconds(2), nothing);
    Simulator::Schedule(NanoSeconds(3), nothing).Cancel();
    Simulator::Remove(Simulator::Schedule(NanoSeconds(4), nothing));
    if (stray)
        Simulator::ScheduleWithContext(0, NanoSeconds(9), nothing);
}

} // namespace

int main(int argc, char **argv)
{
    double seconds = 0.5;
    bool stray = false;
    bool destroy = true;
    CommandLine line;
    line.AddValue("seconds", "of virtual time", seconds);
    line.AddValue("stray", "node 10 schedules an event at node 0, with no link", stray);
    line.AddValue("destroy", "call Simulator::Destroy", destroy);
    line.Parse(argc, argv);

    NodeContainer nodes(11);
#ifdef PARTITION
    ephold::AssignSystemIds();
    for (uint32_t node = 0; node < nodes.GetN(); node++)
        std::cerr << node << ',' << nodes.Get(node)->GetSystemId() << '\n';
#endif
    InternetStackHelper().Install(nodes);
    Connect(nodes);
    UdpEchoServerHelper(PORT).Install(nodes);
    uint64_t digest = 0;
    for (uint32_t host : {0, 1, 2}) {
        Echo(nodes.Get(host), nodes.Get(4), MicroSeconds(700 + host), &digest);
        Echo(nodes.Get(9 - host), nodes.Get(5), MicroSeconds(700 + host), &digest);
    }
    Echo(nodes.Get(0), nodes.Get(9), MilliSeconds(10), &digest);
    Simulator::ScheduleWithContext(10, NanoSeconds(5), &SetTimers, stray);
    for (int half = 0; half < 2; half++) {
        Simulator::Stop(Seconds(seconds / 2));
        Simulator::Run();
        std::cout << Simulator::GetEventCount() << " events, digest " << digest << '\n';
    }
    if (destroy)
        Simulator::Destroy();
}
