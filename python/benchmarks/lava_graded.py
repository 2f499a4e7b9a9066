"""Times a step of GradedBenchmark's network in Lava's fixed-point models.

It prints a checksum of the last layer's spikes too, which must equal ours.
"""

import time

import numpy as np
from lava.magma.core.run_conditions import RunSteps
from lava.magma.core.run_configs import Loihi2SimCfg
from lava.proc.dense.process import Dense
from lava.proc.io import sink, source
from lava.proc.sdn.models import PySigmaDeltaModelFixed
from lava.proc.sdn.process import ActivationMode, SigmaDelta
from numpy.typing import NDArray

SIZE = 256
STEPS = 1000
THRESHOLDS = (32, 256, 2048)


def hashes(first: int, rows: int) -> NDArray[np.int64]:
    """Returns GradedBenchmark's hash of first, first + 1 and so on, in rows of SIZE."""
    product = np.arange(first, first + rows * SIZE, dtype=np.uint32) * np.uint32(0x9E3779B1)
    mixed = (product ^ (product >> 15)) * np.uint32(0x85EBCA6B) >> 16
    return np.asarray(mixed, dtype=np.int64).reshape(rows, SIZE)


def main() -> None:
    words = hashes(0, STEPS).T
    last = source.RingBuffer(data=np.where(words % 10 == 0, words // 10 % 33 - 16, 0))
    for layer, threshold in enumerate(THRESHOLDS, start=1):
        weights = 2 * (hashes(layer * SIZE * SIZE, SIZE) % 127 - 63)
        dense = Dense(weights=weights.T, weight_exp=-8, num_message_bits=24)
        neurons = SigmaDelta(shape=(SIZE,), vth=threshold, act_mode=ActivationMode.UNIT)
        last.s_out.connect(dense.s_in)
        dense.a_out.connect(neurons.a_in)
        last = neurons
    output = sink.RingBuffer(shape=(SIZE,), buffer=STEPS)
    last.s_out.connect(output.a_in)
    config = Loihi2SimCfg(
        select_tag="fixed_pt", exception_proc_model_map={SigmaDelta: PySigmaDeltaModelFixed}
    )
    # The first step starts Lava's processes, and is not timed.
    last.run(RunSteps(1), config)
    start = time.perf_counter()
    last.run(RunSteps(STEPS - 1), config)
    print("step_us", (time.perf_counter() - start) * 1e6 / (STEPS - 1))
    print("checksum", int(np.abs(output.data.get()).sum()))
    last.stop()


if __name__ == "__main__":
    main()
