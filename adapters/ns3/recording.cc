// An event's LP is its context, which ns-3 sets to a node's id. Its cost runs until the next event
// has been taken from the queue, so it includes the simulator's own work and none of ours.
#include "recording.h"

#include "ns3/event-impl.h"
#include "ns3/node-list.h"

#include <cstdlib>
#include <filesystem>

namespace ephold
{
namespace
{

// A few events, such as Simulator::Stop, have no node in any model.
const uint64_t USUAL_NODELESS_EVENTS = 10;
const uint64_t EVENTS_PER_USUAL_NODELESS = 100;

const char *UnitName(ns3::Time::Unit unit)
{
    return unit == ns3::Time::PS ? "ps" : "ns";
}

void Complain(const char *path)
{
    fprintf(stderr,
            "ephold recorder: cannot write %s: %s; set EPHOLD_RECORD to another directory\n", path,
            strerror(errno));
}

} // namespace

// A model that simulates several times gets events-2.csv and so on.
void Recording::Open()
{
    static unsigned simulations = 0;
    std::string ending = ++simulations == 1 ? ".csv" : "-" + std::to_string(simulations) + ".csv";
    const char *given = getenv("EPHOLD_RECORD");
    std::error_code reportedByOpening;
    std::filesystem::path directory =
        std::filesystem::absolute(given && *given ? given : "recorded", reportedByOpening);
    std::filesystem::create_directories(directory, reportedByOpening);
    m_linksPath = directory / ("links" + ending);
    m_unit = ns3::Time::GetResolution() > ns3::Time::NS ? ns3::Time::PS : ns3::Time::NS;
    if (ephold_trace_open(&m_trace, (directory / ("events" + ending)).c_str(), UnitName(m_unit)))
        return;
    Complain(m_trace.file.path);
    fflush(nullptr);
    _Exit(EXIT_FAILURE); // now, and not after a long run
}

Recording::~Recording()
{
    if (m_linksPath.empty())
        return;
    EpholdFile links;
    if (!ephold_trace_close(&m_trace)) {
        Complain(m_trace.file.path);
        return;
    }
    if (ephold_file_open(&links, m_linksPath.c_str()))
        m_links.Write(links.stream, UnitName(m_unit));
    if (!ephold_file_close(&links))
        Complain(links.path);
    if (m_nodeless > USUAL_NODELESS_EVENTS + m_trace.events / EVENTS_PER_USUAL_NODELESS)
        fprintf(stderr,
                "ephold recorder: %" PRIu64 " of %" PRIu64 " events belong to no node and are left "
                "out; schedule a node's work with Simulator::ScheduleWithContext\n",
                m_nodeless, m_nodeless + m_trace.events);
}

void Recording::Resume()
{
    if (m_linksPath.empty())
        Open();
    m_links.Survey(m_unit);
}

void Recording::Pause()
{
    EndEvent();
    m_links.Survey(m_unit);
}

// A change of scheduler inserts the pending events again; they keep their first origin.
void Recording::EndEvent()
{
    EpholdOrigin origin = ephold_trace_origin(&m_trace);
    ephold_trace_end(&m_trace);
    origin.send_time = m_now;
    for (uint32_t uid : m_scheduled)
        m_pending.emplace(uid, origin);
    for (uint32_t uid : m_removed)
        m_pending.erase(uid);
    m_scheduled.clear();
    m_removed.clear();
}

EpholdOrigin Recording::TakeOrigin(uint32_t uid)
{
    auto entry = m_pending.extract(uid);
    return entry ? entry.mapped() : EpholdOrigin{};
}

void Recording::Execute(const ns3::EventId &event)
{
    EndEvent();
    EpholdOrigin origin = TakeOrigin(event.GetUid());
    uint32_t node = event.GetContext();
    m_now = ns3::TimeStep(event.GetTs()).ToInteger(m_unit);
    if (event.PeekEventImpl()->IsCancelled())
        return;
    if (node >= ns3::NodeList::GetNNodes()) {
        m_nodeless++;
        return;
    }
    if (origin.caused && origin.source != node)
        m_links.NoteEvent(static_cast<uint32_t>(origin.source), node, m_now - origin.send_time);
    ephold_trace_begin(&m_trace, origin, node, m_now);
}

} // namespace ephold
