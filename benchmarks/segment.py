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
from scipy import ndimage
from scipy.io import loadmat
from skimage import color, draw, io, metrics, segmentation, transform

from harness import ROOT, compare_threads, copies

PICTURES = ROOT / "docs" / "images"
KINDS = ("cuts=covariance", "cuts=axis", "cuts=fitted", "cuts=fitted merge=true")
PRESETS = ("preset=objects", "preset=superpixels", "preset=published")
SIDE, REGIONS = 4096, 10_000


def segment(images, settings, out, outputs="labels"):
    """Runs ./covtree once, and returns its seconds from start to exit."""
    line = [ROOT / "covtree", "segment", *images, "--out", out, "--overwrite", "--outputs", outputs]
    line += ["--" + setting for setting in settings.split()]
    start = time.perf_counter()
    if subprocess.run(line, stdout=subprocess.DEVNULL).returncode:
        sys.exit(f"covtree segment failed with {settings}.")
    return time.perf_counter() - start


def labels_of(path, settings, work):
    segment([path], settings, work)
    return tifffile.imread(work / f"{path.stem}-labels.tif")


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
    jobs = [f"{kind} regions={REGIONS}" for kind in (*KINDS, "preset=superpixels")]
    slic, ours = [], {job: [] for job in (*jobs, "preset=superpixels", "preset=objects")}
    segment([options.image], "", work)  # builds the jar if need be
    for _ in range(options.repeats):
        start = time.perf_counter()
        segmentation.slic(pixels, n_segments=REGIONS, start_label=1)
        slic.append(time.perf_counter() - start)
        for job, times in ours.items():
            times.append(segment([large], job, work))
    heading(f"{SIDE}² RGB", "Seconds", "Share of SLIC's time")
    for name, times in {f"SLIC, {REGIONS:,} regions": slic, **ours}.items():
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


def photographs(options):
    """Each image's path, pixels and true labels."""
    paths = sorted(options.folder.glob("*.jpg"))
    if not paths:
        sys.exit(f"{options.folder} has no .jpg images.")
    return [(path, read_rgb(path), true_labels(options.truth or options.folder, path.stem))
            for path in paths]


def fit(pixels, labels, truths):
    """PSNR of the mean-color image, and the mean achievable segmentation accuracy."""
    order = np.argsort(labels, axis=None)
    _, starts, sizes = np.unique(labels.ravel()[order], return_index=True, return_counts=True)

    def per_region(values):
        return np.add.reduceat(values.reshape(labels.size, -1)[order], starts, dtype=float)

    error = np.sum(np.square(pixels, dtype=float)) - np.sum(per_region(pixels).T ** 2 / sizes)
    right = [per_region(truth[..., None] == np.unique(truth)).max(axis=1).sum() for truth in truths]
    return 20 * np.log10(255 / np.sqrt(error / pixels.size)), np.mean(right) / labels.size


def quality(options, work):
    """Each kind of cut at the number of regions that SLIC makes."""
    scores, counts = {name: [] for name in ("SLIC", *KINDS)}, []
    for path, pixels, truths in photographs(options):
        peer = segmentation.slic(pixels, n_segments=options.regions, start_label=1)
        counts.append(np.unique(peer).size)
        scores["SLIC"].append(fit(pixels, peer, truths))
        for kind in KINDS:
            labels = labels_of(path, f"{kind} regions={counts[-1]}", work)
            scores[kind].append(fit(pixels, labels, truths))
    heading(f"{len(counts)} images, {min(counts)} to {max(counts)} regions", "PSNR [dB]",
            "Over SLIC", "ASA", "Over SLIC")
    for name, values in scores.items():
        mean, gain = np.mean(values, 0), np.mean(values, 0) - np.mean(scores["SLIC"], 0)
        row(name, f"{mean[0]:.2f}", f"{gain[0]:+.2f}", f"{mean[1]:.4f}", f"{gain[1]:+.4f}")


def roundness(labels):
    """4π area / perimeter², averaged over the pixels. A perimeter counts pixel sides."""
    labels = labels.astype(int)
    padded = np.pad(labels, 1, constant_values=-1)
    beside = (padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:])
    perimeters = np.bincount(labels.ravel(), sum(labels != other for other in beside).ravel())
    areas = np.bincount(labels.ravel())
    return np.sum(4 * np.pi * areas**2.0 / np.maximum(perimeters, 1) ** 2) / labels.size


def compactness(options, work):
    """Superpixels beside SLIC's, with as many regions and at least as round on average."""
    images = photographs(options)
    heading("SLIC's compactness", "Roundness", "PSNR [dB]", "ASA",
            "CovTree's compactness", "Roundness", "PSNR [dB]", "ASA")

    def scores(all_labels):
        return np.mean([(roundness(labels), *fit(pixels, labels, truths))
                        for labels, (_, pixels, truths) in zip(all_labels, images)], 0)

    # Rounder regions of SLIC's need a higher setting, so one pass over the settings serves all.
    settings = [2, 3, 5, 7, 10, 14, 20, 28, 40, 56, 80]
    for theirs in (10, 20, 40):
        peers = [segmentation.slic(pixels, n_segments=options.regions, compactness=theirs,
                                   start_label=1) for _, pixels, _ in images]
        peer = scores(peers)
        while True:
            ours = scores([labels_of(path, f"preset=superpixels compactness={settings[0]} "
                                           f"regions={np.unique(labels).size}", work)
                           for labels, (path, _, _) in zip(peers, images)])
            if ours[0] >= peer[0] or len(settings) == 1:
                break
            del settings[0]
        row(*(cell for setting, (shape, psnr, asa) in ((theirs, peer), (settings[0], ours))
              for cell in (str(setting), f"{shape:.3f}", f"{psnr:.2f}", f"{asa:.4f}")))


def simulated_cells(random, count=20, side=300):
    """The labels and blurred image of ellipses that lie apart, of brightness 1 to 2."""
    labels = np.zeros((side, side), int)
    while labels.max() < count:
        ellipse = draw.ellipse(*random.uniform(25, side - 25, 2), *random.uniform(9, 22, 2),
                               rotation=random.uniform(0, np.pi))
        if not ndimage.maximum_filter(labels, 11)[ellipse].any():
            labels[ellipse] = labels.max() + 1
    return labels, ndimage.gaussian_filter(np.append(0, 1 + random.random(count))[labels], 1.2)


def objects(options, work):
    """Twenty simulated cells, beside Felzenszwalb and Huttenlocher's method tuned on the truth."""
    random = np.random.default_rng(options.seed)
    truth, clean = simulated_cells(random)
    slope = np.linspace(0, 3, truth.shape[1])
    scenes = {"Noise a tenth of the faintest cell": random.normal(clean, 0.1),
              "Noise as strong as the faintest cell": random.normal(clean, 1),
              "5 to 10 photons a pixel, over 2": random.poisson(2 + 5 * clean) / 5,
              "Uneven lighting": random.normal(clean + slope, 0.3)}

    def distance(labels):
        return sum(metrics.variation_of_information(truth, labels))

    heading("20 cells and a background", "Regions found", "Error [bits]", "The tuned peer's error")
    for name, image in scenes.items():
        tifffile.imwrite(work / "cells.tif", image.astype(np.float32))
        found = labels_of(work / "cells.tif", "preset=objects", work)
        peer = min(distance(segmentation.felzenszwalb(image, scale, sigma, smallest))
                   for scale in 100 * 2 ** np.arange(7) for sigma in (0.5, 1, 2, 3)
                   for smallest in (50, 200))
        row(name, str(found.max()), f"{distance(found):.2f}", f"{peer:.2f}")


def draw_grid(name, jobs, work):
    """Draws two samples with their regions' outlines, in a column for each job."""
    from matplotlib import pyplot

    _, panels = pyplot.subplots(2, len(jobs), figsize=(12, 22.4 / len(jobs)), layout="constrained",
                                height_ratios=(0.75, 1))
    for line, sample in zip(panels, ("scene.png", "filaments.tif")):
        path = ROOT / "sample-images" / sample
        pixels = io.imread(path)
        for panel, (title, settings) in zip(line, jobs.items()):
            labels = labels_of(path, settings, work)
            shown = pixels / 255 if pixels.ndim == 3 else color.gray2rgb(np.sqrt(pixels / pixels.max()))
            edges = (labels != np.roll(labels, 1, 0)) | (labels != np.roll(labels, 1, 1))
            shown[edges] = 0.3 * shown[edges] + 0.7 * np.array([1, 1, 0])
            panel.imshow(shown)
            panel.set_axis_off()
            panel.set_title(title if pixels.ndim == 3 else "", family="monospace")
    pyplot.savefig(work / name, dpi=100)
    Image.open(work / name).convert("RGB").quantize(256).save(PICTURES / name, optimize=True)


def picture(options, work):
    """Redraws the manual's pictures of the presets and of the kinds of cut."""
    draw_grid("segment-presets.png", {preset: preset for preset in PRESETS}, work)
    draw_grid("segment-cuts.png", {kind: f"{kind} regions=300" for kind in KINDS}, work)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    choices = parser.add_subparsers(dest="part", required=True)
    parts = {}
    for part in (speed, scale, regions, quality, compactness, objects, picture):
        parts[part] = choices.add_parser(part.__name__, help=part.__doc__, description=part.__doc__)
        parts[part].set_defaults(run=part)
    for part in (speed, scale):
        parts[part].add_argument("image", nargs="?", type=Path, help="a picture to enlarge",
                                 default=ROOT / "sample-images" / "scene.png")
    parts[speed].add_argument("--repeats", type=int, default=3)
    for part, count in ((quality, 1200), (compactness, 400)):
        parts[part].add_argument("folder", type=Path, help="a folder of NAME.jpg")
        parts[part].add_argument("--truth", type=Path, help="the folder of NAME.mat or NAME_*.png")
        parts[part].add_argument("--regions", type=int, default=count, help="how many to ask SLIC for")
    parts[objects].add_argument("--seed", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        options.run(options, Path(work))


if __name__ == "__main__":
    main()
