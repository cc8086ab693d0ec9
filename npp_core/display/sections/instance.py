"""An instance's histogram, with its size and its range."""

from npp_core.display.figures.caption import Caption
from npp_core.display.figures.histogram import histogram
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.model.instance import Instance


def facts_of(instance: Instance) -> dict[str, str]:
    brief, largest = instance.unit.brief, max(instance.values)
    return {
        "Count": f"{len(instance):,}",
        "Bits": str(largest.bit_length()),
        "Total": brief(instance.total),
        "Range": f"{brief(min(instance.values))} to {brief(largest)}",
    }


def histogram_section(instance: Instance) -> Section:
    summary = "; ".join(f"{label}: {value}" for label, value in facts_of(instance).items())
    caption = Caption("Histogram of the values", instance.name, "", summary)
    figure = histogram(instance.values, instance.unit)
    return Section(chart=Chart("histogram", figure, caption, 210))
