#!/usr/bin/env python3
"""Times CovTree's search beside ImgLib2, nanoflann and SciPy on the same points, on one thread.

With no argument it runs every part, prints Markdown tables and redraws docs/images/search-costs.png.
A peer that is not installed is left out, with a message.
"""
import argparse
import importlib.util
import math
import statistics
import subprocess
import sys
import time

from harness import ROOT, WORK, compile_benchmarks, java, jmh, output, ratio, table, turns

DIMENSIONS = {"filaments": 2, "uniform": 3, "sheet": 16}
KS = (8, 32, 200)
LEAF_SIZES = (10, 32, 64)  # the peers are given whichever suits each cell
REPEATS, QUERIES_PER_REPEAT = 3, 10_000  # as in search_nanoflann.cpp


def installed(module):
    found = importlib.util.find_spec(module) is not None
    if not found:
        print(f"{module} is not installed, so its part is left out.", file=sys.stderr)
    return found


def build():
    compile_benchmarks()
    java("covtree.benchmark.SceneFiles", WORK)
    try:
        output("g++", "-std=c++17", "-O3", "-march=native", "benchmarks/search_nanoflann.cpp",
               "-o", WORK / "nanoflann")
    except (OSError, subprocess.CalledProcessError):
        print("nanoflann needs g++ and libnanoflann-dev, so it is left out.", file=sys.stderr)


def files(scene):
    return [WORK / f"{scene.upper()}.{part}" for part in ("points", "queries")]


def check(scene, peer, sums):
    """The peer's k-th squared distances must add up to CovTree's, or the race was not the same."""
    ours = (WORK / f"{scene.upper()}.sums").read_text().split()
    if not all(math.isclose(float(a), b, rel_tol=1e-9) for a, b in zip(ours, sums)):
        sys.exit(f"{peer} and CovTree found different neighbors in {scene}.")


def nanoflann(scene, leaf_size):
    numbers = [float(word) for word in
               output(WORK / "nanoflann", *files(scene), DIMENSIONS[scene], leaf_size, *KS).split()]
    check(scene, "nanoflann", numbers[2::2])
    return [1e3 * numbers[0]] + [1e6 * seconds for seconds in numbers[1::2]]


def scipy(scene, leaf_size):
    import numpy
    from scipy.spatial import cKDTree

    def repeated(job):
        times, results = [], []
        for repeat in range(REPEATS):
            start = time.perf_counter()
            results.append(job(repeat))
            times.append(time.perf_counter() - start)
        return statistics.median(times), results

    points, queries = (numpy.fromfile(file).reshape(-1, DIMENSIONS[scene]) for file in files(scene))
    batches = queries.reshape(-1, QUERIES_PER_REPEAT, DIMENSIONS[scene])
    seconds, trees = repeated(lambda _: cKDTree(points, leaf_size, balanced_tree=False))
    row, sums = [1e3 * seconds], []
    for k in KS:
        seconds, found = repeated(lambda repeat: trees[0].query(batches[repeat], k)[0])
        row.append(1e6 * seconds / QUERIES_PER_REPEAT)
        sums.append(sum((distances[:, -1] ** 2).sum() for distances in found))
    check(scene, "SciPy", sums)
    return row


def measure(scene):
    rows = {}
    for name, _, iterations in jmh("Build", f"scene={scene.upper()}"):
        rows[name] = [statistics.median(iterations)] + [None] * len(KS)
    for _, parameters, iterations in jmh("Search", f"scene={scene.upper()}"):
        for name, times in zip(("covtree", "imglib2"), turns(iterations, 2)):
            rows[name][1 + KS.index(int(parameters["k"]))] = statistics.median(times)
    for peer in [nanoflann] * (WORK / "nanoflann").exists() + [scipy] * installed("scipy"):
        rows[peer.__name__] = [min(cell) for cell in zip(*(peer(scene, size) for size in LEAF_SIZES))]
    ours = rows.pop("covtree")

    def cell(duration, own):
        return f"{duration:.3g} ({duration / own:.2f}×)"

    table([scene, "Build, ms", *(f"k = {k}, µs" for k in KS)],
          [["covtree", *(f"{own:.3g}" for own in ours)],
           *([name, *map(cell, row, ours)] for name, row in rows.items())])


def own_points():
    """The commonest search of all: each point's few neighbors in the plane, in the table's own random order."""
    for _, _, iterations in jmh("Search", "scene=FILAMENTS", "k=8", "own=true", forks=3):
        ours, peer = turns(iterations, 2)
        table(["filaments, own points", "k = 8, µs"],
              [["covtree", f"{statistics.median(ours):.3g}"],
               ["imglib2", f"{statistics.median(peer):.3g} ({ratio(peer, ours):.2f}×)"]])


def metrics():
    rows = {}
    for _, parameters, iterations in jmh("Metric", forks=3):
        euclidean, *stretched = turns(iterations, 3)
        for shape, times in zip(("one long axis", "graded axes"), stretched):
            cells = rows.setdefault(f"{parameters['scene'].lower()}, {shape}", {})
            cells[int(parameters["k"])] = f"{statistics.median(times):.3g} ({ratio(times, euclidean):.2f}×)"
    table(["metrics", *(f"k = {k}, µs" for k in KS)],
          [[name, *(cells[k] for k in KS)] for name, cells in rows.items()])


def plot():
    import matplotlib
    import numpy
    matplotlib.use("Agg")
    from matplotlib import pyplot, ticker

    costs = numpy.loadtxt(java("covtree.benchmark.SearchCosts").splitlines())
    k = costs[:, 0]
    figure, panels = pyplot.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
    curves = {"Nodes visited per query": costs[:, 1:4],
              "Candidates inserted per neighbor": costs[:, 4:7] / k[:, None]}
    for panel, (title, (least, mean, most)) in zip(panels, ((t, c.T) for t, c in curves.items())):
        panel.fill_between(k, least, most, alpha=0.2, label="least to most")
        panel.loglog(k, mean, "o-", markersize=3, label="mean")
        panel.set(title=title, xlabel="k")
        panel.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        for axis in panel.xaxis, panel.yaxis:
            axis.set_major_formatter("{x:g}")
        panel.grid(alpha=0.3)
    panels[0].legend(loc="upper left")
    figure.savefig(ROOT / "docs" / "images" / "search-costs.png", dpi=90)


def main():
    parts = ["build", *DIMENSIONS, "own", "metrics", "plots"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts,
                        help="the parts to run; the others need build to have run once")
    for part in parser.parse_args().only:
        if part == "build":
            build()
        elif part in DIMENSIONS:
            measure(part)
        elif part == "own":
            own_points()
        elif part == "metrics":
            metrics()
        elif installed("matplotlib"):
            plot()


if __name__ == "__main__":
    main()
