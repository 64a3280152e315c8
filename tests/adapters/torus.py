"""An SST model: a job of merlin's test traffic on the first half of a torus.

Arguments: the torus's shape, the links' latency, and the messages that each endpoint sends to each other."""
import math
import sys

import sst  # noqa: F401 (it must be loaded before merlin)
from sst.merlin import base, endpoint, interface, topology

shape, latency, messages = sys.argv[1:]
torus = topology.topoTorus()
torus.shape, torus.width, torus.local_ports, torus.link_latency = shape, "1x1", 2, latency
torus.router = base.hr_router()
for key, value in dict(link_bw="2GB/s", xbar_bw="4GB/s", flit_size="8B", num_vns=1, input_latency="10ns",
                       output_latency="10ns", input_buf_size="2kB", output_buf_size="2kB").items():
    setattr(torus.router, key, value)

job = endpoint.TestJob(0, math.prod(map(int, shape.split("x"))))
job.num_messages = int(messages)
job.network_interface = interface.LinkControl()
for key, value in dict(link_bw="2GB/s", input_buf_size="1kB", output_buf_size="1kB").items():
    setattr(job.network_interface, key, value)

system = base.System()
system.setTopology(torus)
system.allocateNodes(job, "linear")
system.build()
