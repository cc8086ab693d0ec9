"""A run as one JSON file: the instance and the settings, which together fix the trace.

Values are strings, because many JSON readers round large integers. docs/formats.md has the layout.
"""

import json
from typing import Any, NamedTuple

from npp_core.files.links import (
    RUN_FIELDS,
    Settings,
    from_parameters,
    values_of,
    write_setting,
)
from npp_core.files.tables.limits import check_values
from npp_core.model.errors import InputError, quoted
from npp_core.model.instance import MAX_DIGITS, Instance
from npp_core.model.units import PLAIN, read_unit

FORMAT = "npp-lab-run"
VERSION = 1


class SavedRun(NamedTuple):
    instance: Instance
    settings: Settings


def write_run(instance: Instance, settings: Settings) -> str:
    saved = values_of(settings, RUN_FIELDS).items()
    run = {
        "format": FORMAT,
        "version": VERSION,
        "settings": {name: text for name, value in saved if (text := write_setting(name, value))},
        "instance": {
            "name": instance.name,
            "values": list(map(str, instance.values)),
            "names": instance.names,
            **({"unit": str(instance.unit)} if instance.unit else {}),
        },
    }
    return json.dumps(run, indent=1) + "\n"


def is_saved_run(data: bytes) -> bool:
    # A tool may have reordered the keys, so look at both ends. Dropping zero bytes handles UTF-16.
    return f'"{FORMAT}"'.encode() in (data[:2000] + data[-2000:]).replace(b"\0", b"")


def read_saved_run(data: bytes, name: str) -> SavedRun:
    try:
        return _checked(json.loads(data))
    except InputError as error:
        cause = str(error)
    except json.JSONDecodeError as error:
        cause = f"The saved run is damaged at line {error.lineno:,}: {error.msg}."
    except (ValueError, RecursionError):
        cause = "The saved run is damaged: it is not JSON text."
    raise InputError(f"{name}: {cause}")


def _checked(run: object) -> SavedRun:
    version = _member(run, "version", int)
    if version != VERSION:
        raise InputError(
            f"This run has format version {quoted(version)}, and this NPP Lab opens version "
            f"{VERSION}. A newer NPP Lab can open it."
        )
    parameters = {name: str(value) for name, value in _member(run, "settings", dict).items()}
    settings, faults = from_parameters(parameters)
    if faults:
        raise InputError(faults[0])
    numbers = _member(run, "instance", dict)
    values = list(map(str, _member(numbers, "values", list)))
    check_values(len(values))
    for place, value in enumerate(values, 1):
        if not value.isdecimal() or len(value) > MAX_DIGITS:
            raise InputError(
                f"Value {place:,} is {quoted(value)}, which is not a whole number of up to "
                f"{MAX_DIGITS} digits."
            )
    names = numbers.get("names") and tuple(map(_text, _member(numbers, "names", list)))
    name = _text(_member(numbers, "name", str))
    unit = read_unit(_member(numbers, "unit", str)) if "unit" in numbers else PLAIN
    instance = Instance(tuple(map(int, values)), name=name, names=names or None, unit=unit)
    return SavedRun(instance, settings)


def _member(parent: object, name: str, kind: type) -> Any:
    if not isinstance(parent, dict) or not isinstance(parent.get(name), kind):
        raise InputError(f"The saved run is damaged: {name!r} is missing or of the wrong kind.")
    return parent[name]


def _text(value: object) -> str:
    """Replace lone surrogates, which JSON allows but UTF-8 cannot encode."""
    return str(value).encode(errors="replace").decode()
