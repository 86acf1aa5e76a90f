#!/usr/bin/env python3
"""Times a first reconstruction in ImageJ, and the runs that can reuse it, and prints Markdown tables.

Needs xvfb-run (Debian: xvfb), and what density.py needs.
"""
import subprocess
import tempfile
import zipfile
from pathlib import Path

import numpy as np

from density import BLINKS, curves
from harness import ROOT, table

FOLLOWERS = {"The same": "", "Picture": "outputs=picture", "Zoom": None, "Orientation": "outputs=orientation",
             "Another picture": "outputs=picture color=direction", "Points": "outputs=points"}
MACRO_FUNCTIONS = """
function timed(command, options) {
  wait(500); // lets the last window finish painting
  start = getTime();
  run(command, options);
  File.append(d2s((getTime() - start) / 1000, 3), getArgument());
}
function reconstruct(options) {
  timed("CovTree Reconstruct Density...", options);
}
function zoom(image) {
  selectImage(image);
  makeRectangle(0.4 * getWidth(), 0.4 * getHeight(), 0.2 * getWidth(), 0.2 * getHeight());
  timed("CovTree Zoom...", "outputs=density");
}
"""


def session(tables, settings, work):
    """In a new ImageJ, the seconds of each table's first run and of its followers."""
    lines = [MACRO_FUNCTIONS]
    for source in tables:
        options = f"file=[{source}] {settings}"
        lines += [f'reconstruct("{options}");', "first = getImageID();",
                  *("zoom(first);" if more is None else f'reconstruct("{options} {more}");'
                    for more in FOLLOWERS.values()),
                  'close("*");', f'close("{source.stem}-points");']
    macro, times = work / "reuse.ijm", work / "times.txt"
    macro.write_text("\n".join([*lines, 'run("Quit");']))
    times.write_text("")
    subprocess.run(["xvfb-run", "-a", "java", f"-Duser.home={work}", f"-Dplugins.dir={work}",
                    "-cp", ROOT / "target" / "launcher" / "covtree.jar", "ij.ImageJ", "-port0", "-macro", macro, times],
                   check=True, timeout=600, stdout=subprocess.DEVNULL)
    return np.loadtxt(times).reshape(len(tables), -1)


def shorter_copy(source, work):
    """The table less its last row, for which nothing can be reused."""
    copy = work / "second.csv"
    copy.write_text("".join(source.read_text().splitlines(keepends=True)[:-1]))
    return copy


def main(work):
    (work / "plugins").mkdir()
    with zipfile.ZipFile(work / "plugins" / "CovTree_.jar", "w") as menu:
        menu.write(ROOT / "src" / "main" / "resources" / "plugins.config", "plugins.config")
    jobs = {"The sample of blinks, with precision": (BLINKS, "pixelsize=round precision=auto"),
            **{f"{count:,} on curves": (curves(2048, count, work)[0], "pixelsize=round")
               for count in (30_000, 100_000, 10**6)},
            "100,000 on curves, to 2048²": (work / "curves100000-points.csv", "pixelsize=1")}
    rows = [], []
    for name, (source, settings) in jobs.items():
        seconds = np.array([session([source, shorter_copy(source, work)], settings, work) for _ in range(3)])
        for turn, times in enumerate(seconds.swapaxes(0, 1)):
            shares = np.median(times[:, 1:] / times[:, :1], axis=0)
            rows[turn].append([name, f"{np.median(times[:, 0]):.1f}", *(f"{share:.2f}" for share in shares)])
    for heading, turn in zip(("In a new ImageJ", "The next table"), rows):
        table([heading, "First run, s", *FOLLOWERS], turn)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
