// Whether a message could go to another partition, which we learn by packing it.
#ifndef EPHOLD_OMNETPP_PACKING_H
#define EPHOLD_OMNETPP_PACKING_H

#include "hook.h"

#include <memory>
#include <string>
#include <unordered_map>

namespace ephold
{

class Packing
{
  public:
    // Why it cannot, or nullptr. What a message holds may differ, so its class is tried now and
    // then.
    const char *Fault(const omnetpp::cMessage &message)
    {
        if (message.getControlInfo() || message.getContextPointer())
            return "it has control info or a context pointer";
        const std::type_info *type = &typeid(message);
        bool due = ++m_messages % MESSAGES_TO_A_TRY == 0;
        if (type == m_lastSound && !due)
            return nullptr;
        auto [known, fresh] = m_fault.try_emplace(type);
        if (fresh || (due && known->second.empty()))
            known->second = Try(message);
        m_lastSound = known->second.empty() ? type : nullptr;
        return m_lastSound ? nullptr : known->second.c_str();
    }

  private:
    static const uint64_t MESSAGES_TO_A_TRY = 1021;

    static std::string Try(const omnetpp::cMessage &message)
    {
        std::unique_ptr<omnetpp::cObject> made(
            omnetpp::cObjectFactory::createOneIfClassIsKnown("omnetpp::cMemCommBuffer"));
        try {
            if (made) // an OMNeT++ without a parallel engine has none
                static_cast<omnetpp::cCommBuffer &>(*made).packObject(
                    const_cast<omnetpp::cMessage *>(&message));
        } catch (const std::exception &error) {
            return error.what();
        }
        return omnetpp::cObjectFactory::find(message.getClassName()) ? ""
                                                                     : "it has no Register_Class";
    }

    std::unordered_map<const std::type_info *, std::string> m_fault;
    const std::type_info *m_lastSound = nullptr;
    uint64_t m_messages = 0;
};

} // namespace ephold

#endif
