"""Plants one fault at a time in a copy of the RTL, and reports those that tsmill regress misses."""

import argparse
import os
import queue
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

import mutants

HOME = Path(__file__).resolve().parents[2]
EQUIVALENTS = Path(__file__).with_name("equivalent.txt")

# A mutant is tried on each until one catches it. Most fall to the first.
CORES = ["width=8,streams=16,slots=8", "width=1", "width=4,streams=2,slots=2"]
ENGINES = ["packetizer", "demux"]
ENGINES_OF_FOLDER = {"packetizer": ["packetizer"], "parity": ["packetizer"], "demux": ["demux"]}
RANDOM_CASES = 500


class DoesNotCompile(Exception):
    pass


def catch(home, engines):
    """What regress finds in the RTL under `home`, or None."""
    environment = dict(os.environ, TSMILL_JAVA_OPTS=f"-XX:TieredStopAtLevel=1 -Dtsmill.home={home}")
    for core in CORES:
        for engine in engines:
            command = [HOME / "scripts/tsmill", "regress", "--no-shrink", "--cases", str(RANDOM_CASES)]
            command += ["--device", f"sim,{core},optimize=1", "--engine", engine]
            run = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
            if run.returncode == 1 and run.stdout.startswith("FAILED "):
                return f"{run.stdout.splitlines()[0].removeprefix('FAILED ')} ({engine}, {core})"
            if "does not build" in run.stderr and "verilator reports" in run.stderr:
                raise DoesNotCompile(run.stderr)
            if f"tsmill: the {engine} of sim" in run.stderr:
                return f"the check at the start ({engine}, {core})"
            if run.returncode != 0:
                sys.exit(f"mutate: regress itself failed:\n{run.stderr}")
    return None


def try_mutant(homes, mutant):
    """What catches the mutant, or None. It borrows one of `homes`, a queue."""
    home = homes.get()
    path = home / "hdl/rtl" / mutant.file
    original = path.read_text()
    lines = original.splitlines()
    lines[mutant.line - 1] = mutant.after
    path.write_text("\n".join(lines) + "\n")
    try:
        return catch(home, ENGINES_OF_FOLDER.get(mutant.file.split("/")[0], ENGINES))
    finally:
        path.write_text(original)
        homes.put(home)


def make_homes(folder, count):
    """Copies of the sources. They share one cache, which is not the checkout's."""
    (folder / "build").mkdir()
    homes = [folder / str(number) for number in range(count)]
    for home in homes:
        for part in ("hdl/rtl", "sim"):
            shutil.copytree(HOME / part, home / part)
        (home / "build").symlink_to(folder / "build")
    return homes


def equivalents():
    """The keys of the mutants that equivalent.txt has an argument for."""
    keys = set()
    for entry in EQUIVALENTS.read_text().split("\n\n"):
        lines = [line for line in entry.splitlines() if not line.startswith("#")]
        if lines and (len(lines) < 4 or lines[1][0] + lines[2][0] != "-+"):
            sys.exit(f"mutate: {EQUIVALENTS}: expected a file, a - line, a + line and an argument:\n{entry}")
        if lines:
            keys.add((lines[0].split(":")[0], lines[1][1:].strip(), lines[2][1:].strip()))
    return keys


def judge(number, mutant, caught, argued):
    if caught:
        verdict = "wrongly called equivalent" if argued else "caught"
    else:
        verdict = "equivalent" if argued else "missed"
    print(f"{number:4} {mutant.file}:{mutant.line} {verdict}{f' by {caught}' if caught else ''}", flush=True)
    if verdict not in ("caught", "equivalent"):
        print(mutant, flush=True)
    return verdict


def run(homes, numbered, count):
    """Tries mutants in their order until `count` have compiled, and counts the verdicts."""
    argued = equivalents()
    free = queue.SimpleQueue()
    for home in homes:
        free.put(home)
    tally = Counter()
    pool = ThreadPoolExecutor(len(homes))
    try:
        while batch := list(islice(numbered, count - sum(tally.values()))):
            trials = [pool.submit(try_mutant, free, mutant) for _, mutant in batch]
            for (number, mutant), trial in zip(batch, trials):
                try:
                    tally[judge(number, mutant, trial.result(), mutant.key() in argued)] += 1
                except DoesNotCompile:
                    print(f"{number:4} {mutant.file}:{mutant.line} does not compile", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    return tally


def main():
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("--count", type=int, default=120, help="how many mutants that compile to try (120)")
    parser.add_argument("--seed", type=int, default=1, help="which ones (1)")
    parser.add_argument("--first", type=int, default=1, help="the number of the mutant to start at (1)")
    parser.add_argument("--jobs", type=int, default=1, help="how many to try at once (1)")
    parser.add_argument("--only", default="", metavar="PATH", help="only files of hdl/rtl whose path starts so")
    options = parser.parse_args()
    if min(options.count, options.first, options.jobs) < 1:
        parser.error("--count, --first and --jobs must be at least 1")

    with tempfile.TemporaryDirectory(prefix="tsmill-mutate-") as folder:
        homes = make_homes(Path(folder), options.jobs)
        try:
            if failure := catch(homes[0], ENGINES):
                sys.exit(f"mutate: the RTL fails without a mutant: {failure}")
        except DoesNotCompile as error:
            sys.exit(str(error))
        candidates = mutants.shuffled(homes[0] / "hdl/rtl", options.seed)
        candidates = [mutant for mutant in candidates if mutant.file.startswith(options.only)]
        tally = run(homes, islice(enumerate(candidates, 1), options.first - 1, None), options.count)

    tried = sum(tally.values())
    print(f"{tried} of {len(candidates)} mutants, seed {options.seed}:", ", ".join(f"{n} {v}" for v, n in tally.items()))
    sys.exit(0 if tried and tally["caught"] + tally["equivalent"] == tried else 1)


if __name__ == "__main__":
    main()
