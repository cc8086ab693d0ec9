"""A study's figure, its tables, its tests of the published claims, and both its starts."""

from collections.abc import Mapping, Sequence

import numpy as np

from npp_core.display.figures.caption import Caption
from npp_core.display.figures.residue_axis import Reference
from npp_core.display.figures.strip_plots import MOST_DOTS, residue_strips, time_strips
from npp_core.display.figures.study import residue_rows, start_rows, time_rows
from npp_core.display.figures.styling import Chart
from npp_core.display.recorded import settings_text
from npp_core.display.sections import Section
from npp_core.experiments import claims, published, tables
from npp_core.experiments.published import caveats
from npp_core.experiments.statistics import median
from npp_core.experiments.study import Study, StudySettings
from npp_core.model.methods import STARTS
from npp_core.model.text import brief, counted
from npp_core.model.units import PLAIN


def residues_chart(study: Study, bound: Reference | None) -> Chart:
    strips = residue_rows(study)
    medians = "; ".join(f"{each.label} {brief(median(each.values))}" for each in strips)
    starts = "A start row shows the solutions that the searches began with."
    verdict = f"Medians: {medians}.\n{starts}{_dots_note(study)}"
    caption = _caption("Residue of each trial, by method", study, verdict)
    return Chart("residues", residue_strips(strips, bound), caption, 340)


def residues(settings: StudySettings, study: Study, bound: Reference | None) -> Section:
    verb = "is" if settings.is_as_published else "adapts"
    note = (
        "Figure 1. The residue of KK, and of RR, HC and SA on each representation: a dot for each "
        f"trial.{_dots_note(study)} The experiment {verb} that of {published.CREDIT}."
    )
    return Section(chart=residues_chart(study, bound), notes=[note])


def times(study: Study) -> Section:
    strips = time_rows(study)
    medians = "; ".join(f"{each.label} {np.median(each.values):,.2f} ms" for each in strips)
    caption = _caption("Run time of each trial, by search", study, f"Medians: {medians}.")
    return Section(chart=Chart("times", time_strips(strips), caption, 340))


def three_tables(settings: StudySettings, study: Study) -> list[Section]:
    comparable = settings.is_as_published
    contents = tables.tables_as_text(study.residues, study.runtimes_ms, comparable)
    parts = zip(tables.TITLES, contents, tables.NOTES, strict=True)
    return [Section(heading=title, table=table, notes=[note]) for title, table, note in parts]


def tested_claims(
    settings: StudySettings, study: Study, stuck: Mapping[str, Sequence[bool]]
) -> Section:
    table = claims.claims_table(study.residues, study.runtimes_ms, settings.start, stuck)
    return Section(lead=caveats.claims_caveat(settings) or "", table=table, notes=[claims.METHOD])


def both_starts(studies: Mapping[str, Study]) -> list[Section]:
    """Return a table and a chart, or nothing if no trial has yet ended from both starts."""
    by_start = {start: studies[start].residues for start in STARTS}
    table = claims.starts_table(by_start["random"], by_start["kk"])
    if table.empty:
        return []
    note = "The published study leaves this open. Both starts ran on the same instances and draws."
    verdicts = " ".join(f"{row.Search}: {row.Verdict}." for row in table.itertuples())
    caption = _caption("Residues from each start, by search", studies["random"], verdicts)
    caption = caption._replace(settings=caption.settings.replace("random start", "both starts"))
    chart = Chart("both-starts", residue_strips(start_rows(by_start), None), caption, 420)
    return [Section(table=table, notes=[note]), Section(chart=chart)]


def _dots_note(study: Study) -> str:
    if len(study.residues) <= MOST_DOTS:
        return ""
    return f" The first {MOST_DOTS} trials have dots; medians are of all."


def _caption(title: str, study: Study, verdict: str) -> Caption:
    if study.origin is None:
        return Caption(title, "", "", verdict)
    instances, annealing, _ = study.origin
    trials = f"{counted(len(study.residues), 'trial')} of {instances.numbers_text}"
    settings = f"{settings_text('sa', annealing, PLAIN)}, study seed {instances.seed}"
    return Caption(title, "", f"{trials}\n{settings}", verdict)
