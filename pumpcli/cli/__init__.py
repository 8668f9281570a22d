"""The command line: parse options, call a study, hand its result to output."""

import os
import sys


def main() -> None:
    # The matrices here are small or sparse. Threads only slow the start, and fight with --jobs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from pumpcli.cli.app import build_app
    from pumpcli.output.text import prepare_streams

    prepare_streams()
    build_app(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="pumpcli")
