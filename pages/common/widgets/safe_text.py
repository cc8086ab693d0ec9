"""Text on a page. Streamlit reads most text as Markdown, which a user's text must never become."""

import re

import streamlit as st

PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Escaping does not stop bare addresses becoming links, nor :codes: and arrows becoming symbols.
TRIGGERS = re.compile(r":(?=\S)|www(?=\.)|@|-(?=[->])|<(?=[-=])|[>~](?==)", re.IGNORECASE)
WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    r"""Return Markdown that shows `text` as it is.

    >>> print(plain("*a* [b]"))
    \*a\* \[b\]
    """
    broken_up = TRIGGERS.sub(rf"\g<0>{WORD_JOINER}", " ".join(text.split()))
    return PUNCTUATION.sub(r"\\\g<0>", broken_up)


def say(kind: str, text: str) -> None:
    """Show an "error", a "warning" or an "info" that may quote a user's text."""
    getattr(st, kind)(plain(text), icon=f":material/{kind}:")
