"""Joins JavaScript modules into one script, with no need of Node.

A web page that is opened from disk cannot import a file, and Streamlit takes a component's code as
one text. So each module is wrapped in a function, which gives it a scope of its own and returns its
exports. Only the forms that our scripts use are understood:

    import { one, other } from "./neighbour.js";
    import { element } from "npp_core/display/player/format.js";
    import { MARKUP } from "npp:constants";    A value that Python passes to `bundle`.
    import "./effects_only.js";
    export const ..., export function ..., export async function ..., export class ...

The entry module is not wrapped, so it keeps its exports, `export default` included. JSDoc comments
are left out: only the type checker needs them, and they are a fifth of the text.
"""

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path

CONSTANTS = "npp:constants"
IMPORT = re.compile(r'^import (?:\{(?P<names>[\w\s,]+)\} from )?"(?P<specifier>[^"]+)";$', re.M)
# It matches only the word "export", so that `sub` removes just that. The lookahead finds the name.
EXPORT = re.compile(r"^export (?=(?:const|function|async function|class) (?P<name>\w+))", re.M)
JSDOC = re.compile(r"/\*\*.*?\*/", re.DOTALL)


class BundleError(Exception):
    """A script has a mistake in an import or an export."""


def bundle(entry: Path, **constants: object) -> str:
    """Return the entry module with all that it imports, directly or not.

    Args:
        constants: JSON-ready values, which a script may import from "npp:constants".
    """
    modules = _Modules(constants)
    code = modules.code_with_imports_replaced(entry)
    _refuse_leftover(entry, code, "import")
    return "\n".join(['"use strict";', "const nppModules = [];", *modules.wrapped, code])


class _Modules:
    """The modules of one bundle. Each is wrapped after those that it imports."""

    def __init__(self, constants: Mapping[str, object]) -> None:
        self.wrapped: list[str] = []
        self._constants = constants
        self._exports: dict[Path, list[str]] = {}
        self._positions: dict[Path, int] = {}  # In `wrapped`, and so in the array nppModules.
        self._importing: list[Path] = []

    def code_with_imports_replaced(self, path: Path) -> str:
        if path in self._importing:
            circle = " -> ".join(each.name for each in [*self._importing, path])
            raise BundleError(f"These scripts import one another in a circle: {circle}.")
        self._importing.append(path)
        code = JSDOC.sub("", path.read_text(encoding="utf-8"))
        code = IMPORT.sub(lambda found: self._replace_import(path, found), code)
        self._importing.pop()
        return code

    def _replace_import(self, importer: Path, found: re.Match[str]) -> str:
        specifier = found["specifier"]
        names = re.findall(r"\w+", found["names"] or "")
        if specifier == CONSTANTS:
            offered = list(self._constants)
            source = json.dumps({name: self._constants.get(name) for name in names})
            # A user's text must not be able to end the <script> element that holds it.
            source = source.replace("<", r"\u003c")
        else:
            path = _locate(specifier, importer)
            if path not in self._exports:
                self._wrap(path)
            offered = self._exports[path]
            source = f"nppModules[{self._positions[path]}]"
        for name in names:
            if name not in offered:
                raise BundleError(f"{importer.name} imports {name}, which {specifier} lacks.")
        return f"const {{ {', '.join(names)} }} = {source};"

    def _wrap(self, path: Path) -> None:
        code = self.code_with_imports_replaced(path)
        self._exports[path] = [found["name"] for found in EXPORT.finditer(code)]
        code = EXPORT.sub("", code)
        _refuse_leftover(path, code, "import")
        _refuse_leftover(path, code, "export")
        result = f"return {{ {', '.join(self._exports[path])} }};"
        self._positions[path] = len(self.wrapped)
        self.wrapped.append(f"nppModules.push((() => {{ // {path.name}\n{code}{result}\n}})());")


def _locate(specifier: str, importer: Path) -> Path:
    # pages/ is beside npp_core in a clone, but inside it once installed. So no relative path leads
    # from one to the other, and the dashboard's scripts write "npp_core/..." instead.
    is_relative = specifier.startswith(".")
    folder = importer.parent if is_relative else Path(__file__).parents[2]
    # `resolve` would follow symbolic links, with which uv can install each file of a package.
    path = Path(os.path.normpath(folder / specifier))
    if not path.is_file():
        raise BundleError(f"{importer.name} imports {specifier}, which does not exist.")
    return path


def _refuse_leftover(path: Path, code: str, keyword: str) -> None:
    if line := re.search(rf"^{keyword}\b.*", code, re.M):
        raise BundleError(f"{path.name} has a kind of {keyword} that cannot be bundled: {line[0]}")
