#!/usr/bin/env python3
"""Measures segmentation beside scikit-image's SLIC, and prints Markdown tables.

Needs scikit-image and tifffile, and Matplotlib for the picture.
"""
import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image
from scipy.io import loadmat
from skimage import color, io, segmentation, transform

from harness import ROOT, compare_threads, copies

PICTURE = ROOT / "docs" / "images" / "segment-cuts.png"
KINDS = ("cuts=covariance", "cuts=axis", "cuts=fitted", "cuts=fitted merge=true")
SIDE, REGIONS = 4096, 10_000


def segment(images, settings, out, outputs="labels"):
    """Runs ./covtree once, and returns its seconds from start to exit."""
    line = [ROOT / "covtree", "segment", *images, "--out", out, "--overwrite", "--outputs", outputs]
    line += ["--" + setting for setting in settings.split()]
    start = time.perf_counter()
    if subprocess.run(line, stdout=subprocess.DEVNULL).returncode:
        sys.exit(f"covtree segment failed with {settings}.")
    return time.perf_counter() - start


def heading(*cells):
    row(*cells)
    print("|---" * len(cells) + "|")


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def read_rgb(path):
    pixels = io.imread(path)
    if pixels.dtype != np.uint8 or pixels.shape[2:] not in ((), (3,), (4,)):
        sys.exit(f"{path} is not an 8-bit gray or RGB picture.")
    return color.gray2rgb(pixels) if pixels.ndim == 2 else pixels[..., :3]


def resized(image, side, work):
    path = work / f"{side}.tif"
    planes = [transform.resize(plane, (side, side), order=1, preserve_range=True)
              for plane in np.moveaxis(read_rgb(image), 2, 0)]
    tifffile.imwrite(path, np.dstack(planes).round().astype(np.uint8))
    return path


def speed(options, work):
    """Whole runs, start-up and files included, beside SLIC's call alone."""
    large = resized(options.image, SIDE, work)
    pixels = tifffile.imread(large)
    slic, ours = [], {kind: [] for kind in KINDS}
    segment([options.image], "", work)  # builds the jar if need be
    for _ in range(options.repeats):
        start = time.perf_counter()
        segmentation.slic(pixels, n_segments=REGIONS, start_label=1)
        slic.append(time.perf_counter() - start)
        for kind, times in ours.items():
            times.append(segment([large], f"{kind} regions={REGIONS}", work))
    heading(f"{SIDE}² RGB, {REGIONS:,} regions", "Seconds", "Share of SLIC's time")
    for name, times in {"SLIC": slic, **ours}.items():
        median = statistics.median(times)
        row(name, f"{median:.2f}", f"{median / statistics.median(slic):.2f}")


def scale(options, work):
    """Whole runs, files included: one thread, one core, and two threads."""
    large = resized(options.image, SIDE, work)
    sources = {"": large, ", a batch of 16": copies(large, 16, work)}

    def run(source, kind, threads):
        with tempfile.TemporaryDirectory(dir=work) as out:
            return segment([source], f"{kind} regions={REGIONS} {threads}", out)

    compare_threads({f"`{kind}`{suffix}": partial(run, source, kind)
                     for kind in ("cuts=covariance", "cuts=fitted")
                     for suffix, source in sources.items()})


def regions(options, work):
    """Whole runs on noise, which never runs out of regions to cut."""
    noise = work / "noise.tif"
    tifffile.imwrite(noise, np.random.default_rng(1).integers(0, 256, (SIDE, SIDE, 3), np.uint8))
    counts = (10_000, 100_000, 1_000_000)
    heading(f"Seconds on {SIDE}² RGB noise", *(f"{count:,} regions" for count in counts))
    for kind in KINDS:
        row(kind, *(f"{segment([noise], f'{kind} regions={n}', work):.1f}" for n in counts))


def true_labels(folder, name):
    """Every annotator's labels, from BSDS500's NAME.mat or from NAME_*.png."""
    found = [io.imread(path) for path in sorted(folder.glob(f"{name}_*.png"))]
    if (folder / f"{name}.mat").exists():
        drawings = loadmat(folder / f"{name}.mat")["groundTruth"].ravel()
        found += [drawing["Segmentation"][0, 0] for drawing in drawings]
    if not found:
        sys.exit(f"{folder} has no {name}.mat or {name}_*.png. Name their folder with --truth.")
    return found


def fit(pixels, labels, truths):
    """PSNR of the mean-colour image, and the mean achievable segmentation accuracy."""
    order = np.argsort(labels, axis=None)
    _, starts, sizes = np.unique(labels.ravel()[order], return_index=True, return_counts=True)

    def per_region(values):
        return np.add.reduceat(values.reshape(labels.size, -1)[order], starts, dtype=float)

    error = np.sum(np.square(pixels, dtype=float)) - np.sum(per_region(pixels).T ** 2 / sizes)
    right = [per_region(truth[..., None] == np.unique(truth)).max(axis=1).sum() for truth in truths]
    return 20 * np.log10(255 / np.sqrt(error / pixels.size)), np.mean(right) / labels.size


def quality(options, work):
    """Each kind of cut at the number of regions that SLIC makes."""
    photographs = sorted(options.folder.glob("*.jpg"))
    if not photographs:
        sys.exit(f"{options.folder} has no .jpg images.")
    scores, counts = {name: [] for name in ("SLIC", *KINDS)}, []
    for path in photographs:
        pixels, truths = read_rgb(path), true_labels(options.truth or options.folder, path.stem)
        peer = segmentation.slic(pixels, n_segments=options.regions, start_label=1)
        counts.append(np.unique(peer).size)
        scores["SLIC"].append(fit(pixels, peer, truths))
        for kind in KINDS:
            segment([path], f"{kind} regions={counts[-1]}", work)
            labels = tifffile.imread(work / f"{path.stem}-labels.tif")
            scores[kind].append(fit(pixels, labels, truths))
    heading(f"{len(counts)} images, {min(counts)} to {max(counts)} regions", "PSNR [dB]",
            "Over SLIC", "ASA", "Over SLIC")
    for name, values in scores.items():
        mean, gain = np.mean(values, 0), np.mean(values, 0) - np.mean(scores["SLIC"], 0)
        row(name, f"{mean[0]:.2f}", f"{gain[0]:+.2f}", f"{mean[1]:.4f}", f"{gain[1]:+.4f}")


def picture(options, work):
    """Redraws the manual's picture of the kinds of cut."""
    from matplotlib import pyplot

    _, panels = pyplot.subplots(2, len(KINDS), figsize=(12, 5.6), layout="constrained",
                                height_ratios=(0.75, 1))
    for line, name in zip(panels, ("scene.png", "filaments.tif")):
        for panel, kind in zip(line, KINDS):
            segment([ROOT / "sample-images" / name], f"{kind} regions=300", work, "labels,mean")
            labels, mean = (tifffile.imread(work / f"{Path(name).stem}-{output}.tif")
                            for output in ("labels", "mean"))
            shown = mean / 255 if mean.ndim == 3 else color.gray2rgb(np.sqrt(mean / mean.max()))
            edges = (labels != np.roll(labels, 1, 0)) | (labels != np.roll(labels, 1, 1))
            shown[edges] = 0.6 * shown[edges] + 0.4 * np.array([1, 1, 0])
            panel.imshow(shown)
            panel.set_axis_off()
            panel.set_title(kind if mean.ndim == 3 else "", family="monospace")
    pyplot.savefig(work / "cuts.png", dpi=100)
    Image.open(work / "cuts.png").convert("RGB").quantize(256).save(PICTURE, optimize=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    choices = parser.add_subparsers(dest="part", required=True)
    parts = {}
    for part in (speed, scale, regions, quality, picture):
        parts[part] = choices.add_parser(part.__name__, help=part.__doc__, description=part.__doc__)
        parts[part].set_defaults(run=part)
    for part in (speed, scale):
        parts[part].add_argument("image", nargs="?", type=Path, help="a picture to enlarge",
                                 default=ROOT / "sample-images" / "scene.png")
    parts[speed].add_argument("--repeats", type=int, default=3)
    parts[quality].add_argument("folder", type=Path, help="a folder of NAME.jpg")
    parts[quality].add_argument("--truth", type=Path, help="the folder of NAME.mat or NAME_*.png")
    parts[quality].add_argument("--regions", type=int, default=1200, help="how many to ask SLIC for")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        options.run(options, Path(work))


if __name__ == "__main__":
    main()
