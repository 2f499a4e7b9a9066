"""Times a step of the workload `sparse` in Brian 2's C++ mode, on one thread.

The sizes, decays, threshold and weights are those of examples/workloads/sparse.yaml. Brian 2
computes in single floats, which is its fastest setting, and counts no energy or time.
"""

import tempfile

import brian2 as b2
import numpy as np

NEURONS = 131_072
FAN_OUT = 100
SETTLING_STEPS = 3000
STEPS = 1000


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        b2.set_device("cpp_standalone", build_on_run=False)
        b2.prefs.core.default_float_dtype = np.float32
        step = b2.defaultclock.dt
        # The state is in units of a weight, which is 64 of the chip's.
        neurons = b2.NeuronGroup(
            NEURONS,
            "u : 1\nv : 1\narrived : 1\nfired : integer",
            threshold="v > 1000",
            reset="v = 0\nfired += 1",
        )
        neurons.run_regularly("u = 0.75 * u + arrived\narrived = 0\nv += u + 20")
        synapses = b2.Synapses(neurons, neurons, "w : 1", on_pre="arrived_post += w")
        random = np.random.default_rng(0)
        synapses.connect(
            i=np.repeat(np.arange(NEURONS), FAN_OUT),
            j=np.sort(random.integers(0, NEURONS, (NEURONS, FAN_OUT))).ravel(),
        )
        # Loihi keeps only even weights when their signs are mixed.
        synapses.w = random.integers(-40, 42, NEURONS * FAN_OUT) // 2 * 2
        network = b2.Network(neurons, synapses)
        network.run(SETTLING_STEPS * step)
        neurons.fired = 0
        network.run(STEPS * step)
        b2.device.build(directory=folder, with_output=False)
        print("step_us", b2.device._last_run_time * 1e6 / STEPS)
        print("events_per_step", neurons.fired[:].sum() * FAN_OUT / STEPS)


if __name__ == "__main__":
    main()
