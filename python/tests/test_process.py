"""The Java process: when it starts and ends, and who shares it."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import relc
from relc._server import server

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and fork")

LINE = "param up = 0.5\nlink a -- b [p = up]\nmeasure R = reliability(a, b)"
ENDLESS = """
default link [p = 0.6]
for i in 1 to 30 {
  for j in 1 to 30 {
    link n{i}_{j + 1} -- n{i}_{j} -- n{i + 1}_{j}
  }
}
measure R = reliability(n1_1, n30_30)
"""


def value_at(model, p):
    return model.with_params(up=p).evaluate().value


def has_ended(pid):
    try:
        with open(f"/proc/{pid}/stat") as stat:
            return stat.read().split()[2] == "Z"
    except OSError:
        return True


def python(code, **env):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, env={**os.environ, **env}, capture_output=True, text=True)


def test_threads_share_one_process():
    model, before = relc.Model(LINE), server()
    points = [i / 64 for i in range(1, 64)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda p: value_at(model, p), points)) == points
    assert server() is before


def test_ctrl_c_cancels_and_the_next_call_works():
    model, before = relc.Model(ENDLESS), server()
    # A run in the background starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        model.simulate(samples=10**12, timeout=60)
    assert relc.Model(LINE).evaluate().value == 0.5
    assert server() is before

    # Once the work has ended, Java uses no more time.
    def ticks():
        with open(f"/proc/{before.process.pid}/stat") as stat:
            return int(stat.read().split()[13])

    def is_idle():
        start = ticks()
        time.sleep(0.2)
        return ticks() == start

    assert sys.platform != "linux" or any(is_idle() for _ in range(100))


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_has_its_own_process():
    model = relc.Model(LINE)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(value_at, (model, 0.25)) == 0.25
        with pytest.raises(relc.InputError) as caught:
            pool.apply(value_at, (model, 2))
        assert caught.value.messages[0].line == 2
    assert value_at(model, 0.75) == 0.75


def test_a_model_outlives_its_process():
    model, endless = relc.Model(LINE), relc.Model(ENDLESS)
    threading.Timer(0.2, server().process.kill).start()
    with pytest.raises(relc.RelcError, match="Java ended"):
        endless.simulate(samples=10**12, timeout=60)
    assert model.evaluate().value == 0.5


def test_java_knows_only_the_models_that_python_does():
    key = relc.Model(LINE)._kept.key
    assert server().run(["kept", key])[0] == "bug"


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
def test_java_ends_when_python_is_killed_though_a_child_lives():
    code = f"""
import os, sys, relc
model = relc.Model({ENDLESS!r})
if os.fork() == 0:
    os._exit(len(sys.stdin.read()))
print(relc._server.server().process.pid, flush=True)
model.simulate(samples=10**12)
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as parent:
        try:
            java = int(parent.stdout.readline())
            time.sleep(0.2)
        finally:
            parent.kill()
        assert any(has_ended(java) or time.sleep(0.05) for _ in range(400))


def test_java_missing_or_too_old(tmp_path):
    call = f"import relc; relc.Model({LINE!r})"
    missing = python(call, PATH=str(tmp_path), JAVA_HOME="").stderr
    assert "RelcError: relc: error: Java is not installed" in missing
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
    java.chmod(0o755)
    assert "older than Java 17" in python(call, JAVA_HOME=str(tmp_path)).stderr


def test_the_command_and_no_other_import():
    done = python(
        "import sys, relc._launcher\n"
        "assert not {'networkx', 'numpy', 'pandas'} & set(sys.modules)\n"
        "sys.argv[1:] = ['eval', 'missing.rel']; relc._launcher.main()"
    )
    assert done.returncode == 2 and "missing.rel" in done.stderr
