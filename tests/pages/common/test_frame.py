from copy import deepcopy

import pytest
from streamlit.runtime.uploaded_file_manager import UploadedFile, UploadedFileRec

from pages.common.session.links import home_address
from tests.pages.visitor import Visitor

pytestmark = pytest.mark.quick


def test_an_upload_is_not_copied_at_each_drawing():
    Visitor("replay")
    file = UploadedFile(UploadedFileRec("id", "trace.csv", "text/csv", b"1\n2\n"), None)
    assert deepcopy(file) is file


@pytest.mark.parametrize(
    ("url", "base", "home"),
    [
        ("http://study", "", "http://study/"),
        ("http://h/annealing", "", "http://h/"),
        ("http://h/cs124/npp-study/", "cs124/npp-study", "http://h/cs124/npp-study/"),
        ("http://h/cs124/npp-study/study", "/cs124/npp-study/", "http://h/cs124/npp-study/"),
        ("http://h/proxy/npp-study", "", "http://h/proxy/npp-study/"),
        ("http://h/proxy/steps", "steps", "http://h/proxy/steps/"),
    ],
)
def test_the_home_address(url, base, home):
    assert home_address(url, base) == home
