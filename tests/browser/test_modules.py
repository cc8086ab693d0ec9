"""The scripts are real modules, and bundling keeps each one's names to itself."""

import pytest

from npp_core.display.bundler import bundle
from npp_core.display.player import assets
from tests.browser.harness import ROOT
from tests.browser.native_modules import page_with_exports

pytestmark = pytest.mark.quick


def test_the_browser_itself_can_link_the_player(browser):
    mount = ROOT / "pages" / "common" / "player" / "players.js"
    with page_with_exports(browser, mount, "player.js", PLOTLY_URL="") as page:
        made = page.evaluate(
            "(markup) => createPlayer(markup).root.className", assets.read("player.html")
        )
    assert "npp-player" in made


def test_bundled_modules_share_no_names(browser, tmp_path):
    for name in ("one", "two"):
        code = f'const own = "{name}";\nexport const {name} = () => own;\n'
        (tmp_path / f"{name}.js").write_text(code)
    (entry := tmp_path / "entry.js").write_text(
        'import { one } from "./one.js";\nimport { two } from "./two.js";\n'
        "return [one(), two(), typeof own];"
    )
    with browser.new_page() as page:
        assert page.evaluate(f"() => {{ {bundle(entry)} }}") == ["one", "two", "undefined"]
