"""Shows a file of docs/. pyproject.toml puts these files, and their pictures, into the wheel."""

import re

import streamlit as st

from pages.common.frame import navigation

DOCS = navigation.FOLDER.parent / "docs"
PAGES = {
    "basics.md": "The basics",
    "dashboard.md": "Using the dashboard",
    "numbers.md": "Your own numbers",
}
PICTURE = re.compile(r"^!\[(.*)\]\((\S+)\)$", re.MULTILINE)
LINK = re.compile(r"\[([^]]+)\]\(([^)#]*)[^)]*\)")


def show_page(name: str) -> None:
    _, _, text = (DOCS / name).read_text(encoding="utf-8").partition("\n")  # The tab has the title.
    words, *rest = PICTURE.split(text)
    st.markdown(_without_links(words))
    for caption, file, words in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        st.image(DOCS / file, alt=caption)
        st.markdown(_without_links(words))


def _without_links(text: str) -> str:
    """A link between the files would lead nowhere on this server, so its place is named instead.

    >>> _without_links("See [steps](numbers.md#units) and [Limits](limits.md).")
    'See steps (in *Your own numbers*) and Limits (in `docs/limits.md`).'
    """

    def named(link: re.Match[str]) -> str:
        words, file = link.groups()
        if not file.endswith(".md") or words == PAGES.get(file):
            return words
        return f"{words} (in *{PAGES[file]}*)" if file in PAGES else f"{words} (in `docs/{file}`)"

    return LINK.sub(named, text)
