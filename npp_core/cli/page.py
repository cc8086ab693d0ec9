"""`npp page`: write a run as one web page, whose sliders work with no server."""

import argparse

from npp_core.cli.options import (
    add_file,
    add_rule_options,
    add_search,
    check_rule_options,
    read_file,
    search_settings,
)
from npp_core.cli.outputs import check_outputs
from npp_core.cli.terminal import Commands, notify, watched
from npp_core.files.links import MAX_ITERATIONS
from npp_core.model.errors import check_integer
from npp_core.model.generators import generate
from npp_core.model.methods import SEARCHES
from npp_core.model.search import Search
from npp_core.model.writing import check_page_target, write_file


def register(commands: Commands) -> None:
    parser = commands.add_parser("page", help="write a run as a web page that needs no server")
    parser.add_argument("-o", "--output", metavar="OUT.html", required=True, help="the page")
    parser.add_argument("-m", "--method", choices=SEARCHES, default="sa", help="default: sa")
    parser.add_argument("--six", action="store_true", help="show all six searches")
    add_rule_options(parser)
    add_search(parser)
    add_file(parser, default="the dashboard's 100 numbers")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    # These read the player's files and find Plotly's, which no other command needs.
    from npp_core.display.web_page import web_page
    from npp_core.display.web_page.runs import run_searches

    check_outputs(options.output, source=options.file)
    check_page_target(options.output)
    check_integer("--iterations", options.iterations, 1, MAX_ITERATIONS)
    check_rule_options(options, "sa" if options.six else options.method)
    instance = generate() if options.file is None else read_file(options)
    search = Search(**search_settings(instance, options))
    searches = search.all_six() if options.six else (search,)
    with watched("Running") as (progress, cancel):
        payload = run_searches(instance, searches, cancel, progress)
    if cancel.is_set():
        raise KeyboardInterrupt
    write_file(options.output, [web_page(payload, instance, searches)])
    notify(f"Wrote {options.output}.")
