"""The further searches beside annealing, `compare` beside `solve`, and the Compare page."""

import time
from functools import partial
from statistics import median

from playwright.sync_api import sync_playwright

import npp_core as npp
from benchmarks.timing import in_turns
from npp_core.model.methods import REPRESENTATIONS
from tests.browser.harness import NO_BROWSER, SCREEN, find_browser, run_id, serve

INSTANCE = npp.generate()
SEEDS = range(1, 11)
RUNS = 50
ENTRIES = {
    "a": {"method": "rr", "representation": "sequence"},
    "b": {"method": "late", "representation": "sequence"},
    "c": {"method": "rr"},
    "d": {"method": "sa"},
    "e": {"method": "hc", "start": "kk"},
}
REFERENCES = (
    ({"method": "late", "representation": "sequence", "history": 50}, 1000, 2.0e8),
    ({"method": "late", "representation": "sequence", "history": 2000}, 1000, 6.8e7),
    ({"method": "late", "history": 500}, 300, 144),
    ({"method": "bubble"}, 300, 218),
)


def rate(**settings: object) -> float:
    traces = (npp.solve(INSTANCE, seed=seed, trace=True, **settings).trace for seed in SEEDS)
    return median(trace.accepted.mean() for trace in traces)


def annealing_like(wanted: float, kind: type, representation: str) -> dict[str, object]:
    """Bisect for the start temperature at which annealing accepts this share of its moves."""
    low, high = 0.0, 25.0
    for _ in range(12):
        middle = (low + high) / 2
        settings = {"method": "sa", "representation": representation, "schedule": kind(10**middle)}
        low, high = (middle, high) if rate(**settings) < wanted else (low, middle)
    return settings


def solve_each(settings: dict[str, object], seeds: range = SEEDS) -> None:
    for seed in seeds:
        npp.solve(INSTANCE, seed=seed, **settings)


def time_rules() -> None:
    for representation in REPRESENTATIONS:
        warm = npp.fit_schedule(INSTANCE, npp.Constant(), representation=representation)
        for name, kind, given in (
            ("LA, history 2,000", npp.Geometric, {"method": "late"}),
            ("LA, history 50", npp.Geometric, {"method": "late", "history": 50}),
            ("TA, classic", npp.Geometric, {"method": "threshold"}),
            ("TA, warm", npp.Constant, {"method": "threshold", "schedule": warm}),
        ):
            ours = {**given, "representation": representation}
            rival = annealing_like(share := rate(**ours), kind, representation)
            works = {"ours": partial(solve_each, ours), "sa": partial(solve_each, rival)}
            times = in_turns(works, 9)
            print(
                f"{representation} {name}: accepts {share:.1%}, SA {rate(**rival):.1%}; "
                f"{times['ours'] / len(SEEDS):.2f} ms, {times['ours'] / times['sa']:.2f} times SA's"
            )
    bubble = in_turns({"it": partial(solve_each, {"method": "bubble"})}, 3)["it"] / len(SEEDS)
    print(f"BubbleSearch: {bubble:.0f} ms")


def check_medians() -> None:
    for settings, trials, reference in REFERENCES:
        runs = (npp.solve(npp.generate(seed=k), seed=k, **settings) for k in range(trials))
        found = median(run.residue for run in runs)
        print(f"{settings}: median {found:.3g} of {trials}; the reference is {reference:.3g}")


def time_compare() -> None:
    def compare(entries: dict[str, dict[str, object]], jobs: int | None) -> object:
        runs = npp.compare(INSTANCE, entries, RUNS, jobs=jobs)
        return runs.residues, runs.curves

    def solve(entries: dict[str, dict[str, object]]) -> None:
        for entry in entries.values():
            solve_each(entry, range(1, RUNS + 1))

    quickest = {"a": {"method": "hc", "representation": "sequence"}, "b": ENTRIES["b"]}
    for name, entries in (("The page's entries", ENTRIES), ("The quickest searches", quickest)):
        works = {f"{jobs}": partial(compare, entries, jobs) for jobs in (1, 2)}
        times = in_turns({**works, "solve": partial(solve, entries)}, 9)
        print(
            f"{name}: solve {times['solve']:.0f} ms; compare {times['1'] / times['solve']:.2f} "
            f"times that on one thread, {times['2'] / times['solve']:.2f} on two"
        )


def time_page() -> None:
    """From a click in the menu. Each visit has a new seed, so no run is in a cache."""
    with sync_playwright() as playwright, serve() as server:
        browser, times = playwright.chromium.launch(executable_path=find_browser()), []
        page = browser.new_page(viewport=SCREEN)
        for seed in range(1000, 8000, 1000):
            page.goto(f"{server.url}/?seed={seed}")
            run_id(page)
            page.wait_for_timeout(4000)
            started = time.perf_counter()
            page.get_by_test_id("stTopNavLink").filter(has_text="Compare").click()
            page.wait_for_function("document.querySelector('.st-key-convergence .js-line')")
            first = time.perf_counter() - started
            page.wait_for_function("document.querySelector('.npp-ranking')")
            times.append((first, time.perf_counter() - started))
    for what, each in zip(("first curves", "end"), zip(*times, strict=True), strict=True):
        print(f"Click to the {what}: median {median(each):.2f} s, longest {max(each):.2f} s")


def main() -> None:
    time_rules()
    check_medians()
    time_compare()
    if find_browser() is None:
        raise SystemExit(NO_BROWSER)
    time_page()


if __name__ == "__main__":
    main()
