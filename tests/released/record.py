"""Records what a release promises, as a user meets it: by the library, the command and a browser.

Run `python -m tests.released.record FOLDER` once for each release. It leaves out whatever an
earlier release's folder holds already.
"""

import dataclasses
import hashlib
import inspect
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import npp_core as npp

HERE = Path(__file__).parent
NAMED = npp.Instance((10, 8, 7, 6, 2**70), name="mine.csv", names=("Zoë", "=b", "c, d", "e", "f"))
PRICES = {"Zoë": 12.5, "Bo": 7.25, "Cem": 0.1, "Dagny": 30, "Eli": 4.99}
ENTRIES = {"classic": {"method": "sa"}, "=from KK": {"method": "hc", "start": "kk"}}
REPRESENTATIONS = ("sequence", "prepartition")
SCHEDULES = (npp.Geometric, npp.Linear, npp.Logarithmic, npp.Constant, npp.Piecewise)
COMMANDS = "app check generate kk lecture mark page partition solve split study tune"
INPUTS = {
    "mine.csv": f'name,value\nZoë,10\n=b,8\n"c, d",7\ne,6\nf,{2**70}\n',
    "prices.csv": "name,value\n" + "".join(f"{name},{price}\n" for name, price in PRICES.items()),
}
# Each file is the output of its command, or else what that prints.
WRITTEN = {
    "numbers.txt": "generate -n 12",
    "partition.csv": "solve mine.csv -m kk --partition",
    "partition.xlsx": "solve mine.csv -m kk --partition",
    "split.csv": "split mine.csv -k 3 -m kk --partition",
    "unit-partition.csv": "solve prices.csv -m sa --iterations 5 --partition",
    "unit-partition.xlsx": "solve prices.csv -m sa --iterations 5 --partition",
    "unit-split.csv": "split prices.csv -k 3 -m kk --partition",
    "residues.csv": "study --trials 3 -n 12 --iterations 30 --out",
    "lecture.toml": "lecture 1 -o",
}
SMALL = "n=12&iterations=60"
# Each file's link and button.
DOWNLOADED = {
    "low.npp.json": (f"/?{SMALL}&low=9e11&representation=sequence", "Save run"),
    "points.npp.json": (f"/?{SMALL}&schedule=piecewise&points=0_1e12+40_1e9", "Save run"),
    "values.npp.json": ("/?values=31+26+19+17.5&iterations=60", "Save run"),
    "spread.csv": (f"/annealing?{SMALL}&pins=sequence_kk_linear_500_2", "Spread CSV"),
    "temperature.csv": (f"/annealing?{SMALL}&representation=sequence", "Temperature CSV"),
    "acceptance.csv": ("/annealing?evidence=acceptance&iterations=3000", "Acceptance CSV"),
    "heat-map.csv": (f"/annealing?{SMALL}&heat_map=1&representation=sequence", "Sweep CSV"),
    "runtimes_ms.csv": ("/study?trials=3&study_n=12&study_iterations=30", "Run times CSV"),
}
# Between them, these use every parameter that bears on a run.
LINKS = (
    "/",
    "/?view=six&iterations=300&start=kk&seed=7&instance_seed=3",
    "/?example=similar&representation=sequence&t0=3e11&cooling=0.9&every=50",
    "/?n=30&high=2^48&distribution=planted&method=late&history=50",
    "/?distribution=log-uniform&method=threshold&schedule=linear&t0=1e6&t_end=10",
    "/?method=bubble&iterations=200&numbers=3+2+1",
    "/?schedule=logarithmic&inside=1&presenter=1",
    *(link for name, (link, _) in DOWNLOADED.items() if name.endswith(".json")),
    "/?lecture=2&stop=3&answer=1",
)


def run_npp(command, folder=None):
    arguments = [sys.executable, "-m", "npp_core", *command.split()]
    return subprocess.run(arguments, cwd=folder, check=True, capture_output=True).stdout


def digest(*columns):
    return hashlib.sha256(repr([list(map(int, each)) for each in columns]).encode()).hexdigest()


def digest_of_trace_csv(data):
    """Temperatures are left out, because their last bit is the C library's."""
    _, *rows = (line.split(",") for line in data.decode().splitlines())
    return digest([row[3] for row in rows], [row[4] for row in rows])


def arguments(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def library():
    """Map each public name to its arguments, or to None if users never call it."""
    found = {}
    for name in npp.__all__:
        thing = getattr(npp, name)
        is_called = inspect.isfunction(thing) or thing in (*SCHEDULES, npp.Instance)
        found[name] = arguments(thing) if is_called else None
        if inspect.isclass(thing) and thing is not npp.InputError:
            fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
            for member in {*dir(thing), *(each.name for each in fields)}:
                value = getattr(thing, member, None)
                if not member.startswith("_"):
                    is_method = inspect.isfunction(value)
                    found[f"{name}.{member}"] = arguments(value) if is_method else None
    return found


def documented(names):
    """Keep the names that the README or a user's page of the manual shows as code."""
    pages = [Path("README.md"), *Path("docs").glob("*.md")]
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    words = set(re.findall(r"\w+", " ".join(re.findall(r"(?s)```.*?```|`.*?`", text))))
    return {name: value for name, value in names.items() if name.split(".")[-1] in words}


def flags():
    helps = {name: run_npp(f"{name} --help").decode() for name in COMMANDS.split()}
    return {
        f"{name} {flag}": "flag"
        for name, text in helps.items()
        for flag in re.findall(r"(?<![\w-])--?[a-z][a-z0-9_-]*", text.partition("options:")[2])
    }


def seeds():
    distributions = ("uniform", "log-uniform", "planted")
    found = {name: digest(npp.generate(distribution=name).values) for name in distributions}
    found["low"] = digest(npp.generate(low=9 * 10**11).values)
    methods = ("rr", "hc", "sa", "late", "threshold")
    searches = [(form, method) for form in REPRESENTATIONS for method in methods]
    for form, method in (*searches, ("prepartition", "bubble")):
        for start in ("random", "kk"):
            for kind in SCHEDULES if method == "sa" else [npp.Geometric]:
                settings = {"representation": form, "start": start, "schedule": kind()}
                rows = npp.solve(npp.generate(), method, trace=True, **settings).trace
                found[f"{form} {method} {start} {kind.name}"] = digest(rows.candidate, rows.current)
    return found


def library_files():
    numbers, six = npp.generate(12), []
    for form in REPRESENTATIONS:
        for method in ("rr", "hc", "sa"):
            run = npp.solve(numbers, method, representation=form, iterations=5, trace=True)
            header, *rows = run.trace.to_csv().splitlines(keepends=True)
            six += rows
    compared = npp.compare(numbers, ENTRIES, runs=2, iterations=5)
    texts = {
        "traces.csv": "".join([header, *six]),
        "curves.csv": compared.to_csv(),
        "iohanalyzer.csv": compared.to_csv(format="iohanalyzer"),
        "unit-traces.csv": npp.solve(PRICES, "sa", iterations=5, trace=True).trace.to_csv(),
        "unit-curves.csv": npp.compare(PRICES, ENTRIES, runs=2, iterations=5).to_csv(),
    }
    return {name: text.encode() for name, text in texts.items()}


def written(name):
    with tempfile.TemporaryDirectory() as folder:
        for input_name, text in INPUTS.items():
            Path(folder, input_name).write_text(text, encoding="utf-8")
        if name == "numbers.txt":
            return run_npp(WRITTEN[name])
        run_npp(f"{WRITTEN[name]} {name}", folder)
        return Path(folder, name).read_bytes()


def marks_of(homework, hand_in):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "homework.html").write_bytes(homework)
        Path(folder, "hand-in.npp.json").write_bytes(hand_in)
        run_npp("mark homework.html . --seed 1 -o marks.csv", folder)
        return Path(folder, "marks.csv").read_bytes()


def homework_files():
    """The page is kept without its code and styles, which play no part in marking."""
    settings = {"representation": "sequence", "iterations": 60, "schedule": npp.Constant(1e11)}
    with tempfile.TemporaryDirectory() as folder:
        run_npp("page -r sequence --iterations 60 --ask Win -o homework.html", folder)
        npp.solve(npp.generate(), "sa", **settings).save(Path(folder, "hand-in.npp.json"))
        files = {path.name: path.read_bytes() for path in Path(folder).iterdir()}
    code = rb'(?s)<style>.*?</style>|<script (id="plotly"|type="module").*?</script>'
    page = re.sub(code, b"", files["homework.html"])
    return files | {"homework.html": page, "marks.csv": marks_of(page, files["hand-in.npp.json"])}


def from_the_dashboard():
    """Return the downloaded files, and the digest of each link's trace."""
    from playwright.sync_api import sync_playwright

    from tests.browser.harness import PATIENCE_MS, find_browser, serve

    with sync_playwright() as playwright, serve() as server:
        page = playwright.chromium.launch(executable_path=find_browser()).new_page()
        page.set_default_timeout(5 * PATIENCE_MS)

        def download(link, label):
            page.goto(server.url + link)
            if link.startswith("/?") or link == "/":
                page.get_by_role("button", name="Save run").wait_for(state="attached")
                page.get_by_label("Jump to end").click()
            button = page.get_by_role("button", name=label).first
            button.wait_for()
            page.wait_for_timeout(3000)
            with page.expect_download() as started:
                button.click()
            return Path(started.value.path()).read_bytes()

        files = {name: download(*where) for name, where in DOWNLOADED.items()}
        return files, {link: digest_of_trace_csv(download(link, "Trace CSV")) for link in LINKS}


def promised(part):
    """Return the entries of this name from all the releases."""
    stored = [json.loads(path.read_bytes()) for path in sorted(HERE.glob(f"*/{part}.json"))]
    return [entry for entries in stored for entry in entries.items()]


def record(folder):
    files, links = from_the_dashboard()
    files |= library_files() | homework_files() | {name: written(name) for name in WRITTEN}
    files = {name: data for name, data in files.items() if not any(HERE.glob(f"*/{name}"))}
    parts = {"library": documented(library()), "flags": flags(), "seeds": seeds(), "runs": links}
    for part, entries in parts.items():
        earlier = promised(part)
        new = sorted(entry for entry in entries.items() if entry not in earlier)
        rows = ",\n".join(f" {json.dumps(name)}: {json.dumps(value)}" for name, value in new)
        files[f"{part}.json"] = f"{{\n{rows}\n}}\n".encode()
    folder.mkdir()
    for name, data in files.items():
        (folder / name).write_bytes(data)


if __name__ == "__main__":
    record(Path(sys.argv[1]))
