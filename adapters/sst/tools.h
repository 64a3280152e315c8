// Profile tools that pass every event handler, clock handler and send on to a `Watcher`. SST makes
// them anew for each thread, and the tools of one thread share a Watcher.
#ifndef EPHOLD_SST_TOOLS_H
#define EPHOLD_SST_TOOLS_H

#include "core.h"

#include "sst/core/params.h"
#include "sst/core/profile/clockHandlerProfileTool.h"
#include "sst/core/profile/eventHandlerProfileTool.h"

namespace ephold
{

template <typename Watcher> Watcher &WatcherOfThread()
{
    static thread_local auto *watcher = new Watcher; // SST may end without destroying its tools
    return *watcher;
}

// "router3:topology[0]" is a subcomponent of router3.
inline std::string ComponentOf(const std::string &name)
{
    return name.substr(0, name.find(':'));
}

template <typename Watcher> class EventTool : public SST::Profile::EventHandlerProfileTool
{
  public:
    EventTool(const std::string &name, SST::Params &params) : EventHandlerProfileTool(name, params)
    {
        profile_sends_ = Watcher::SEES_SENDS;
    }

    uintptr_t registerHandler(const SST::AttachPointMetaData &data) override
    {
        const auto &handler = dynamic_cast<const SST::EventHandlerMetaData &>(data);
        return m_watcher.Register(handler.comp_id, ComponentOf(handler.comp_name));
    }

    uintptr_t registerLinkAttachTool(const SST::AttachPointMetaData &) override
    {
        return 0;
    }

    void beforeHandler(uintptr_t key, const SST::Event *event) override
    {
        m_watcher.Begin(key, event);
    }

    void eventSent(uintptr_t, SST::Event *&event) override
    {
        m_watcher.Sent(event);
    }

    void outputData(FILE *) override
    {
        m_watcher.Finish();
    }

  private:
    Watcher &m_watcher = WatcherOfThread<Watcher>();
};

template <typename Watcher> class ClockTool : public SST::Profile::ClockHandlerProfileTool
{
  public:
    using ClockHandlerProfileTool::ClockHandlerProfileTool;

    uintptr_t registerHandler(const SST::AttachPointMetaData &data) override
    {
        const auto &handler = dynamic_cast<const SST::ClockHandlerMetaData &>(data);
        return m_watcher.Register(handler.comp_id, ComponentOf(handler.comp_name));
    }

    void beforeHandler(uintptr_t key, const SST::Cycle_t &) override
    {
        m_watcher.Begin(key, nullptr);
    }

    void outputData(FILE *) override
    {
    }

  private:
    Watcher &m_watcher = WatcherOfThread<Watcher>();
};

} // namespace ephold

// Defines the tool sst.ephold.NAME.
#define EPHOLD_TOOL(Name, Base, Interface, name)                                                   \
    struct Name : Base {                                                                           \
        Name(const std::string &tool, SST::Params &params) : Base(tool, params)                    \
        {                                                                                          \
        }                                                                                          \
        SST_ELI_REGISTER_PROFILETOOL(Name, SST::Profile::Interface, "sst", "ephold." name,         \
                                     SST_ELI_ELEMENT_VERSION(1, 0, 0), "For ephold-predict")       \
    }

#endif
