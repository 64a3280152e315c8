// The links and the nodes of a network that has been built. A node is a compound module that stays
// whole, since its parts may reach each other by pointers that we do not see: one with the property
// @networkNode, or with no delay on any connection inside it.
#ifndef EPHOLD_OMNETPP_SURVEY_H
#define EPHOLD_OMNETPP_SURVEY_H

#include "modules.h"

extern "C" {
#include "../core/links.h"
}

namespace ephold
{

class Survey
{
  public:
    Survey(cSimulation &simulation, const Modules &modules, Links &links)
        : m_modules(modules), m_links(links),
          m_node(static_cast<size_t>(simulation.getLastComponentId()) + 1, NO_LP)
    {
        Visit(*simulation.getSystemModule(), NO_LP);
    }

    // The first LP of the node that holds a component, or NO_LP. What was made later goes by its
    // LP.
    uint32_t NodeOf(int id) const
    {
        if (static_cast<size_t>(id) < m_node.size())
            return m_node[static_cast<size_t>(id)];
        uint32_t lp = m_modules.LpOf(id);
        return lp == NO_LP ? NO_LP : m_nodeOfLp[lp];
    }

  private:
    static SimTime DelayOf(cChannel *channel)
    {
        return channel && channel->hasPar("delay") ? channel->par("delay").doubleValue() : 0.0;
    }

    static bool HoldsDelay(cModule &module)
    {
        for (cModule::ChannelIterator channel(&module); !channel.end(); ++channel)
            if (DelayOf(*channel) > SIMTIME_ZERO)
                return true;
        for (cModule::SubmoduleIterator inner(&module); !inner.end(); ++inner)
            if (HoldsDelay(**inner))
                return true;
        return false;
    }

    void Visit(cModule &module, uint32_t node)
    {
        uint32_t lp = m_modules.LpOf(&module);
        bool whole = module.getParentModule() &&
                     (module.getProperties()->getAsBool("networkNode") || !HoldsDelay(module));
        if (node == NO_LP && (whole || !module.hasSubmodules()))
            node = lp;
        m_node[static_cast<size_t>(module.getId())] = node;
        for (cModule::SubmoduleIterator inner(&module); !inner.end(); ++inner)
            Visit(**inner, node);
        if (module.hasSubmodules())
            return;
        m_nodeOfLp.push_back(node);
        links_state(&m_links, node, lp, 0, true);
        links_state(&m_links, lp, node, 0, true);
        for (cModule::GateIterator gate(&module); !gate.end(); ++gate)
            if ((*gate)->getType() == cGate::OUTPUT)
                Follow(module, **gate);
    }

    // OMNeT++ counts a path's delay as far as the first module that the sender's partition lacks.
    // That may be any which does not hold the sender.
    void Follow(cModule &sender, cGate &start)
    {
        cModule *receiver = start.getPathEndGate()->getOwnerModule();
        SimTime delay;
        if (receiver == &sender || receiver->hasSubmodules())
            return;
        for (cGate *gate = &start;
             gate->getOwnerModule() == &sender || gate->getOwnerModule()->containsModule(&sender);
             gate = gate->getNextGate())
            delay += DelayOf(gate->getChannel());
        links_state(&m_links, m_modules.LpOf(&sender), m_modules.LpOf(receiver), TickOf(delay),
                    false);
    }

    const Modules &m_modules;
    Links &m_links;
    std::vector<uint32_t> m_node; // by component
    std::vector<uint32_t> m_nodeOfLp;
};

} // namespace ephold

#endif
