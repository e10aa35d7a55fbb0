"""A script that was written for any release still finds its names, and can call them as it did."""

import json
import runpy
from pathlib import Path

import pytest
import qfan

FOLDER = Path(__file__).parents[2] / "compatibility"
RELEASES = sorted(file.parent for file in FOLDER.glob("*/python.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def breaks(old, new):
    """Yields each way in which a call that suits the old parameters may fail with the new."""
    by_name = {each["name"]: each for each in new}
    for position, before in enumerate(old):
        name, after = before["name"], by_name.pop(before["name"], None)
        if after is None:
            yield f"{name} is gone"
        elif before["kind"] != "KEYWORD_ONLY" and (after["kind"], new.index(after)) != (
            before["kind"],
            position,
        ):
            yield f"{name} has moved"
        # None leaves the choice to qfan, whose own tests hold what it then does.
        elif "default" in before and after.get("default") not in (before["default"], "None"):
            yield f"the default of {name} has changed"
    yield from (f"{name} is now needed" for name, each in by_name.items() if "default" not in each)


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (lambda a: 0, "b is gone"),
        (lambda b=1, a=0: 0, "a has moved"),
        (lambda a, *, b=1: 0, "b has moved"),
        (lambda a, b=2: 0, "the default of b has changed"),
        (lambda a, b=1, *, c: 0, "c is now needed"),
    ],
)
def test_the_comparison_notices_each_kind_of_break(new, message):
    parameters = runpy.run_path(FOLDER / "python_names.py")["parameters"]
    assert message in breaks(parameters(lambda a, b=1: 0), parameters(new))


@each_release
def test_names_and_signatures(release):
    now = runpy.run_path(FOLDER / "python_names.py")["names"]()
    for name, old in json.loads((release / "python.json").read_text()).items():
        assert name in now
        if isinstance(old, list):
            assert not list(breaks(old, now[name])), name
        elif old is not None:
            assert set(old["bases"]) <= set(now[name]["bases"]), name


@each_release
def test_a_stored_experiment_opens_with_the_attributes_that_scripts_read(release, tmp_path):
    files = release / "files"
    experiment = qfan.Experiment.read(files / "experiment")
    manifest = json.loads((files / "experiment" / "manifest.json").read_text())
    assert [c.name for c in experiment.circuits] == [c["name"] for c in manifest["circuits"]]
    experiment.write(tmp_path / "copy")
    results = qfan.analyze(tmp_path / "copy", files / "experiment-counts.json")
    before = json.loads((files / "analyze-report.json").read_text())
    assert results.values.keys() == results.errors.keys() >= before["figures"].keys()
    assert results.values["kept"] == results["kept"] == before["figures"]["kept"]["value"]
    assert results.tables.keys() >= before["tables"].keys()
    assert results.export is None
