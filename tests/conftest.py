import pytest
from hypothesis import HealthCheck, settings

# Property tests are seeded, and a first call that compiles must not count as too slow.
settings.register_profile(
    "npp", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("npp")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if isinstance(item, pytest.DoctestItem):
            item.add_marker("quick")
