// Recording a sequential run of SST. Each call of an event handler or a clock handler is an event
// of its component.
#include "tools.h"

extern "C" {
#include "../core/recorder.h"
}

#include <deque>
#include <utility>

namespace ephold
{

class Recording
{
  public:
    static const bool SEES_SENDS = true;

    uintptr_t Register(SST::ComponentId_t id, const std::string &name)
    {
        uint32_t lp = lps_find(&g_model.ids, COMPONENT_ID_MASK(id));
        if (lp == NO_LP || m_core.getNumRanks().rank * m_core.getNumRanks().thread > 1)
            session_refuse("%s is not part of a sequential run from the start; leave out mpirun, "
                           "--num-threads, --parallel-load and --load-checkpoint",
                           name.c_str());
        m_handlers.push_back({lp, {}});
        return reinterpret_cast<uintptr_t>(&m_handlers.back());
    }

    // A clock's tick counts as an event that its component sent itself.
    void Begin(uintptr_t key, const SST::Event *event)
    {
        auto *handler = reinterpret_cast<Handler *>(key); // NOLINT(performance-no-int-to-ptr)
        if (!m_began)
            Open();
        if (!m_recorder)
            return;
        Tick now = m_core.Now();
        if (recorder_advance_sampled(m_recorder, handler->lp, now, &handler->usual)) {
            const Pending &pending = m_pending[PlaceOf(event)];
            bool known = event && pending.event == event && pending.due == now;
            recorder_set_origin(m_recorder, known ? pending.origin : Origin{0, handler->lp, now});
        }
        if (m_recorder->stopped && !std::exchange(m_stopped, true))
            m_core.Stop();
    }

    void Sent(const SST::Event *event)
    {
        if (!m_recorder)
            return;
        size_t place = PlaceOf(event);
        m_pending[place] = {event, m_core.TickOf(event->getDeliveryTime()),
                            recorder_origin(m_recorder)};
        if (!std::exchange(m_touched[place * sizeof(Pending) / PAGE], true))
            m_recorder->adapter_bytes += PAGE;
    }

    // The components have finished by now, which is no work of the last event's.
    void Finish()
    {
        if (m_recorder)
            stopwatch_skip(&m_recorder->watch);
        recorder_close(std::exchange(m_recorder, nullptr), true);
    }

  private:
    struct Handler {
        uint32_t lp;
        UsualCost usual;
    };

    struct Pending {
        const SST::Event *event;
        Tick due;
        Origin origin;
    };

    // An event takes the place of any other that is there, which then seems to be its target's own.
    // With ten thousand pending, that is one in fifty.
    static const size_t PLACES = 1 << 19;
    static const size_t PAGE = 4096;

    static size_t PlaceOf(const SST::Event *event)
    {
        return lps_hash(reinterpret_cast<uintptr_t>(event), PLACES);
    }

    void Open()
    {
        m_began = true;
        m_recorder = recorder_open(PICOSECONDS);
        if (!m_recorder)
            return;
        m_pending = static_cast<Pending *>(session_grow(nullptr, 0, PLACES, sizeof(Pending)));
        m_recorder->lps = std::exchange(g_model.lps, {});
        m_recorder->links = std::exchange(g_model.links, {});
        m_recorder->links_complete = true;
        m_recorder->version = PACKAGE_VERSION;
    }

    Core m_core;
    Recorder *m_recorder = nullptr;
    Pending *m_pending = nullptr;
    bool m_touched[PLACES * sizeof(Pending) / PAGE] = {}; // the pages of it that take memory
    std::deque<Handler> m_handlers;
    bool m_began = false;
    bool m_stopped = false;
};

EPHOLD_TOOL(RecordEvents, EventTool<Recording>, EventHandlerProfileTool, "record.events");
EPHOLD_TOOL(RecordClocks, ClockTool<Recording>, ClockHandlerProfileTool, "record.clocks");

} // namespace ephold
