import pytest

from mtjd_core.cli import main


@pytest.fixture
def mtjd(capsys):
    """Runs a command, and gives its status, its output and its notes."""

    def run(*arguments):
        status = main(list(map(str, arguments)))
        return status, *capsys.readouterr()

    return run
