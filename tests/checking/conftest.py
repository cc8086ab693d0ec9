import os

import pytest

from tests.checking.students import compile_student


@pytest.fixture(scope="session")
def student(tmp_path_factory):
    program = compile_student(tmp_path_factory.mktemp("student"))
    if program is None:
        assert not os.environ.get("NPP_NO_SKIPS"), "There is no C compiler."
        pytest.skip("There is no C compiler.")
    return program
