// In front of the calls by which ns-3's distributed simulators send and wait. They tell the phases
// of a rank's time apart, and mend two things that an unchanged model would get wrong.
#include "run.h"

#include "ns3/channel.h"
#include "ns3/mpi-interface.h"
#include "ns3/net-device.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/packet.h"
#include "ns3/simulator.h"

#include <cstring>
#include <dlfcn.h>
#include <mpi.h>
#include <vector>

using ephold::g_run;

namespace
{

// ns-3 receives into buffers of 2,000 bytes, of which it uses up to 24 itself.
const uint32_t LARGEST_PACKET = 1976;

uint32_t SenderTo(uint32_t node, uint32_t interface)
{
    ns3::Ptr<ns3::NetDevice> device = ns3::NodeList::GetNode(node)->GetDevice(interface);
    ns3::Ptr<ns3::Channel> channel = device->GetChannel();
    return channel->GetDevice(channel->GetDevice(0) == device)->GetNode()->GetId();
}

} // namespace

// An event of no node runs on every rank. If it makes a node send, only that node's rank may.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name,performance-unnecessary-value-param)
void ns3::MpiInterface::SendPacket(Ptr<Packet> packet, const Time &due, uint32_t node,
                                   uint32_t interface)
{
    static const auto real = [] {
        Dl_info own;
        dladdr(reinterpret_cast<void *>(&SendPacket), &own);
        return reinterpret_cast<decltype(&SendPacket)>(dlsym(RTLD_NEXT, own.dli_sname));
    }();
    if (Simulator::GetContext() >= g_run.nodes.count && g_run.IsForeign(SenderTo(node, interface)))
        return;
    if (packet->GetSize() > LARGEST_PACKET / 2 && packet->GetSerializedSize() > LARGEST_PACKET)
        session_refuse(
            "a packet for node %u takes %u bytes, and ns-3 cannot send more than %u between "
            "ranks; lower that link's MTU, or keep its two nodes together with --partition FILE",
            node, packet->GetSerializedSize(), LARGEST_PACKET);
    meter_enter(&g_run.meter, PHASE_MESSAGES);
    g_run.meter.messages++;
    g_run.meter.handled++;
    g_run.sending = true;
    real(packet, due, node, interface);
    g_run.sending = false;
    meter_enter(&g_run.meter, PHASE_WORK);
}

// Under null messages this follows every event, and is part of its work.
int MPI_Testany(int count, MPI_Request requests[], int *index, int *flag, MPI_Status *status)
{
    if (g_run.running && g_run.meter.in_rounds)
        meter_enter(&g_run.meter, PHASE_MESSAGES);
    int error = PMPI_Testany(count, requests, index, flag, status);
    g_run.meter.handled += *flag != 0;
    return error;
}

int MPI_Waitany(int count, MPI_Request requests[], int *index, MPI_Status *status)
{
    if (g_run.running)
        meter_enter(&g_run.meter, PHASE_WAIT);
    return PMPI_Waitany(count, requests, index, status);
}

// Each rank's message begins with how many packets it has sent and received, and a window is
// granted when those balance. A byte is added to it, so that a node's Simulator::Stop stops all
// ranks. NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int MPI_Allgather(const void *own, int size, MPI_Datatype type, void *all, int each,
                  MPI_Datatype allType, MPI_Comm ranks)
{
    static std::vector<char> gathered;
    if (!g_run.running || type != MPI_BYTE || ranks != ns3::MpiInterface::GetCommunicator())
        return PMPI_Allgather(own, size, type, all, each, allType, ranks);
    size_t bytes = size;
    gathered.resize((bytes + 1) * g_run.plan->processors);
    memcpy(&gathered[(bytes + 1) * g_run.rank], own, bytes);
    gathered[(bytes + 1) * g_run.rank + bytes] = g_run.stoppedByNode ? 1 : 0;
    meter_enter(&g_run.meter, PHASE_WAIT);
    int error = PMPI_Allgather(MPI_IN_PLACE, 0, type, gathered.data(), size + 1, type, ranks);
    meter_enter(&g_run.meter, PHASE_WORK);
    uint32_t inTransit = 0;
    for (size_t rank = 0; rank < g_run.plan->processors; rank++) {
        const char *message = &gathered[(bytes + 1) * rank];
        uint32_t counts[2];
        memcpy(counts, message, sizeof counts);
        memcpy(static_cast<char *>(all) + bytes * rank, message, bytes);
        inTransit += counts[0] - counts[1];
        if (message[bytes])
            ns3::Simulator::Stop();
    }
    g_run.meter.windows += !inTransit;
    return error;
}
