"""Evaluations, sweeps and reports."""

import itertools
import threading
import time
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from support import DIGITS, EXAMPLES, figures, relay, shared

import picospike as ps

FIRST, SECOND = np.array([[1, 0], [1, 0]], bool), np.array([[0, 1], [0, 1]], bool)


def test_a_generator_scores_as_its_folder_does_and_stays_on_its_thread() -> None:
    def samples() -> Iterator[tuple[object, object]]:
        for file in sorted((DIGITS / "samples").glob("*/*.csv")):
            assert threading.current_thread() is threading.main_thread()
            yield pd.read_csv(file), np.int64(file.parent.name)

    given = ps.evaluate(DIGITS / "network.yaml", samples()).summary
    folder = ps.evaluate(DIGITS / "network.yaml", DIGITS / "samples").summary
    assert given["accuracy"] == folder["accuracy"] > 0.8
    assert given["energy_per_inference_pj"] == pytest.approx(folder["energy_per_inference_pj"])


def test_events_as_tonic_gives_them_score_as_their_files_do() -> None:
    def events(file: Path) -> object:
        raw = np.fromfile(file, np.uint8).reshape(-1, 5).astype(np.int64)
        times = (raw[:, 2] & 127) << 16 | raw[:, 3] << 8 | raw[:, 4]
        return np.rec.fromarrays(
            [raw[:, 0], raw[:, 1], times, raw[:, 2] >> 7], formats="i2,i2,i8,?", names="x,y,t,p"
        )

    files = sorted(shared("data/n-mnist/samples").glob("*/*.bin"))[::10]
    samples = [(read(file), int(file.parent.name)) for read in (events, Path) for file in files]
    result = ps.evaluate(shared("data/n-mnist/network.yaml"), samples, bin=0.001, steps=300)
    assert result.summary["accuracy"] == 1
    energies = list(result.samples.energy_pj)
    assert energies[: len(files)] == pytest.approx(energies[len(files) :])


def test_a_list_as_the_label_is_a_regressions_target() -> None:
    result = ps.evaluate(relay(), [(FIRST, [1.0, 0.0]), (SECOND, np.array([0.0, 0.5]))])
    assert "error" in result.summary
    assert "accuracy" not in result.summary


def test_a_failing_iterable_raises_its_own_error_and_writes_nothing(tmp_path: Path) -> None:
    def samples() -> Iterator[tuple[object, object]]:
        yield from [(FIRST, 0)] * 3
        time.sleep(0.2)
        raise ZeroDivisionError

    # A sample this long ends only if it is stopped, as Ctrl-C also must.
    with pytest.raises(ZeroDivisionError):
        ps.evaluate(relay(), samples(), steps=10**10, out=tmp_path)
    assert not (tmp_path / "summary.json").exists()


@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        ([], "no samples"),
        ([FIRST], "sample 0 is not a pair"),
        ([(FIRST, 0), (FIRST, "cat")], "sample 1 has the label 'cat'"),
        ([(FIRST, 0.5)], "label 0.5"),
        (itertools.repeat((FIRST, 2)), "the label.* is 2"),
    ],
)
def test_bad_samples_are_refused(samples: Any, cause: str) -> None:
    with pytest.raises(ps.InputError, match=cause):
        ps.evaluate(relay(), samples)


def test_a_sweep_is_its_results_file_and_each_row_is_a_run(tmp_path: Path) -> None:
    options: dict[str, Any] = {"input": FIRST, "steps": 5, "chip": "loihi-like"}
    designs = ps.sweep(
        relay(),
        {"core.neurons": np.array([1, 2]), "populations.out.threshold": range(10, 201, 190)},
        objectives={"energy_pj.total": "min"},
        constraints={"counts.spikes": {"min": 1}},
        out=tmp_path,
        **options,
    )
    read = pd.read_csv(tmp_path / "results.csv", float_precision="round_trip")
    pd.testing.assert_frame_equal(designs, read, check_dtype=False, check_exact=True)
    assert list(designs["counts.spikes"]) == [2, 0, 2, 0]
    (best,) = designs[designs.pareto].to_dict("records")
    alone = ps.run(relay(), set={"core.neurons": best["core.neurons"]}, **options)
    assert alone.summary["energy_pj"]["total"] == best["energy_pj.total"]
    assert designs.attrs["summary"]["study_sha256"] in ps.report(designs).html


def test_a_sweep_takes_samples_from_a_generator_or_a_study_file() -> None:
    samples = (pair for pair in [(FIRST, 0), (SECOND, 1), (SECOND, 0), (SECOND, 1)])
    assert list(ps.sweep(relay(), {"weight_bits": [4, 8]}, samples=samples).accuracy) == [0.75] * 2
    assert list(ps.sweep(EXAMPLES / "studies" / "weight-bits.yaml")["weight-bits"])[-1] == 8
    with pytest.raises(ps.InputError, match=r"(?s)'enrgy'.*energy_pj\.total"):
        ps.sweep(relay(), {"core.neurons": [1]}, objectives={"enrgy": "min"})


def test_any_command_can_be_called(tmp_path: Path) -> None:
    ps.command("convert", network=relay(), output=tmp_path / "relay.yaml")
    saved = ps.run(tmp_path / "relay.yaml", input=FIRST, steps=3)
    assert figures(saved.summary) == figures(ps.run(relay(), input=FIRST, steps=3).summary)
    assert ps.command("chips", chip="loihi-like").summary["area_mm2"]["total"] > 0


class Tags(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.seen: list[tuple[str, dict[str, str | None]]] = []
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.seen.append((tag, dict(attrs)))


def test_names_stay_text_in_a_notebook() -> None:
    name = "=\"'></script></iframe><marquee onstart=f()>&amp; é\U0001f9e0"
    result = ps.run(relay(name=name), input=FIRST, steps=3, record="spikes")
    assert set(result.spikes.population) == {name}
    for shown in (result, ps.compare({name: result, "other": result})):
        ((tag, attributes),) = Tags(shown._repr_html_()).seen
        assert (tag, attributes["srcdoc"]) == ("iframe", shown.report.html)
        assert "allow-same-origin" not in str(attributes["sandbox"])
        assert "marquee" in shown.report.html
        assert "marquee" not in dict(Tags(shown.report.html).seen)
