"""Times a million spikes on their way into a DataFrame, against pandas reading them from CSV."""

import statistics
import tempfile
import time
from pathlib import Path

import pandas as pd

import picospike as ps

ROUNDS = 7


def main() -> None:
    net = ps.Network()
    for name in ("left", "right"):
        net.population(name, 5000, "input", probability=0.1, on_chip=True)
    ours, theirs = [], []
    with tempfile.TemporaryDirectory() as out:
        for _ in range(ROUNDS):
            result = ps.run(net, steps=1001, record="spikes", out=out, progress=False)
            start = time.perf_counter()
            frame = result.spikes
            between = time.perf_counter()
            read = pd.read_csv(Path(out, "spikes.csv"))
            theirs.append(time.perf_counter() - between)
            ours.append(between - start)
            pd.testing.assert_frame_equal(frame, read)
    print(f"{len(frame):,} spikes, median of {ROUNDS} rounds")
    print(f"result.spikes    {1000 * statistics.median(ours):6.1f} ms")
    print(f"pandas.read_csv  {1000 * statistics.median(theirs):6.1f} ms")
    print(f"ratio            {statistics.median(ours) / statistics.median(theirs):6.2f}")
    print(f"first round      {ours[0] / theirs[0]:6.2f}")


if __name__ == "__main__":
    main()
