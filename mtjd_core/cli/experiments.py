"""`mtjd experiments`: the paper's experiments, with a progress bar."""

from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from mtjd_core.cli.shared.command import Command
from mtjd_core.files.disk import require_writable, write_files
from mtjd_core.solver.algorithms import VNSA_PAPER


def experiments_flags(command: ArgumentParser) -> None:
    command.add_argument("folder", type=Path, metavar="SOLOMON", help="a folder of Solomon's 100-customer files")
    command.add_argument("--out", type=Path, required=True, metavar="DIR", help="for report.md and searches.csv")
    command.add_argument("--seconds", type=float, default=2.0, metavar="S", help="of each timed search (default: 2)")
    command.add_argument("--seeds", type=int, default=1, metavar="K", help="default: 1")
    command.add_argument("--threads", type=int, metavar="N", help="searches at a time (default: all cores)")


def run_experiments(options: Namespace) -> int:
    from tqdm import tqdm

    from mtjd_core.cli.shared.searching import load_with_notice
    from mtjd_core.experiments.report import report, trials_csv
    from mtjd_core.experiments.running import Experiments
    from mtjd_core.solver.options import available_cores

    require_writable(options.out)
    threads = available_cores() if options.threads is None else options.threads
    experiments = Experiments(options.folder, options.seconds, options.seeds, threads)
    load_with_notice(VNSA_PAPER)
    with closing(experiments.run()) as running:
        trials = list(tqdm(running, total=len(experiments.searches), unit="search", leave=False, disable=None))
    text = report(trials)
    write_files(options.out, {"report.md": text, "searches.csv": trials_csv(trials)})
    print(text)
    return 0


COMMAND = Command("experiments", "repeat the paper's three experiments", experiments_flags, run_experiments)
