from hypothesis import settings

# Loads Sage, so that the tests can import its modules in any order.
import sage_demice  # noqa: F401

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
