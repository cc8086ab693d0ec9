"""A released link keeps its run, and the dashboard's files keep their columns and values."""

from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.pages.visitor import Visitor
from tests.released import record
from tests.released.test_promises import assert_kept, each_file

pytestmark = pytest.mark.quick


def visit(link):
    address = urlsplit(link)
    return Visitor(address.path[1:] or "live", **dict(parse_qsl(address.query)))


@pytest.mark.parametrize(("link", "digest"), record.promised("runs"))
def test_a_link_keeps_its_run(link, digest):
    assert record.digest_of_trace_csv(visit(link).download("Trace CSV")) == digest


@each_file(*(name for name in record.DOWNLOADED if name.endswith(".csv")))
def test_a_download_stays_the_same(path, monkeypatch):
    monkeypatch.setattr("npp_core.display.sections.curve.SEED_COUNTS", (256,))
    link, label = record.DOWNLOADED[path.name]
    assert_kept(path, visit(link).download(label))
