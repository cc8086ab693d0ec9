"""The lessons by name, and the steps that the settings ask for."""

from npp_core.display.lessons import decision, differencing, dp_table, prepartition
from npp_core.display.lessons.step import Step
from npp_core.files.links import Settings

TITLES = {
    "kk": "Karmarkar-Karp",
    "prepartition": "Prepartition",
    "dp": "Dynamic programming",
    "annealing": "An annealing decision",
}


def steps_of(settings: Settings) -> list[Step]:
    match settings.lesson:
        case "kk":
            return differencing.lesson(settings.numbers)
        case "prepartition":
            return prepartition.lesson(settings.numbers, settings.seed)
        case "dp":
            return dp_table.lesson(settings.numbers)
        case _:
            return decision.lesson(settings.numbers, settings.seed, settings.lesson_t)
