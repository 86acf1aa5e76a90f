#!/usr/bin/env python3
"""Times each job on a tenth of its input, on all of it, and on two threads, and prints a Markdown table.

Inputs and results are in memory, and the code is compiled before it is timed.
"""
import argparse
from statistics import median

from harness import compile_benchmarks, jmh, ratio, table, turns

JOBS = ("neighbors", "neighbors_of_repeats", "shapes", "shapes_of_repeats", "reconstruct",
        "covariance_cuts", "covariance_cuts_of_pixels", "fitted_cuts", "merged_cuts")


def measure(job):
    (_, _, iterations), = jmh("Scale", f"job={job.upper()}", heap="2g")
    tenth, one, two = turns(iterations, 3)
    return [job, f"{median(tenth):.0f}", f"{median(one):.0f} ({ratio(one, tenth):.1f}× the time)",
            f"{median(two):.0f} ({ratio(one, two):.2f}× the speed)"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=JOBS, default=JOBS, help="the jobs to run")
    jobs = parser.parse_args().only
    compile_benchmarks()
    table(["Job", "A tenth, ms", "All, ms", "All on two threads, ms"], map(measure, jobs))


if __name__ == "__main__":
    main()
