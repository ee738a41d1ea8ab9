import os
import shutil

import pytest
from hypothesis import settings

# Loads Sage, so that the tests can import its modules in any order.
import sage_demice  # noqa: F401

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture
def tool():
    """The path of an outside program. Without it a test is skipped, but not in CI."""

    def find(name):
        path = shutil.which(name)
        if path is None:
            (pytest.fail if os.environ.get("SAGE_DEMICE_REQUIRE_TOOLS") else pytest.skip)(
                f"{name} is not installed"
            )
        return path

    return find
