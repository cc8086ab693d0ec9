"""One step of a lesson: a sentence, a picture, and the lines of code that carry it out."""

import html
import inspect
import re
import textwrap
from collections.abc import Callable
from typing import NamedTuple

import plotly.graph_objects as go

DOCSTRING = re.compile(r' *""".*?"""\n', re.DOTALL)


class Step(NamedTuple):
    """One step of a lesson.

    Attributes:
        sentence: What happens in this step.
        picture: Makes the step's figure. It is a function because one step is shown at a time.
        function: The solver's function that carries out the step.
        highlights: A line of `function` is highlighted if it contains one of these strings.
    """

    sentence: str
    picture: Callable[[], go.Figure]
    function: Callable[..., object]
    highlights: tuple[str, ...]

    @property
    def source_file(self) -> str:
        return f"{self.function.__module__.replace('.', '/')}.py"


def source_lines(step: Step) -> list[tuple[str, bool]]:
    """Return the function's lines without its docstring, and whether each is highlighted."""
    source = textwrap.dedent(inspect.getsource(step.function))
    lines = DOCSTRING.sub("", source, count=1).splitlines()
    return [(line, any(text in line for text in step.highlights)) for line in lines]


def source_html(step: Step) -> str:
    elements = []
    for line, is_highlighted in source_lines(step):
        tag = "mark" if is_highlighted else "span"
        text = html.escape(line) or " "  # An empty element would have no height.
        elements.append(f"<{tag}>{text}</{tag}>")
    return f'<pre class="npp-code">{"".join(elements)}</pre>'
