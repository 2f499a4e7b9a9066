"""Runs that go one step at a time, for a loop that closes through Python."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _java, _options, _values
from ._errors import InputError
from ._result import Result, warn_of
from ._values import FileName


class LiveRun:
    """A network on a chip, from ``start``. Use it from one thread at a time."""

    def __init__(self, run: Any) -> None:
        self._run = run

    def feed(
        self, population: str, neurons: npt.ArrayLike, values: npt.ArrayLike | None = None
    ) -> None:
        """Makes inputs fire in the next step, or gives clamped neurons their target spikes.

        ``neurons`` are numbers, or a mask of True and False. ``values`` are for a graded input.
        """
        mask = np.asarray(neurons)
        if mask.dtype == bool and mask.size != self._size(population):
            raise InputError(
                f"a mask of {mask.size} does not fit '{population}'.\n"
                f"Give True or False for each of its {self._size(population)} neurons."
            )
        chosen = _whole(np.flatnonzero(mask) if mask.dtype == bool else mask, "the neurons")
        sent = None if values is None else _whole(values, "the values")
        if sent is not None and len(sent) != len(chosen):
            raise InputError(
                f"there are {len(sent)} values for {len(chosen)} neurons.\nGive one for each."
            )
        with _java.translated():
            for index, neuron in enumerate(chosen):
                if sent is None:
                    self._run.feed(population, neuron)
                else:
                    self._run.feed(population, neuron, sent[index])

    def step(
        self,
        inputs: Mapping[str, npt.ArrayLike] | None = None,
        *,
        reward: float | None = None,
        end_sample: bool = False,
    ) -> None:
        """Takes one step, after feeding ``inputs`` by population.

        The broadcaster carries ``reward``. At the end of a sample a batch rule learns, and state
        is cleared.
        """
        for population, neurons in (inputs or {}).items():
            self.feed(population, neurons)
        with _java.translated():
            if reward is not None:
                self._run.reward(float(reward))
            if end_sample:
                self._run.endSample()
            self._run.step()

    def _size(self, population: str) -> int:
        with _java.translated():
            return int(self._run.size(population))

    def set_learning(self, on: bool) -> None:
        """Switches learning, which is on at first."""
        self._run.setLearning(bool(on))

    def set_clamped(self, clamped: bool) -> None:
        """Clamps every visible neuron to what it is fed, or lets them run free, as at first."""
        self._run.setClamped(bool(clamped))

    def clear_state(self) -> None:
        """Forgets voltages, traces and spikes under way. Weights and eligibilities stay."""
        self._run.clearState()

    def spikes(self, population: str) -> npt.NDArray[np.int64]:
        """Returns the neurons that fired in the last step, in order."""
        with _java.translated():
            return np.array(self._run.spikes(population), dtype=np.int64)

    def spike_values(self, population: str) -> npt.NDArray[np.int64]:
        """Returns the values that those spikes carried, in the same order."""
        with _java.translated():
            return np.array(self._run.spikeValues(population), dtype=np.int64)

    def voltages(self, population: str) -> npt.NDArray[np.float64]:
        """Returns each neuron's voltage, or a probabilistic neuron's potential."""
        with _java.translated():
            return np.array(self._run.voltages(population), dtype=np.float64)

    def weights(self, projection: str) -> npt.NDArray[np.float64]:
        """Returns the weights as they are now, flat: [source][target], or by synapse."""
        with _java.translated():
            return np.array(self._run.weights(projection), dtype=np.float64)

    def save_network(self, file: FileName) -> None:
        """Writes the network with what it has learned, as a file that runs again."""
        with _java.translated():
            self._run.saveNetwork(_java.path(file))

    def result(self) -> Result:
        """Returns the costs of all steps so far, with the tables and the report."""
        with _java.translated():
            result = Result(self._run.report())
        return warn_of(result)


def start(network: object, **options: object) -> LiveRun:
    """Places a network on a chip, ready to be stepped.

    It takes the options of ``run`` that describe a design, such as chip, set, seed and timing.
    """
    study = _options.study("run", {"network": network} | options)
    with _java.translated():
        return LiveRun(study.start())


def _whole(given: npt.ArrayLike, what: str) -> list[int]:
    array = _values.numbers(given, what).ravel()
    if not np.all((array == np.round(array)) & (np.abs(array) < 2**31)):
        raise InputError(f"{what} are not all whole numbers of 32 bits.\nGive such numbers.")
    return [int(number) for number in array.tolist()]
