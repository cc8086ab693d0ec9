"""The Python and the commands that reproduce what is on screen."""

from collections.abc import Iterable

import npp_core
from npp_core.cli.options import flags
from npp_core.files.links import Settings
from npp_core.model.search import Search
from npp_core.model.text import shortest
from pages.common.widgets.downloads import file_name, instance_subject, run_subject

POINTS_PER_LINE = 4


def needs_numbers_file(settings: Settings) -> bool:
    return settings.own or settings.listed_instance is not None


def _numbers_file() -> str:
    return file_name("numbers.txt", instance_subject())


def _trace_file(search: Search) -> str:
    return file_name("trace.csv", run_subject(search))


def python_recipe(settings: Settings) -> str:
    search = settings.search
    low = f"low={settings.low}, " if settings.low > 1 else ""
    source = (
        f"npp.generate(n={settings.n}, {low}high={settings.high}, seed={settings.instance_seed}, "
        f'distribution="{settings.distribution}")'
    )
    if needs_numbers_file(settings):
        source = f'npp.read_instance("{_numbers_file()}")'
    imports = ["import npp_core as npp"]
    kind = type(search.schedule)
    constructor = f"npp.{kind.__name__}"
    if kind.__name__ not in npp_core.__all__:
        imports.append(f"from {kind.__module__} import {kind.__name__}")
        constructor = kind.__name__
    arguments = [
        f'iterations={search.iterations}, seed={search.seed}, start="{search.start}"',
        "schedule=schedule",
        *_keywords(search, search.rule_parameters),
        "trace=True",
    ]
    schedule_arguments = _keywords(search.schedule, search.schedule.parameters())
    lines = [
        *imports,
        "",
        f"instance = {source}",
        f"schedule = {constructor}({', '.join(schedule_arguments)})",
        f"settings = dict({', '.join(arguments)})",
    ]
    for each in settings.searches:
        lines += [
            f'result = npp.solve(instance, "{each.method}", '
            f'representation="{each.representation}", **settings)',
            f'result.trace.to_csv("{_trace_file(each)}")',
        ]
    return "\n".join(lines)


def _keywords(owner: object, names: Iterable[str]) -> list[str]:
    """Write these attributes as keyword arguments."""
    return [f"{name}={_python_text(getattr(owner, name))}" for name in names]


def _python_text(value: object) -> str:
    """Write a number, or a schedule's points with a few to a line."""
    if isinstance(value, tuple):
        pairs = [f"({at}, {shortest(temperature)})," for at, temperature in value]
        firsts = range(0, len(pairs), POINTS_PER_LINE)
        lines = ["    " + " ".join(pairs[first : first + POINTS_PER_LINE]) for first in firsts]
        return "\n".join(["[", *lines, "]"])
    return shortest(value) if isinstance(value, float) else str(value)


def shell_recipe(settings: Settings) -> str:
    low = f"--low {settings.low} " if settings.low > 1 else ""
    generate = (
        f"npp generate -n {settings.n} {low}--high {settings.high} "
        f"--seed {settings.instance_seed} --distribution {settings.distribution} "
        f"> {_numbers_file()}"
    )
    lines = [] if needs_numbers_file(settings) else [generate]
    for each in settings.searches:
        used = flags(each.describe()).replace("--representation", "-r")
        lines.append(
            f"npp solve {_numbers_file()} -m {each.method} {used} --trace {_trace_file(each)}"
        )
    return "\n".join(lines)
