"""The colours on canvases and charts, which axe-core cannot judge."""

import re
from itertools import combinations

import numpy as np
import pytest

from npp_core.display.colours import BLUE, GOLD, GREEN, GREY, PINK, PURPLE, RED
from npp_core.display.player import assets
from tests.lectures import STOPS

# From linear RGB, at full severity: Machado, Oliveira and Fernandes (2009).
VISIONS = {
    "typical": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def palette(selector):
    block = assets.read("player.css").split(f"{selector} {{")[1].partition("}")[0]
    return dict(re.findall(r"--npp-(\w+): (#\w{6})", block))


THEMES = {"light": palette(".npp-player"), "dark": palette(".npp-player.npp-dark")}
each_theme = pytest.mark.parametrize("colours", THEMES.values(), ids=THEMES)


def xyz(colour, vision):
    stored = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(stored <= 0.04045, stored / 12.92, ((stored + 0.055) / 1.055) ** 2.4)
    return TO_XYZ @ np.clip(VISIONS[vision] @ linear, 0, 1)


def contrast(one, other, vision="typical"):
    darker, lighter = sorted(xyz(colour, vision)[1] for colour in (one, other))
    return (lighter + 0.05) / (darker + 0.05)


def cielab(colour, vision):
    x, y, z = np.cbrt(xyz(colour, vision) / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def test_contrast_is_wcags():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.01)


@each_theme
def test_marks_and_text_stand_out_from_the_page(colours):
    marks = [colours["candidate"], colours["current"], BLUE, RED, GREEN]
    for colour in (*marks, PURPLE, GOLD, GREY, PINK):
        assert contrast(colour, colours["page"]) >= 3, colour
    for name in ("best", "temperature", "kk", "optimum", "text"):
        assert contrast(colours[name], colours["page"]) >= 4.5, name


@each_theme
@pytest.mark.parametrize("vision", VISIONS)
def test_the_three_series_differ_for_colour_blind_viewers(colours, vision):
    for one, other in combinations([colours[name] for name in ("candidate", "current", "best")], 2):
        assert np.linalg.norm(cielab(one, vision) - cielab(other, vision)) > 35, (one, other)
    assert contrast(colours["current"], colours["best"], vision) > 1.75


def test_a_caption_gives_a_colour_only_in_brackets_after_a_name():
    for stop in STOPS.values():
        assert not re.search(r"(?i)(?<!\()\b(red|green|blue)\b", f"{stop.ask} {stop.tell}")
