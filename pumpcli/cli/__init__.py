"""The command line: parse options, call a study, hand its result to output."""

import gc
import os
import sys

# Imports and readers make many objects and almost no cycles, so looking for them often is waste.
_COLLECT_AFTER = 200_000


def main() -> None:
    gc.set_threshold(_COLLECT_AFTER)
    # The matrices here are small or sparse. Threads only slow the start, and fight with --jobs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from pumpcli.cli.app import build_app
    from pumpcli.output.text import prepare_streams

    prepare_streams()
    try:
        build_app(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="pumpcli")
    finally:
        gc.freeze()  # spares the exit a last walk over everything that was imported
