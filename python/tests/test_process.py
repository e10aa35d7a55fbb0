"""qfan as a guest in a process that has signals, forks, threads and a locale."""

import copy
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import qfan
from qfan import _progress
from qfan._server import SERVERS

FLIP = "OPENQASM 3; qubit q; bit c; U(pi, 0, 0) q; c = measure q;"
COIN = "OPENQASM 3; qubit q; bit c; U(1, 0, 0) q; c = measure q;"
ENDLESS = 10**12

#: The children use the requests directly, to start without Qiskit.
PRELUDE = f"""
import os, signal, sys, time
from qfan._requests import ask
from qfan._server import SERVERS
signal.signal(signal.SIGINT, signal.default_int_handler)

def run(text={FLIP!r}, shots=5):
    return ask("Simulate", circuit={{"qasm": text, "name": "c"}}, shots=shots)["counts"].split()

def java():
    with SERVERS.borrow() as server:
        return server._process.pid
"""


@pytest.fixture
def child(tmp_path):
    started = []

    def start(script, **environment):
        started.append(
            subprocess.Popen(
                [sys.executable, "-u", "-W", "error", "-c", PRELUDE + script],
                cwd=tmp_path,
                env=os.environ | environment,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
                start_new_session=True,
            )
        )
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def java_pid():
    with SERVERS.borrow() as server:
        return server._process.pid


def ends(pid):
    """Whether a process ends, or is left only for its parent to collect."""
    for _ in range(300):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
        if not state.strip() or state.strip().startswith(b"Z"):
            return True
        time.sleep(0.1)
    return False


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_a_signal_ends_python_and_its_busy_java_too(child, ending, tmp_path):
    process = child(f"run(); print(java()); run({COIN!r}, {ENDLESS})")
    java = int(process.stdout.readline())
    time.sleep(0.3)
    process.send_signal(ending)
    assert process.wait() == -ending
    assert ends(java)
    assert not list(tmp_path.iterdir())


def test_ctrl_c_in_the_users_own_code_leaves_java_warm(child):
    process = child("""
run(); before = java()
try:
    os.killpg(0, signal.SIGINT); time.sleep(60)
except KeyboardInterrupt:
    print(run() != [], java() == before)
""")
    assert process.communicate() == ("True True\n", "")


def test_a_fork_has_its_own_java_and_does_not_keep_its_parents_alive(child):
    process = child("""
import threading
want, parents = run(), java()
while threading.active_count() > 1:
    time.sleep(0.01)
read, write = os.pipe()
if os.fork() == 0:
    print(run() == want, java() != parents, parents, os.getpid())
    os.write(write, b"."); time.sleep(60); os._exit(0)
os.read(read, 1)
print(run() == want, java() == parents)
os._exit(0)
""")
    *in_fork, parents, fork = process.stdout.readline().split()
    try:
        assert in_fork == process.stdout.readline().split() == ["True", "True"]
        assert ends(int(parents))
    finally:
        os.kill(int(fork), signal.SIGKILL)


def test_accented_paths_work_in_the_c_locale(child, tmp_path):
    (tmp_path / "é.qasm").write_text(FLIP)
    script = 'print(ask("Draw", circuit={"file": os.path.abspath("\\xe9.qasm")}).keys())'
    assert child(script, LC_ALL="C").communicate() == ("dict_keys(['drawing'])\n", "")
    command = ["bash", qfan._jvm.HOME / "bin" / "qfan", "draw", "é.qasm", "-o", "ö.txt"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"LC_ALL": "C"}, check=True)
    assert (tmp_path / "ö.txt").is_file()


def test_a_bad_java_option_is_explained(child):
    _, said = child("run()", QFAN_JAVA_OPTS="-Xfrob").communicate()
    assert "qfan's Java process ended with status 1" in said
    assert "-Xfrob" in said


def test_ctrl_c_stops_the_work_but_not_another_threads(monkeypatch):
    busy = java_pid()

    def interrupt(self, share):
        if threading.current_thread() is threading.main_thread():
            raise KeyboardInterrupt

    with SERVERS.borrow() as other, monkeypatch.context() as patch:
        patch.setattr(_progress.ProgressLine, "show", interrupt)
        with pytest.raises(KeyboardInterrupt):
            qfan.simulate(COIN, shots=ENDLESS)
        assert other.is_alive()
    assert ends(busy)
    assert qfan.simulate(FLIP, shots=5) == {"1": 5}


def test_a_killed_java_is_reported_and_replaced():
    threading.Timer(0.5, os.kill, [java_pid(), signal.SIGKILL]).start()
    with pytest.raises(RuntimeError, match="ended with status -9"):
        qfan.simulate(COIN, shots=ENDLESS)
    assert qfan.simulate(FLIP, shots=5) == {"1": 5}


def test_threads_each_get_their_own_answer():
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda shots: qfan.simulate(FLIP, shots=shots), range(1, 100)))
    assert answers == [{"1": shots} for shots in range(1, 100)]


def test_paths_follow_the_working_directory(tmp_path, monkeypatch):
    qfan.draw(FLIP)
    monkeypatch.chdir(tmp_path)
    Path("flip.qasm").write_text(FLIP)
    qfan.compile("flip.qasm", "line:2").write_report("report.json")
    assert (tmp_path / "report.json").is_file()


def test_results_are_plain_data_that_outlive_their_java(ghz):
    result = qfan.compile(ghz(3), "line:4", effort=1)
    experiment = qfan.experiment("ghz", "line:4", qubits=3, effort=1)
    figures = qfan.analyze(experiment, qfan.simulate(experiment))
    stored, page = pickle.dumps((result, experiment, figures)), copy.deepcopy(result)._repr_html_()
    SERVERS.stop()
    result_again, experiment_again, figures_again = pickle.loads(stored)
    assert (result_again.circuit, result_again.text) == (result.circuit, result.text)
    assert result_again._repr_html_() == page
    assert experiment_again.circuits == experiment.circuits
    assert qfan.analyze(experiment_again, qfan.simulate(experiment_again)) == figures_again


def test_a_page_is_never_drawn_for_a_file_that_has_changed(tmp_path):
    (file := tmp_path / "circuit.qasm").write_text(FLIP)
    result = qfan.compile(file, "line:2")
    result._request["ticket"] = "forgotten"
    file.write_text(COIN)
    with pytest.raises(qfan.InputError, match="has changed since"):
        result.write_report(tmp_path / "report.html")
