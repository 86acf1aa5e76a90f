"""What the benchmark scripts share: running JMH, and comparing times that are taken in turn."""
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "benchmarks"


def output(*command):
    return subprocess.run([str(word) for word in command], cwd=ROOT, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def java(*arguments):
    libraries = (WORK / "classpath").read_text().strip()
    path = os.pathsep.join([str(WORK / "classes"), str(ROOT / "target" / "classes"), libraries])
    return output("java", "-cp", path, *arguments)


def compile_benchmarks():
    subprocess.run([shutil.which("mvn") or "mvn", "-q", "-Dquick", "-Pbenchmarks", "test-compile"],
                   cwd=ROOT, check=True, stdout=sys.stderr)


def jmh(pattern, *parameters, heap="600m", forks=1):
    """Yields each benchmark's name, parameters and iterations, those of all its JVMs in one list."""
    report = WORK / "jmh.json"
    # Touching the heap first keeps the cost of fresh pages, which varies by machine, out of the times.
    java("org.openjdk.jmh.Main", pattern, *(word for p in parameters for word in ("-p", p)), "-f", forks,
         "-foe", "true", "-jvmArgs", f"-Xms{heap} -Xmx{heap} -XX:+AlwaysPreTouch -Djava.awt.headless=true",
         "-rf", "json", "-rff", report)
    for run in json.loads(report.read_text()):
        yield run["benchmark"].split(".")[-1], run["params"], sum(run["primaryMetric"]["rawData"], [])


def turns(iterations, count):
    """The times of each of the things that a benchmark takes in turn."""
    return [iterations[turn::count] for turn in range(count)]


def ratio(times, others):
    """The median of the ratios within each round."""
    return statistics.median(time / other for time, other in zip(times, others))


def copies(source, count, work):
    """A new folder that holds the file that many times."""
    folder = Path(tempfile.mkdtemp(dir=work))
    first = Path(shutil.copy(source, folder / f"0{source.suffix}"))
    for copy in range(1, count):
        os.link(first, first.with_stem(str(copy)))
    return folder


def on_one_core(timer):
    """Leaves no second core for Java's compiler and collector. This needs Linux."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        return timer("threads=1")
    finally:
        os.sched_setaffinity(0, cores)


def compare_threads(timers, rounds=3):
    """Prints a row for each timer, which takes a setting and returns the seconds of one run."""
    def measure(name, timer):
        one, two, core = zip(*((timer("threads=1"), timer("threads=2"), on_one_core(timer))
                               for _ in range(rounds)))
        return [name, f"{statistics.median(two):.3g}",
                *(f"{statistics.median(times):.3g} ({ratio(times, two):.2f}×)" for times in (one, core))]

    table(["Seconds", "Two threads", "One thread", "One thread on one core"],
          map(measure, timers, timers.values()))


def table(headings, rows):
    print()
    for row in (headings, ["---"] * len(headings)):
        print("| " + " | ".join(row) + " |")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
