"""The HTML reports, in a real browser."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import qfan
from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium on the PATH")

CLIPPED_LABELS = """
[...document.querySelectorAll("svg text")].filter(label => {
  const text = label.getBoundingClientRect(), frame = label.closest("svg").getBoundingClientRect();
  return text.left < frame.left - 1 || text.right > frame.right + 1
      || text.top < frame.top - 1 || text.bottom > frame.bottom + 1;
}).map(label => label.textContent)
"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def show(browser):
    """Opens a report, and checks what every report must do."""

    def open_page(file):
        page = browser.new_page(viewport={"width": 1200, "height": 800}, offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(file.as_uri())
        assert requests == [file.as_uri()]
        assert page.evaluate("document.documentElement.scrollWidth") <= 1200
        assert page.evaluate(CLIPPED_LABELS) == []
        assert "NaN" not in page.content()
        return page

    return open_page


def test_a_compilation_shows_the_chip_and_the_choice(show, tmp_path, fez, ghz):
    qfan.compile(ghz(30), fez, flags="auto", effort=1).write_report(tmp_path / "r.html")
    page = show(tmp_path / "r.html")
    assert page.locator("svg").first.locator("circle").count() >= fez.num_qubits
    assert "GHZ state on 30 qubits" in page.inner_text("body")


def test_an_analysis_and_a_model_have_labelled_plots(show, tmp_path):
    design = qfan.experiment("ghz", "heron", qubits=6)
    qfan.analyze(design, qfan.simulate(design, "heron")).write_report(tmp_path / "ghz.html")
    assert "the counts are simulated" in show(tmp_path / "ghz.html").inner_text(".provenance")
    assert "Phase (rad)" in show(tmp_path / "ghz.html").locator("svg text").all_text_contents()
    qfan.model("router", "swap").write_report(tmp_path / "swap.html")
    assert show(tmp_path / "swap.html").locator("svg").count() >= 2


def test_a_long_circuit_named_like_html_stays_text_and_small(show, tmp_path):
    source = tmp_path / "<img src=x onerror=alert(1)>.qasm"
    layer = "for int i in [0:154] { ry(0.3) q[i]; cz q[i], q[i + 1]; }"
    source.write_text(f"OPENQASM 3; qubit[156] q; for int r in [1:20] {{ {layer} }}")
    command = [Path(sys.executable).parent / "qfan", "compile", source, "-d", "heron"]
    options = ["--effort", "1", "--report", tmp_path / "r.html"]
    subprocess.run([*command, *options], check=True, capture_output=True)
    page = show(tmp_path / "r.html")
    assert page.locator("img, script").count() == 0
    assert source.name in page.inner_text("body")
    assert (tmp_path / "r.html").stat().st_size < 2_000_000
