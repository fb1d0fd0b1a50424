"""Starting the app's server from `mtjd app`."""

from streamlit.web import cli

from mtjd_core.installed import app_folder
from mtjd_core.solver.compiling import compile_in_background


def launch(host: str, port: int | None) -> None:
    compile_in_background()
    flags = [f"--server.address={host}", *([f"--server.port={port}"] if port else [])]
    cli.main(["run", str(app_folder() / "app.py"), *flags], prog_name="streamlit")
