// Jobs go round the ring, with no random numbers. Each `vice` keeps the model from running in
// parallel.
#include <omnetpp.h>

using namespace omnetpp;

class Secret : public cMessage
{
    void parsimPack(cCommBuffer *) const override
    {
        throw cRuntimeError("it is secret");
    }
};

class Registry : public cSimpleModule
{
  public:
    void Enrol()
    {
        Enter_Method_Silent();
    }
};

class Relay : public cSimpleModule
{
    void handleMessage(cMessage *job) override
    {
        send(job, "out");
    }
};

class Server : public cSimpleModule
{
    void initialize() override
    {
        m_vice = par("vice").stdstringValue();
        if (m_vice == "call")
            check_and_cast<Registry *>(getSystemModule()->getSubmodule("registry"))->Enrol();
        if (m_vice == "lookup")
            getModuleByPath("<root>.registry");
        for (int i = 0; i < par("jobs").intValue(); i++)
            scheduleAt(0.00137 * (i + 1), m_vice == "packing" ? new Secret : new cMessage);
    }

    void handleMessage(cMessage *job) override
    {
        for (volatile int step = 0; step < 5000;)
            step = step + 1;
        m_served += simTime() < 10;
        cModule *next = getParentModule()->gate("out")->getPathEndGate()->getOwnerModule();
        if (m_vice == "no_end" && simTime() > 10)
            delete job;
        else if (m_vice == "send_direct")
            sendDirect(job, 0.1, 0, next, "direct");
        else
            send(job, "out");
    }

    void finish() override
    {
        recordScalar("served", m_served);
    }

    std::string m_vice;
    int m_served = 0;
};

Define_Module(Registry);
Define_Module(Relay);
Define_Module(Server);
