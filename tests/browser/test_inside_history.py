"""Look inside's arithmetic, held to the plain engine and to brute force."""

import json
import math
from operator import mul

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.display.player.inside import inside_header
from npp_core.display.player.payload import describe_unit
from npp_core.heuristics.plain import PlainEngine
from npp_core.model.methods import REPRESENTATIONS, STARTS
from npp_core.model.search import Search
from tests.browser.native_modules import page_with_exports
from tests.oracles import neighbour_residues, residue_of
from tests.strategies import EVERY_SEARCH, number_lists

ASK = """(text) => {
  const { header, accepted, unit, heat, visits } = JSON.parse(text);
  const numbers = { values: exactValues(header), names: header.names, unit };
  const history = new SearchHistory(numbers.values, header, Uint8Array.from(accepted));
  return JSON.stringify(visits.map((at) => QUESTION));
}"""
NEIGHBOURS = """{
  const found = Neighbourhood.of(numbers.values, header.representation, history.solutionAt(at));
  while (!found.finished) found.advance();
  const sentence = neighbourhoodSentence(numbers, "HC", found);
  return [found.size, found.better, String(found.lowest), sentence];
}"""
SIZES = (0, 1, 5, 100, 10**12, 2**53, 10**40)
SEEDS = st.integers(0, 2**64 - 1)


def walk(values, search, heat):
    """The plain engine's decision, solution and signs after each iteration."""
    engine, steps = PlainEngine(values, search), []
    for iteration in range(search.iterations + 1):
        decision = engine.step(iteration, heat) if iteration else None
        steps.append((decision, engine.solution, engine.representation.signs(engine.solution)))
    return zip(*steps, strict=True)


@pytest.fixture(scope="module")
def ask(browser):
    def ask(question, instance, search, decisions, visits, heat=None):
        request = {
            "header": inside_header(instance, search, b"", 0),
            "accepted": [each is None or each.accepted for each in decisions],
            "unit": describe_unit(instance.unit),
        }
        text = json.dumps({**request, "heat": heat, "visits": list(visits)})
        return json.loads(page.evaluate(ASK.replace("QUESTION", question), text))

    scripts = [f"inside/{name}.js" for name in ("history", "neighbourhood", "sentences")]
    with page_with_exports(browser, "tuning/runner.js", *scripts) as page:
        yield ask


@pytest.mark.parametrize(("form", "method"), EVERY_SEARCH)
@settings(max_examples=15)
@given(number_lists(70, SIZES), SEEDS, st.sampled_from(list(STARTS)), st.randoms())
def test_any_iterations_signs_in_any_order(ask, form, method, values, seed, start, random):
    search = Search(method=method, representation=form, seed=seed, start=start, iterations=200)
    decisions, _, signs = walk(values, search, heat=float(max(values)))
    visits = [*random.sample(range(201), 20), *range(201), *range(200, -1, -7)]
    found = ask("[...history.signsAt(at)]", npp.Instance(values), search, decisions, visits)
    assert found == [signs[at] for at in visits]


def test_a_long_run_keeps_few_solutions(ask):
    instance, schedule = npp.generate(10), npp.Constant(1e15)
    search = Search(representation="sequence", schedule=schedule, iterations=40_000)
    decisions, _, signs = walk(instance.values, search, schedule.t0)
    question = "[[...history.signsAt(at)], history.checkpoints.length]"
    (last, kept), (earlier, _) = ask(question, instance, search, decisions, [40_000, 12_345])
    assert (last, earlier) == (signs[40_000], signs[12_345]) and kept <= 201


@pytest.mark.parametrize("form", REPRESENTATIONS)
@settings(max_examples=60)
@given(number_lists(9, SIZES).filter(lambda values: len(values) > 1), SEEDS)
def test_a_neighbourhood_is_brute_forces(ask, form, values, seed):
    search = Search(method="hc", representation=form, seed=seed, iterations=60)
    decisions, solutions, signs = walk(values, search, 0)
    found = ask(NEIGHBOURS, npp.Instance(values), search, decisions, [0, 60])
    for at, (size, better, lowest, sentence) in zip([0, 60], found, strict=True):
        residues, own = (
            neighbour_residues(values, form, solutions[at]),
            residue_of(values, signs[at]),
        )
        assert (size, int(lowest)) == (len(residues), min(residues))
        assert better == sum(each < own for each in residues)
        opening = "A perfect split" if own <= 1 else "A local minimum"
        assert sentence.startswith(f"{better} of {size} " if better else opening)


@pytest.mark.parametrize(("form", "method"), EVERY_SEARCH)
def test_each_sentence_is_true_of_its_move(ask, form, method):
    instance = npp.Instance(npp.generate(9, 999).values, names=tuple("ΑΒΓΔΕΖΗΘΙ"))
    search, heat = Search(method=method, representation=form, iterations=150, history=12), 100
    decisions, solutions, signs = walk(instance.values, search, heat)
    question, heat = (
        "moveSentence(numbers, history, at, heat)",
        heat if search.uses_schedule else None,
    )
    engine = PlainEngine(instance.values, search)
    for at, said in enumerate(ask(question, instance, search, decisions, range(1, 151), heat), 1):
        before = solutions[at - 1]
        rise = decisions[at].candidate - residue_of(instance.values, signs[at - 1])
        assert (
            f"a {'rise' if rise > 0 else 'fall'} of {abs(rise):,}." if rise else "a tie."
        ) in said
        assert said.endswith("Taken." if decisions[at].accepted else "Refused.")
        assert ("chance" in said) == (method == "sa" and rise > 0)
        if method == "sa" and 0.01 <= (chance := math.exp(-rise / heat)) < 0.995:
            assert f"the chance is {chance:.0%}." in said
        if method == "threshold" and rise > 0:
            assert "This T allows a rise of 100." in said
        if method == "late" and rise > 0:
            then, now = (residue_of(instance.values, signs[max(0, at - ago)]) for ago in (12, 1))
            assert f"allows {f'a rise of {then - now:,}' if then > now else 'no rise'}." in said
        if not search.fresh:
            after = engine.representation.neighbour(before, search.stream, at)
            changes = zip(instance.names, before, after, strict=True)
            assert all(name in said for name, old, new in changes if old != new)
            crossing = (
                9 - abs(sum(map(mul, signs[at - 1], engine.representation.signs(after))))
            ) // 2
            assert form == "sequence" or f" {crossing or 'none'} across" in said
