"""`mtjd app`: the planner in the browser."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from mtjd_core.cli.shared.command import Command


def app_flags(command: ArgumentParser) -> None:
    command.add_argument("--port", type=_port, metavar="N", help="default: 8501, or the next that is free")
    command.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    command.add_argument(
        "--roads", nargs="*", metavar="SOURCE", help="the only extracts or OSRM servers that visitors may choose"
    )


def run_app(options: Namespace) -> int:
    from mtjd_core.ui.server.launch import launch
    from mtjd_core.ui.state.road_access import offer_roads

    if options.roads is not None:
        offer_roads(options.roads)
    launch(options.host, options.port)
    return 0


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**16:
        raise ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


COMMAND = Command("app", "open the planner in the browser", app_flags, run_app)
