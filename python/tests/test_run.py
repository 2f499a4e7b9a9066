"""Networks and inputs from Python give what their files give on the command line."""

import io
import shutil
import sys
import types
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, VISION, command_line, figures, relay, shared

import picospike as ps

EVENTS = np.array(
    [(1, 0, 1500, False), (0, 0, 4000, True)],
    dtype=[("x", "i2"), ("y", "i2"), ("t", "i8"), ("p", "?")],
)
RASTER = np.zeros((5, 4), bool)
RASTER[[1, 4], [1, 2]] = True


def test_a_network_from_arrays_gives_the_bits_of_the_command_line(tmp_path: Path) -> None:
    weights = np.random.default_rng(1).normal(8, 20, (16, 4)).astype(np.float32)
    np.savetxt(tmp_path / "w.csv", weights, delimiter=",", fmt="%.17g")
    (tmp_path / "net.yaml").write_text("""
        format: 1
        populations:
          - {name: in, size: 16, model: input, probability: 0.1}
          - {name: out, size: 4, model: loihi-lif, current_decay: 1024, voltage_decay: 256,
             threshold: [100, 110, 120, 130]}
        projections: [{name: p, from: in, to: out, matrix: w.csv}]
        """)
    words = [
        "--set",
        "mesh.width=4",
        "--steps",
        "100",
        "--seed",
        "3",
        "--record",
        "spikes,voltage",
        "--out",
    ]
    assert command_line("run", tmp_path / "net.yaml", *words, tmp_path / "out").returncode == 0

    net = ps.Network()
    net.population("in", 16, "input", probability=0.1)
    thresholds = np.arange(100, 140, 10)
    net.population(
        "out", 4, "loihi-lif", current_decay=1024, voltage_decay=256, threshold=thresholds
    )
    net.projection("p", "in", "out", matrix=weights)
    weights[:] = 0
    result = ps.run(net, set={"mesh.width": 4}, steps=100, seed=3, record=["spikes", "voltage"])

    assert len(result.spikes) > 50
    assert figures(result.summary) == figures(tmp_path / "out" / "summary.json")
    assert result.tables == sorted(file.stem for file in (tmp_path / "out").glob("*.csv"))
    for name in ("spikes", "voltage", "steps", "populations"):
        read = pd.read_csv(tmp_path / "out" / f"{name}.csv", float_precision="round_trip")
        pd.testing.assert_frame_equal(result.table(name), read, check_dtype=False, check_exact=True)


@pytest.mark.parametrize(
    ("given", "options"),
    [
        (RASTER, {}),
        (np.asfortranarray(RASTER.astype(np.float32)), {}),
        (RASTER.reshape(5, 2, 1, 2), {}),
        ({"in": RASTER}, {}),
        (pd.DataFrame({"step": [4, 1], "population": "in", "neuron": [2, 1]}), {}),
        (pd.DataFrame({"step": [4, 1], "neuron": [2, 1]}), {}),
        (EVENTS, {"bin": 0.001}),
        (pd.DataFrame(EVENTS), {"bin": 1e-3, "span": (0, None), "crop": (0, 0, 2, 1)}),
    ],
)
def test_every_form_of_input_gives_the_same_spikes(given: object, options: dict[str, Any]) -> None:
    """The inputs fire in steps 1 and 4, and a spike takes one step to arrive."""
    result = ps.run(relay((2, 1, 2)), input=given, steps=8, record="spikes", **options)
    assert result.spikes[["step", "neuron"]].to_numpy().tolist() == [[2, 1], [5, 2]]


@pytest.mark.parametrize(
    "keys",
    [
        {"matrix": [[0, 100], [0, 0]]},
        {"matrix": pd.DataFrame([[0, 100], [0, 0]])},
        {"synapses": [(0, 1, 100)]},
        {"synapses": pd.DataFrame({"weight": [100], "post": [1], "pre": [0]})},
        {"pattern": "all-to-all", "weight": np.array([[0, 100], [0, 0]])},
    ],
)
def test_weights_are_source_by_target(keys: dict[str, object]) -> None:
    net = ps.Network().population("in", 2, "input", period=1)
    net.population("out", 2, "truenorth", threshold=50).projection("a/b", "in", "out", **keys)
    assert set(ps.run(net, steps=4, record="spikes").spikes.neuron) == {1}


def test_a_neuron_program_runs() -> None:
    net = ps.Network().population("n", 1, "counter", limit=3)
    update = """
        v = v + 1
        if v >= limit:
          spike
          v = 0
    """
    net.model("counter", update, state={"v": {"bits": 8}}, parameters=["limit"])
    assert list(ps.run(net, chip="loihi2", steps=9, record="spikes").spikes.step) == [2, 5, 8]


def test_a_nir_graph_runs_as_its_file_does(monkeypatch: pytest.MonkeyPatch) -> None:
    file = shared("data/nir/lif_norse.nir")
    try:
        import nir

        graph = nir.read(file)
    except ImportError:
        # Conda has no nir. This stands in for its two parts that are used: a graph, and write.
        def write(target: io.BytesIO, _: object) -> None:
            target.write(file.read_bytes())

        monkeypatch.setitem(sys.modules, "nir", types.SimpleNamespace(write=write))
        graph = type("NIRGraph", (), {"__module__": "nir.ir.graph"})()
    spikes = shared("data/nir/lif_input.csv")
    result = ps.run(graph, dt=0.0001, input=spikes, record="spikes")
    assert len(result.spikes) == 4
    assert figures(result.summary) == figures(ps.run(file, dt=0.0001, input=spikes).summary)


def test_a_found_mapping_can_be_run() -> None:
    found = ps.map(VISION, objective="time")
    result = ps.run(VISION, mapping=found, steps=2)
    assert result.summary["cores_used"] == len(found.mapping.groupby(["tile", "core"]))
    placed = ps.run(relay().place("out", tile=7, core=2, neurons=range(1, 2)), steps=1)
    assert {"0.0", "7.2"} <= {place.split()[-1] for place in placed.cores.place}


def test_paths_follow_the_working_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    before = ps.run(EXAMPLES / "digits" / "network.yaml", steps=1).summary["synapses"]
    shutil.copytree(EXAMPLES / "digits", tmp_path / "é 1")
    monkeypatch.chdir(tmp_path)
    assert ps.run("é 1/network.yaml", steps=1, out="out").summary["synapses"] == before
    assert (tmp_path / "out" / "summary.json").exists()
    assert len(ps.sweep(relay(), {"core.neurons": [1, 2]}, steps=1, out="swept")) == 2
    assert (tmp_path / "swept" / "results.csv").exists()


def test_bad_input_has_the_message_of_the_command_line(tmp_path: Path) -> None:
    file = tmp_path / "net.yaml"
    file.write_text("format: 1\npopulations: [{name: a, size: 1, model: inptu}]\n")
    with pytest.raises(ps.InputError) as raised:
        ps.run(file)
    refused = command_line("run", file)
    assert (refused.returncode, refused.stderr.strip()) == (2, str(raised.value))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stpes": 3}, "no option 'stpes'.*steps"),
        ({"steps": 2.5}, "--steps"),
        ({"set": {"mesh": {"widht": 2}}}, "mesh.width"),
        ({"set": ["mesh.width=2"]}, "not a dictionary"),
        ({"input": np.ones((2, 9))}, r"shape, \[2, 9\]"),
        ({"input": [[1], [0, 1]]}, "differ in length"),
        ({"input": {"in": [[0, 2]]}}, "has the value 2"),
        ({"input": "no-such-file"}, "no-such-file"),
        ({"chip": object()}, "of the type object"),
    ],
)
def test_bad_options_are_refused(options: dict[str, Any], cause: str) -> None:
    with pytest.raises(ps.InputError, match=f"(?s){cause}"):
        ps.run(relay(), **options)


@pytest.mark.parametrize("matrix", [np.ones((3, 2)), [[1, np.nan], [0, 1]], np.ones(4), [["a"]]])
def test_bad_matrices_are_refused_by_name(matrix: object) -> None:
    with pytest.raises(ps.InputError, match="extra"):
        ps.run(relay().projection("extra", "in", "out", matrix=matrix))


def test_a_table_that_was_not_recorded_says_how_to_get_it() -> None:
    result = ps.run(relay(), steps=1)
    assert not hasattr(result, "spikes")
    with pytest.raises(ps.InputError, match="'record'"):
        _ = result.spikes


def test_warnings_point_at_the_callers_line() -> None:
    with pytest.warns(ps.InputWarning) as caught:
        result = ps.run(relay(), steps=1)
    assert [str(one.message) for one in caught] == result.warnings
    assert "no neuron fired" in " ".join(result.warnings)
    assert caught[0].filename == __file__
