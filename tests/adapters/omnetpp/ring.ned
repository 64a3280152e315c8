// A ring of stations, each of a server and a relay, beside a registry that they need not use.
simple Server { parameters: string vice; int jobs; gates: input in; output out; input direct @directIn; }
simple Relay { gates: input in; output out; }
simple Registry {}

module Station
{
    gates:
        input in;
        output out;
    submodules:
        server: Server;
        relay: Relay;
    connections:
        in --> server.in;
        server.out --> relay.in;
        relay.out --> out;
}

network Ring
{
    parameters:
        int size;
        double gap @unit(s);
    submodules:
        station[size]: Station;
        registry: Registry;
    connections:
        for i = 0..size - 1 {
            station[i].out --> { delay = parent.gap; } --> station[(i + 1) % size].in;
        }
}
