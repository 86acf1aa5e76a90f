#!/usr/bin/env python3
"""Measures the default reconstruction beside tuned peers and SciPy, and prints Markdown tables.

Needs scikit-image, tifffile and Matplotlib (Debian: python3-skimage, python3-tifffile,
python3-matplotlib).
"""
import argparse
import itertools
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import tifffile
from scipy.ndimage import gaussian_filter, map_coordinates
from scipy.spatial import KDTree
from skimage import draw, io

from harness import ROOT, compare_threads, copies

SAMPLES = [ROOT / "sample-images" / name
           for name in ("filaments.tif", "stack.tif", "galaxy.tif", "scene.png")]
BLINKS = ROOT / "sample-images" / "blinks.csv"
COUNTS = (4401, 44081)
SIGMAS = 0.5 * 2 ** (np.arange(21) / 4)


def covtree(command, source, work, *settings, java=""):
    """Runs ./covtree once, and returns its seconds from start to exit."""
    line = [os.environ.get("COVTREE", ROOT / "covtree"), command, source, "--out", work, "--overwrite"]
    start = time.perf_counter()
    if subprocess.run(line + ["--" + setting for setting in settings], stdout=subprocess.DEVNULL,
                      env={**os.environ, "JAVA_OPTS": java}).returncode:
        sys.exit(f"covtree {command} failed on {source}.")
    return time.perf_counter() - start


def row(*cells, heading=False):
    print("|", " | ".join(cells), "|" + ("\n" + "|---" * len(cells) + "|") * heading, flush=True)


def sample(truth, count, work, name="truth"):
    """Writes NAME.tif, and returns a table of points drawn from it, in pixels."""
    tifffile.imwrite(work / f"{name}.tif", truth.astype(np.float32), imagej=True,
                     metadata={"axes": "ZYX"[-truth.ndim:]})
    covtree("sample", work / f"{name}.tif", work, f"count={count}")
    return work / f"{name}-points.csv"


def density(table, work, *settings):
    covtree("reconstruct", table, work, *settings)
    return tifffile.imread(work / f"{table.stem}-density.tif").astype(float)


def binned(points, shape):
    counts = np.zeros(shape)
    np.add.at(counts, tuple(points.astype(int).T[::-1]), 1)
    return counts


def error(image, truth):
    """The Hellinger distance."""
    return np.sqrt(max(0, 1 - np.sqrt(image * truth).sum() / np.sqrt(image.sum() * truth.sum())))


def abramson(counts, pilot_sigma, sigma):
    """Each point's Gaussian is as wide as the inverse root of a pilot density, in 16 classes."""
    filled = counts > 0
    widths = gaussian_filter(counts, pilot_sigma)[filled] ** -0.5
    widths *= sigma / np.exp(np.average(np.log(widths), weights=counts[filled]))
    classes = np.digitize(widths, np.geomspace(widths.min(), widths.max(), 17)[1:-1])
    image = np.zeros_like(counts)
    for members in (classes == label for label in np.unique(classes)):
        part = np.zeros_like(counts)
        part[filled] = counts[filled] * members
        image += gaussian_filter(part, widths[members].mean())
    return image


def compare(path, count, work):
    """The truth, the histogram, the two peers tuned against the truth, and auto."""
    truth = io.imread(path).astype(float) if path.suffix != ".tif" else tifffile.imread(path) * 1.0
    truth = truth[..., :3].sum(axis=2) if truth.ndim == 3 and truth.shape[2] <= 4 else truth
    table = sample(truth, count, work)
    counts = binned(np.loadtxt(table, delimiter=",", skiprows=1)[:, :truth.ndim], truth.shape)
    sigma = min(SIGMAS, key=lambda width: error(gaussian_filter(counts, width), truth))
    tried = itertools.product((sigma, 2 * sigma, 4 * sigma), sigma * 2 ** (np.arange(-2, 2) / 2))
    adaptive = min((abramson(counts, *pair) for pair in tried), key=lambda one: error(one, truth))
    auto = density(table, work, f"like={work / 'truth.tif'}")
    return truth, counts, gaussian_filter(counts, sigma), adaptive, auto


def quality(options, work):
    """Hellinger error on points drawn from images."""
    row("Truth", "Points", "Tuned blur", "Tuned Abramson", "`auto`", "Over the better", heading=True)
    for path, count in itertools.product(options.inputs or SAMPLES, COUNTS):
        truth, _, *images = compare(path, count, work)
        errors = [error(image, truth) for image in images]
        row(path.name, f"{count:,}", *(f"{value:.3f}" for value in errors),
            f"{errors[2] / min(errors[:2]):.2f}")


def picture(options, work):
    """Draws docs/images/density.png."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(12, 5.3), layout="constrained")
    titles = ("Truth", f"{COUNTS[0]:,} points", "Tuned blur", "Tuned Abramson", "auto")
    for panels, path in zip(figure.subplots(2, 5), (SAMPLES[0], SAMPLES[2])):
        images = compare(path, COUNTS[0], work)
        top = np.quantile(images[0], 0.997) / images[0].sum()
        for index, (panel, title, image) in enumerate(zip(panels, titles, images)):
            panel.imshow(np.sqrt(image / image.sum() / top), cmap="inferno", vmin=0, vmax=1)
            panel.set_title(title + f": error {error(image, images[0]):.3f}" * (index > 1), size=11)
            panel.set_axis_off()
    figure.savefig(ROOT / "docs" / "images" / "density.png", dpi=100)


def frames(options, work):
    """The gain over the best blur in predicting every other twentieth of a table's frames."""
    row("Table", "Points", "Nats a point over the tuned blur", heading=True)
    for path in options.inputs or [ROOT / "sample-images" / "points.csv"]:
        covtree("points", path, work, "others=false", "columns=x,y")
        table = np.loadtxt(work / f"{path.stem}-points.csv", delimiter=",", skiprows=1)[:, :3]
        table[:, :2] = (table[:, :2] - table[:, :2].min(axis=0)) / options.pixelsize
        width, height = table[:, :2].max(axis=0).astype(int) + 1
        blocks = np.array_split(table[table[:, 2].argsort(kind="stable")], 20)
        given = np.vstack(blocks[::2])
        held = binned(np.vstack(blocks[1::2])[:, :2], (height, width))
        np.savetxt(work / "given.csv", given, delimiter=",", header="x,y,frame", comments="")
        counts = binned(given[:, :2], held.shape)
        images = [gaussian_filter(counts, sigma) for sigma in SIGMAS]
        images.append(density(work / "given.csv", work, f"bounds=0,0,{width},{height}", "pixelsize=1"))
        # 1% of a flat density, so that one stray point cannot decide.
        scores = [np.average(np.log(99 * one / one.mean() + 1), weights=held) for one in images]
        row(path.name, f"{len(table):,}", f"{scores[-1] - max(scores[:-1]):+.3f}")


def precision(options, work):
    """How well the sharpened image, blurred by each held-out row's precision, predicts that row."""
    row("Table", "Points", "Correction", "Nats over `auto`, by the corrected precision",
        "By the stated precision", heading=True)
    for path in options.inputs or [BLINKS]:
        covtree("points", path, work)
        with open(work / f"{path.stem}-points.csv") as file:
            names = file.readline().split(",")
            stated = next(i for i, name in enumerate(names) if name.startswith("uncertainty"))
            table = np.loadtxt(file, delimiter=",", usecols=(0, 1, names.index("frame"), stated))
        table[:, :2] -= table[:, :2].min(axis=0)
        table[:, [0, 1, 3]] /= options.pixelsize
        width, height = table[:, :2].max(axis=0).astype(int) + 1
        blocks = np.array_split(table[table[:, 2].argsort(kind="stable")], 20)
        given, held = work / "given.csv", np.vstack(blocks[1::2])
        np.savetxt(given, np.vstack(blocks[::2]), delimiter=",", header="x,y,frame,uncertainty", comments="")
        grid = f"bounds=0,0,{width},{height}", "pixelsize=1"
        plain, sharp = density(given, work, *grid), density(given, work, *grid, "precision=auto")
        with tifffile.TiffFile(work / "given-density.tif") as file:
            noted = re.search(r"median factor of (\d+\.?\d*)", file.imagej_metadata["Info"])
        factor = float(noted[1]) if noted else 1

        def score(image, rows):
            x, y = rows[:, :2].astype(int).T
            return np.log(99 * image[y, x] / image.mean() + 1).sum() / len(held)

        def gain(scale):
            steps = np.round(8 * np.log(np.clip(scale * held[:, 3], 0.1, 30)))
            return sum(score(gaussian_filter(sharp, np.exp(step / 8)), held[steps == step])
                       for step in np.unique(steps)) - score(plain, held)

        row(path.name, f"{len(table):,}", f"{factor:.2f}", f"{gain(factor):+.3f}", f"{gain(1):+.3f}")


def filament_width(image, pixel):
    """The width at half height of the lone filament of blinks.csv, averaged along 600 nm of it."""
    t = np.linspace(0.5, 0.95, 300)[:, None]
    start, control, end = np.array([[0, 520], [500, 620], [1200, 380]])  # from BlinkingMolecules.java
    middle = (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end
    along = np.gradient(middle, axis=0)
    across = along[:, ::-1] * [-1, 1] / np.linalg.norm(along, axis=1, keepdims=True)
    offsets = np.arange(-50, 50, 0.1)
    places = (middle + offsets[:, None, None] * across) / pixel - 0.5
    profile = map_coordinates(image, places[..., ::-1].T, order=1).mean(axis=0)
    return 0.1 * (profile > profile.max() / 2).sum()


def sharpness(options, work):
    """Draws docs/images/precision.png, and measures a filament that is truly 11.8 nm wide."""
    from matplotlib.figure import Figure

    figure, pixel = Figure(figsize=(12, 4.45), layout="constrained"), 2
    row("Image", "Filament's width, nm", heading=True)
    runs = {"The localizations": "method=histogram", "auto": "method=auto",
            "auto with precision": "precision=auto"}
    for panel, (title, setting) in zip(figure.subplots(1, 3), runs.items()):
        image = density(BLINKS, work, "bounds=0,0,1200,1200", f"pixelsize={pixel}", setting)
        row(title, f"{filament_width(image, pixel):.1f}")
        panel.imshow(np.sqrt(image / image.mean() / 50), cmap="inferno", vmin=0, vmax=1,
                     extent=(0, 1200, 1200, 0))
        panel.plot((30, 130), (1160, 1160), color="white", linewidth=3)
        panel.text(80, 1140, "100 nm", color="white", ha="center", size=9)
        panel.set_title(title, size=13)
        panel.set_axis_off()
    figure.savefig(ROOT / "docs" / "images" / "precision.png", dpi=100)


def curves(side, count, work):
    """A table of points on random thin curves, with a twentieth of them in the background."""
    random, truth = np.random.default_rng(1), np.zeros((side, side))
    for _ in range(side // 32):
        truth[draw.bezier_curve(*random.integers(0, side, 6), 1, truth.shape)] += 1
    truth = gaussian_filter(truth, 1.5)
    table = sample(truth + truth.mean() / 19, count, work, f"curves{count}")
    return table, f"bounds=0,0,{side},{side}", "pixelsize=1"


def speed(options, work):
    """A whole run on a million points, beside SciPy reading them and finding 64 neighbors."""
    table, *grid = curves(2048, 1_000_000, work)
    scipy, ours = [], []
    for _ in range(3):
        start = time.perf_counter()
        points = np.loadtxt(table, delimiter=",", skiprows=1)
        KDTree(points).query(points, k=64, workers=-1)
        scipy.append(time.perf_counter() - start)
        ours.append(covtree("reconstruct", table, work, *grid))
    row("1M points", "Seconds", heading=True)
    row("SciPy: read, and find 64 neighbors each", f"{statistics.median(scipy):.1f}")
    row("`reconstruct` to 2048²", f"{statistics.median(ours):.1f}")


def blinking(table, work):
    """The table's points as molecules that shine for 2.5 frames, each time with an error of about 2 pixels."""
    random, molecules = np.random.default_rng(2), np.loadtxt(table, delimiter=",", skiprows=1)
    lengths = random.geometric(0.4, len(molecules))
    owner = np.repeat(np.arange(len(molecules)), lengths)
    frame = random.integers(1, 20_000, len(molecules))[owner] + np.arange(len(owner)) - (lengths.cumsum() - lengths)[owner]
    error = 2 * np.exp(0.35 * random.normal(size=len(owner)))
    rows = np.c_[molecules[owner] + error[:, None] * random.normal(size=(len(owner), 2)), frame, error]
    np.savetxt(work / "blinking.csv", rows[frame.argsort()], "%.7g", ",", header="x,y,frame,uncertainty", comments="")
    return work / "blinking.csv"


def in_turn(*runs):
    """The median seconds of each of some runs, over three rounds."""
    return np.median([[run() for run in runs] for _ in range(3)], axis=0)


def sizes(options, work):
    """Whole runs of auto at several sizes, beside the same command drawing a histogram."""
    random = np.random.default_rng(1)
    clusters = random.uniform(4, 2044, (50_000, 2))[random.integers(0, 50_000, 10**6)] + random.normal(0, 0.8, (10**6, 2))
    np.savetxt(work / "clusters.csv", clusters, "%.7g", ",", header="x,y", comments="")
    tables = {f"{count:,} on curves": curves(2048, count, work)[0] for count in (30_000, 100_000, 10**6)}
    row("Points, to 2048²", "`histogram`, s", "`auto`, s", heading=True)
    for name, table in {**tables, "1,000,000 in clusters of 20": work / "clusters.csv"}.items():
        bare, auto = in_turn(*(partial(covtree, "reconstruct", table, work, "pixelsize=1", f"method={method}")
                               for method in ("histogram", "auto")))
        row(name, f"{bare:.2f}", f"{auto:.2f} ({auto / bare:.1f}×)")


def extras(options, work):
    """What precision, the error, a window and a crop do to a whole run's time."""
    jobs = {"plain": (), "`precision=auto`": ("precision=auto",), "`outputs=density,error`": ("outputs=density,error",),
            "`window=auto`": ("window=auto",), "A crop of a hundredth": ("bounds=900,900,1105,1105",)}
    row("Rows", "Plain, s", *list(jobs)[1:], heading=True)
    for rows in (100_000, 10**6):
        table = blinking(curves(2048, rows * 2 // 5, work)[0], work)
        plain, *others = in_turn(*(partial(covtree, "reconstruct", table, work, "pixelsize=1", *job) for job in jobs.values()))
        row(f"{rows:,}", f"{plain:.1f}", *(f"{seconds:.1f} ({seconds / plain:.2f}×)" for seconds in others))


def memory(options, work):
    """One whole run each of very large tables, in a small heap."""
    row("Points, to 4096²", "Heap", "Seconds", heading=True)
    for count, heap in ((10**7, "1g"), (10**8, "10g")):
        table, *grid = curves(4096, count, work)
        row(f"{count:,}", f"`-Xmx{heap}`", f"{covtree('reconstruct', table, work, *grid, java='-Xmx' + heap):.0f}")


def scale(options, work):
    """Whole runs under -Xmx2g, files included: one thread, one core, and two threads."""
    def whole_run(command, table, *settings):
        with tempfile.TemporaryDirectory(dir=work) as out:
            return covtree(command, table, out, *settings, java="-Xmx2g")

    million, ten = curves(2048, 1_000_000, work), curves(4096, 10_000_000, work)
    compare_threads({
        "`reconstruct`, 1M points to 2048²": partial(whole_run, "reconstruct", *million),
        "A batch of 6 of them": partial(whole_run, "reconstruct", copies(million[0], 6, work), *million[1:]),
        "`reconstruct`, 10M points to 4096²": partial(whole_run, "reconstruct", *ten),
        "`neighbors`, 1M points": partial(whole_run, "neighbors", million[0])})


def main():
    parts = {part.__name__: part for part in
             (quality, picture, frames, precision, sharpness, speed, sizes, extras, memory, scale)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="\n".join(f"{name}: {part.__doc__}" for name, part in parts.items()))
    parser.add_argument("part", choices=parts)
    parser.add_argument("inputs", nargs="*", type=Path, help="images for quality, tables for frames and precision")
    parser.add_argument("--pixelsize", type=float, default=10, help="for tables, in their unit")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        parts[options.part](options, Path(work))


if __name__ == "__main__":
    main()
