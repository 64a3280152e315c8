// Standing in for functions of OMNeT++'s libraries. Its extension points show neither direct calls
// nor the parallel engine's work, and using them would displace a model's own event set or
// scheduler.
#ifndef EPHOLD_OMNETPP_HOOK_H
#define EPHOLD_OMNETPP_HOOK_H

#include <omnetpp.h>

#include <dlfcn.h>

static_assert(OMNETPP_VERSION >> 8 == 6, "the adapter is for OMNeT++ 6");

// Begins the function `Name`, which takes the place of `symbol`. RealName is the one that it hides.
// A member function's first parameter is its object. NOLINTBEGIN(bugprone-macro-parentheses)
#define EPHOLD_HOOK(Result, Name, symbol, ...)                                                     \
    Result Name(__VA_ARGS__) __asm__(symbol);                                                      \
    const auto Real##Name = reinterpret_cast<decltype(&Name)>(dlsym(RTLD_NEXT, symbol));           \
    Result Name(__VA_ARGS__)
// NOLINTEND(bugprone-macro-parentheses)

#define EPHOLD_INITIALIZE "_ZN7omnetpp11cSimulation14callInitializeEv"
#define EPHOLD_EXECUTE "_ZN7omnetpp11cSimulation12executeEventEPNS_6cEventE"
#define EPHOLD_FINISH "_ZN7omnetpp11cSimulation10callFinishEv"
#define EPHOLD_DELETE "_ZN7omnetpp11cSimulation13deleteNetworkEv"
#define EPHOLD_IS_LOCAL "_ZN7omnetpp5envir9EnvirBase13isModuleLocalEPNS_7cModuleEPKci"

#endif
