"""What `Result.play` returns: a web page, which a notebook shows in a frame."""

import html
import os
from typing import TextIO

from npp_core.model.writing import check_page_target, write_file

FRAME_STYLE = "display: block; width: 100%; height: 600px; min-height: 600px; border: 0"
# A viewer that allows no frames drops the tag, and shows the text inside it.
FALLBACK = "To see the player, run this cell again or trust the notebook."


class Player:
    """The player with one run in it. A notebook shows it when it is a cell's last value."""

    def __init__(self, title: str, page: str) -> None:
        self._title = title
        self._page = page

    def __repr__(self) -> str:
        return f'<Player of {self._title}: show it in a notebook, or call .to_html("run.html")>'

    def _repr_html_(self) -> str:
        """Each frame has a whole page, so that it works offline and whatever other cells hold."""
        title, page = html.escape(f"Player of {self._title}"), html.escape(self._page)
        attributes = f'class="npp-fits-page" title="{title}" style="{FRAME_STYLE}" srcdoc="{page}"'
        return f"<div><iframe {attributes}>{FALLBACK}</iframe></div>"

    def to_html(self, path: str | os.PathLike[str] | TextIO | None = None) -> str | None:
        """Write the player as one web page, which needs neither Python nor a network.

        Args:
            path: A path or an open text file.

        Returns:
            The page's text if there is no `path`, and otherwise None.

        Raises:
            InputError: The file cannot be written, or it exists and is not a web page.

        >>> import npp_core as npp
        >>> player = npp.solve([10, 8, 7, 6, 5], "sa", iterations=50, trace=True).play()
        >>> player.to_html().splitlines()[0]
        '<!doctype html>'
        """
        if path is None:
            return self._page
        check_page_target(path)
        write_file(path, [self._page])
        return None
