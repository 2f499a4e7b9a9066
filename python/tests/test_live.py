"""Runs that go step by step."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, relay

import picospike as ps


def test_steps_with_rewards_learn_and_cost_what_a_whole_run_does(tmp_path: Path) -> None:
    folder = EXAMPLES / "reward-stdp"
    spikes = pd.read_csv(folder / "input.csv", comment="#")
    rewards = pd.read_csv(folder / "reward.csv", comment="#").groupby("step").reward.sum()
    steps = int(rewards.index.max()) + 5
    whole = ps.run(
        folder / "network.yaml", input=spikes, reward=rewards, steps=steps, record="weights"
    )
    live = ps.start(folder / "network.yaml")
    for step in range(steps):
        due = spikes[spikes.step == step].groupby("population").neuron
        live.step({str(name): neurons for name, neurons in due}, reward=rewards.get(step))

    rewarded, punished, unheard = live.weights("plastic")
    assert rewarded > unheard > punished
    assert [rewarded, punished, unheard] == list(whole.weights.weight)
    assert live.result().summary["energy_pj"] == whole.summary["energy_pj"]
    live.save_network(tmp_path / "learned.yaml")
    assert ps.start(tmp_path / "learned.yaml").weights("plastic")[0] == rewarded


def test_neurons_are_fed_by_number_by_mask_or_with_values() -> None:
    live = ps.start(relay(3))
    live.step({"in": [2, 0]})
    live.step({"in": np.array([False, True, False])})
    assert list(live.spikes("out")) == [0, 2]
    live.step()
    assert list(live.spikes("out")) == [1]

    net = ps.Network().population("in", 2, "input", graded=True)
    net.population("out", 2, "truenorth", threshold=1000)
    graded = ps.start(
        net.projection("p", "in", "out", pattern="one-to-one", weight=3), chip="loihi2"
    )
    graded.feed("in", [0, 1], [5, 7])
    graded.step()
    assert list(graded.spike_values("in")) == [5, 7]
    graded.step()
    assert list(graded.voltages("out")) == [15, 21]


@pytest.mark.parametrize(
    ("population", "neurons", "cause"),
    [
        ("in", [2], "no neuron 2"),
        ("in", [0.5], "whole"),
        ("in", [True], "mask"),
        ("out", 0, "neither"),
        ("ni", 0, "'ni'"),
    ],
)
def test_bad_feeding_is_refused(population: str, neurons: list[float], cause: str) -> None:
    with pytest.raises(ps.InputError, match=cause):
        ps.start(relay()).feed(population, neurons)


def test_options_of_a_whole_run_are_refused() -> None:
    with pytest.raises(ps.InputError, match="--steps does not apply"):
        ps.start(relay(), steps=5)
