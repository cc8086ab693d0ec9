"""tests/browser/test_modules.py runs what the bundler makes."""

import subprocess
import sys

import pytest

from npp_core.display.bundler import BundleError, bundle

pytestmark = pytest.mark.quick


def write(folder, **scripts):
    for name, code in scripts.items():
        (folder / f"{name}.js").write_text(code + "\n")
    return folder / "entry.js"


def test_a_module_comes_once_and_before_those_that_import_it(tmp_path):
    entry = write(
        tmp_path,
        entry='import { left } from "./left.js";\nimport "./right.js";\nexport default left;',
        left='import { base } from "./base.js";\nexport const left = base + 1;',
        right='import { base } from "./base.js";\nconsole.log(base);',
        base="export const base = 41;",
        unused="export const unused = 0;",
    )
    script = bundle(entry)
    parts = ["base = 41", "left = base", "console.log", "export default left"]
    assert sorted(parts, key=script.index) == parts
    assert script.count("base = 41") == script.count("export") == 1 and "unused" not in script


def test_only_the_constants_that_are_imported_go_in(tmp_path):
    script = bundle(write(tmp_path, entry='import { A } from "npp:constants";'), A="a\\1", B="bee")
    assert r'"a\\1"' in script and "bee" not in script


@pytest.mark.parametrize(
    ("other", "message"),
    [
        ("const one = 1;", "entry.js imports one, which ./other.js lacks"),
        ('import "./entry.js";', "circle: entry.js -> other.js -> entry.js"),
        ('import "./gone.js";', "other.js imports ./gone.js, which does not exist"),
        ('import { A } from "npp:constants";', "imports A, which npp:constants lacks"),
        ("export let one = 1;", "other.js has a kind of export that cannot be bundled"),
        ('import * as all from "./entry.js";', "other.js has a kind of import"),
    ],
)
def test_a_mistake_is_named(tmp_path, other, message):
    with pytest.raises(BundleError, match=message):
        bundle(write(tmp_path, entry='import { one } from "./other.js";', other=other))


def test_a_web_page_is_made_without_streamlit_or_the_pages(tmp_path):
    code = (
        "import sys; sys.modules.update(streamlit=None, pages=None);"
        "from npp_core.cli import main;"
        "sys.exit(main(['page', '--iterations', '9', '-o', sys.argv[1], '-']))"
    )
    page = tmp_path / "run.html"
    subprocess.run([sys.executable, "-c", code, page], input=b"10 8 7 6 5", check=True)
    assert "createPlayer" in page.read_text(encoding="utf-8")
