"""`npp page`: write a run as one web page, whose sliders work with no server."""

import argparse

from npp_core.cli.options import (
    add_rule_options,
    add_search,
    check_rule_options,
    flags,
    search_settings,
)
from npp_core.cli.outputs import check_outputs
from npp_core.cli.runs import add_file_or_run, read_numbers_or_run
from npp_core.cli.terminal import Commands, notify, watched
from npp_core.experiments import prospects
from npp_core.files.links import MAX_ITERATIONS
from npp_core.files.results import settings_for
from npp_core.model.errors import check_integer
from npp_core.model.generators import generate
from npp_core.model.instance import Instance
from npp_core.model.methods import SEARCHES
from npp_core.model.search import Search
from npp_core.model.writing import check_page_target, write_file


def register(commands: Commands) -> None:
    parser = commands.add_parser("page", help="write a run as a web page that needs no server")
    parser.add_argument("-o", "--output", metavar="OUT.html", required=True, help="the page")
    parser.add_argument("-m", "--method", choices=SEARCHES, default="sa", help="default: sa")
    parser.add_argument("--six", action="store_true", help="show all six searches")
    parser.add_argument("--title", default="", metavar="TEXT", help="a heading for the page")
    parser.add_argument(
        "--ask", default="", metavar="TEXT", help="a homework's task: to beat this run's schedule"
    )
    add_rule_options(parser)
    add_search(parser)
    add_file_or_run(parser, default="the dashboard's 100 numbers")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    # These read the player's files and find Plotly's, which no other command needs.
    from npp_core.display.web_page import web_page
    from npp_core.display.web_page.runs import run_searches
    from npp_core.display.web_page.task import Task, check_task

    check_outputs(options.output, source=options.file)
    check_page_target(options.output)
    instance = generate() if options.file is None else read_numbers_or_run(options)
    check_integer("--iterations", options.iterations, 1, MAX_ITERATIONS)
    check_rule_options(options, "sa" if options.six else options.method)
    search = Search(**search_settings(instance, options))
    settings = settings_for(instance, search, "six" if options.six else "one")
    task = Task(options.title.strip(), options.ask.strip())
    check_task(task, instance, settings)
    with watched("Running") as (progress, cancel):
        payload = run_searches(instance, settings.searches, cancel, progress)
    if cancel.is_set():
        raise KeyboardInterrupt
    write_file(options.output, [web_page(payload, instance, settings, task=task)])
    notify(f"Wrote {options.output}.")
    if task.ask:
        _warn_unless_it_can_be_won(instance, settings.search)


def _warn_unless_it_can_be_won(instance: Instance, search: Search) -> None:
    if prospects.gain_from_tuning(instance, search, None):
        return
    ways_out = []
    for name in prospects.gains_elsewhere(instance, search, None):
        place = prospects.PLACES[name].items()
        changes = {setting: value for setting, value in place if value != getattr(search, setting)}
        ways_out.append(flags(changes).replace("--representation", "-r"))
    notify(f"Warning: {prospects.homework_warning(ways_out)}")
