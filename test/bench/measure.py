"""Runs sigiqc and its peers as whole processes, and reads their time, memory and answer."""
import json
import math
import os
import re
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / 'target' / 'sigiqc.jar'

# A run that takes longer than this many seconds is not repeated: noise matters little there.
LONG_RUN = 15.0


@dataclass(frozen=True)
class Run:
    name: str
    seconds: float
    megabytes: float
    output: str
    stopped: bool

    def records(self) -> list[dict]:
        """The objects that sigiqc printed with --json."""
        return [json.loads(line) for line in self.output.splitlines() if line.startswith('{')]


@dataclass(frozen=True)
class Peer:
    command: str
    package: str
    objective_pattern: str
    sign: float = 1.0
    extra_arguments: tuple[str, ...] = ()

    def objective(self, run: Run) -> float:
        """The objective in SDPA's convention, or NaN."""
        found = re.search(self.objective_pattern + r'\s*([-+.\deE]+)', run.output)
        return self.sign * float(found.group(1)) if found else math.nan


PEERS = (Peer('csdp', 'coinor-csdp', 'Dual objective value:'),
         Peer('sdpa', 'sdpa', 'objValPrimal =', extra_arguments=('sdpa.out',)),
         Peer('dsdp5', 'dsdp', 'DSDP Solution:', sign=-1.0))


def run_once(name: str, command: list[str], threads: Optional[int], limit: float) -> Run:
    environment = dict(os.environ)
    if threads is not None:
        environment.update(OMP_NUM_THREADS=str(threads), OPENBLAS_NUM_THREADS=str(threads))
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile('w+') as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output,
                                   stderr=subprocess.STDOUT)
        timer = threading.Timer(limit, process.kill)
        timer.daemon = True
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        output.seek(0)
        return Run(name, seconds, usage.ru_maxrss / 1024, output.read(), seconds >= limit)


def fastest(name: str, command: list[str], repeats: int, threads: Optional[int] = None,
            limit: float = 3600.0) -> Run:
    """The quickest of some runs of a command."""
    runs = [run_once(name, command, threads, limit)]
    while len(runs) < repeats and runs[-1].seconds < LONG_RUN and not runs[-1].stopped:
        runs.append(run_once(name, command, threads, limit))
    return min(runs, key=lambda run: run.seconds)


def sigiqc(name: str, arguments: list[str], repeats: int, heap: Optional[str] = None) -> Run:
    options = [f'-Xmx{heap}'] if heap else []
    return fastest(name, ['java', *options, '-jar', str(JAR), *arguments], repeats)


def solve_with(peer: Peer, file: Path, threads: int, repeats: int, limit: float) -> Run:
    command = [peer.command, str(file), *peer.extra_arguments]
    return fastest(f'{peer.command}, {threads} thread{"s" * (threads > 1)}', command, repeats,
                   threads, limit)
