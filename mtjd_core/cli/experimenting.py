"""The paper's experiments in the terminal, with a progress bar."""

from argparse import Namespace
from contextlib import closing

from tqdm import tqdm

from mtjd_core.cli.shared.searching import load_with_notice
from mtjd_core.experiments.report import report, trials_csv
from mtjd_core.experiments.running import Experiments
from mtjd_core.files.disk import require_writable, write_files
from mtjd_core.solver.algorithms import VNSA_PAPER
from mtjd_core.solver.solve import available_cores


def experiment(options: Namespace) -> str:
    """Write the results, and return the report."""
    require_writable(options.out)
    threads = available_cores() if options.threads is None else options.threads
    experiments = Experiments(options.folder, options.seconds, options.seeds, threads)
    load_with_notice(VNSA_PAPER)
    with closing(experiments.run()) as running:
        trials = list(tqdm(running, total=len(experiments.searches), unit="search", leave=False, disable=None))
    text = report(trials)
    write_files(options.out, {"report.md": text, "searches.csv": trials_csv(trials)})
    return text
