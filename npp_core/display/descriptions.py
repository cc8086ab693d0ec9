"""Searches and schedules, written out with their present values. T is in the instance's unit."""

from string import Template

from npp_core.model.instance import Instance
from npp_core.model.methods import search_label
from npp_core.model.parameters import parameters_of
from npp_core.model.points import Points
from npp_core.model.schedule_base import Schedule
from npp_core.model.schedules import Piecewise
from npp_core.model.search import Search
from npp_core.model.text import counted
from npp_core.model.units import PLAIN, Unit


def instance_text(instance: Instance) -> str:
    """Name an instance, and say how many numbers it has unless its name does.

    >>> instance_text(Instance((3, 2))), instance_text(Instance((3, 2), name="bill.csv"))
    ('2 numbers', 'bill.csv, 2 numbers')
    """
    count = counted(len(instance), "number")
    if instance.name == Instance.name:
        return count
    if instance.name.startswith(f"{len(instance):,} ") and " number" in instance.name:
        return instance.name
    return f"{instance.name}, {count}"


def start_name(start: str) -> str:
    return "KK start" if start == "kk" else f"{start} start"


def annealing_text(search: Search, unit: Unit = PLAIN) -> str:
    """Name a start and a schedule in a few characters.

    >>> annealing_text(Search())
    'random start, T = 10¹⁰, × 0.8 every 300'
    """
    return f"{start_name(search.start)}, {schedule_text(search, unit)}"


def search_text(search: Search, unit: Unit = PLAIN) -> str:
    """Name a search, with those of its settings that are not the defaults.

    >>> search_text(Search()), search_text(Search(method="late", start="kk", history=50))
    ('Prepartition SA', 'Prepartition LA, KK start, history 50')
    """
    parts = [search_label(search.representation, search.method)]
    if search.start != Search.start:
        parts.append(start_name(search.start))
    parts += rule_texts(search, unit, with_defaults=False)
    if search.uses_schedule and search.schedule != Search.schedule:
        parts.append(schedule_text(search, unit))
    return ", ".join(parts)


def search_in_full(search: Search, unit: Unit) -> str:
    """Name a search with its start and its rule's settings, defaults too, as a report needs.

    >>> search_in_full(Search(), Unit(2))
    'Prepartition SA, random start, T = 10⁸, × 0.8 every 300'
    """
    parts = [search_label(search.representation, search.method), start_name(search.start)]
    parts += rule_texts(search, unit)
    if search.uses_schedule:
        parts.append(schedule_text(search, unit))
    return ", ".join(parts)


def runs_text(search: Search, runs: int) -> str:
    """Say how long each of many runs is, and which seeds they have.

    >>> runs_text(Search(seed=5), 16)
    '25,000 iterations on each of 16 search seeds, from 5'
    """
    return f"{search.iterations:,} iterations on each of {runs:,} search seeds, from {search.seed}"


def rule_texts(search: Search, unit: Unit, *, with_defaults: bool = True) -> list[str]:
    """Name each of the rule's parameters, with its value."""
    return [
        f"{declared.label.lower()} {_value_text(search.rule, name, unit)}"
        for name, declared in search.rule_parameters.items()
        if with_defaults or getattr(search, name) != declared.default
    ]


def summary_template(schedule: Schedule) -> str:
    """Return the schedule's `summary`, or make one. The browser fills it in too."""
    others = [f"{name} ${name}" for name in schedule.parameters() if name != "t0"]
    return schedule.summary or ", ".join(["T = $t0", schedule.name, *others])


def schedule_text(search: Search, unit: Unit) -> str:
    schedule = search.schedule
    if isinstance(schedule, Piecewise):  # A shortened run may end before some of its points.
        schedule = Piecewise(tuple(at for at in schedule.points if at[0] <= search.iterations))
    values = {name: _value_text(schedule, name, unit) for name in schedule.parameters()}
    return Template(summary_template(schedule)).safe_substitute(values)


def _value_text(owner: object, name: str, unit: Unit) -> str:
    value = getattr(owner, name)
    if _is_temperature(owner, name):
        return unit.write_real(value)
    if isinstance(value, tuple):
        return _points_text(value, unit)
    if isinstance(value, int):
        return f"{value:,}"
    return f"{value:g}" if isinstance(value, float) else str(value)


def _points_text(points: Points, unit: Unit) -> str:
    """Name the first and the last temperature, as tuning/description.js does.

    >>> _points_text(((0, 1e12), (80, 1e10), (200, 0.0)), PLAIN)
    '3 points, first T = 10¹², last 0'
    """
    first, last = unit.write_real(points[0][1]), unit.write_real(points[-1][1])
    return f"{len(points)} points, first T = {first}, last {last}" if points[1:] else f"T = {first}"


def _is_temperature(owner: object, name: str) -> bool:
    declared = parameters_of(type(owner)).get(name)
    return declared is not None and declared.is_temperature


def schedule_latex(schedule: Schedule, iterations: int, unit: Unit = PLAIN) -> str:
    r"""Write T(i). A schedule that has no `latex` is written as a function of its parameters.

    >>> print(schedule_latex(Search().schedule, 25_000))
    T(i) = 10^{10} \cdot 0.8^{\lfloor i / 300 \rfloor}
    """
    values = {}
    for name, value in schedule.parameters().items():
        if isinstance(value, float):
            is_temperature = _is_temperature(schedule, name)
            values[name] = _latex(unit.from_steps(value)) if is_temperature else f"{value:g}"
        else:
            values[name] = str(value)
    if schedule.latex:
        return "T(i) = " + Template(schedule.latex).substitute(values, N=iterations)
    arguments = r",\ ".join(rf"\text{{{name}}} = {value}" for name, value in values.items())
    return rf"T(i) = \text{{{schedule.name}}}(i;\ {arguments})".replace("_", r"\_")


def _latex(value: float) -> str:
    mantissa, _, exponent = f"{value:.4g}".partition("e")
    if not exponent:
        return mantissa
    return (rf"{mantissa} \cdot " if mantissa != "1" else "") + f"10^{{{int(exponent)}}}"
