"""Starting the app's server from `mtjd app`."""

from streamlit.web import cli

from mtjd_core.installed import app_folder


def launch(host: str, port: int | None) -> None:
    flags = [f"--server.address={host}", *([f"--server.port={port}"] if port else [])]
    cli.main(["run", str(app_folder() / "app.py"), *flags], prog_name="streamlit")
