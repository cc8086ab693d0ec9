"""plotly.js for a web page, changed so that it starts in half the time.

As it starts, it sets up some fifty kinds of chart, maps and 3D among them. Ours need only the first
few. If a later version lists them in another way, it is left as it is, and is only slower.
"""

import json
import re

from npp_core.display.player import assets

KINDS_OF_TRACE = ["bar", "heatmap"]  # Besides scatter, which is always there.
# In the minified file, each kind is loaded by a call in one long list: .register([a(),b(),...]).
LIST_OF_KINDS = re.compile(r"\.register\(\[((?:[\w$]+\(\),){30,}[\w$]+\(\))\]\)")
LOAD_UNTIL_ALL_ARE_THERE = """((loaders, wanted) => {
  const loaded = [];
  for (const load of loaders) {
    if (wanted.every((name) => loaded.some((kind) => kind.name === name))) break;
    loaded.push(load());
  }
  return loaded;
})"""


def plotly_source() -> str:
    def load_fewer(found: re.Match[str]) -> str:
        loaders = found[1].replace("()", "")
        return f".register({LOAD_UNTIL_ALL_ARE_THERE}([{loaders}], {json.dumps(KINDS_OF_TRACE)}))"

    return LIST_OF_KINDS.sub(load_fewer, assets.PLOTLY_FILE.read_text(encoding="utf-8"), count=1)
