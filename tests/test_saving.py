import itertools
import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import pytest
import saved_objects
from sage.misc.persist import load

import sage_demice
from sage_demice import VertexModel, _pickling, ice_models

OBJECTS = saved_objects.build()


def assert_whole(loaded):
    for name, x in loaded.items():
        original = OBJECTS[name]
        assert x == original
        assert not x != original  # noqa: SIM202
        assert (hash(x), repr(x)) == (hash(original), repr(original))
    assert loaded["model"].r_matrix().name() == OBJECTS["model"].r_matrix().name()
    assert loaded["state"] in OBJECTS["colored system"]
    for name in (name for name in loaded if hasattr(loaded[name], "partition_function")):
        assert loaded[name].partition_function() == OBJECTS[name].partition_function()


def test_every_public_class_is_among_the_objects():
    kinds = [getattr(sage_demice, name) for name in sage_demice.__all__]
    for kind in kinds:
        if isinstance(kind, type) and not issubclass(kind, Exception):
            assert any(isinstance(x, kind) for x in OBJECTS.values()), kind


def test_different_objects_differ():
    assert all(a != b for a, b in itertools.combinations(OBJECTS.values(), 2))


def test_a_trip_through_another_process(tmp_path):
    path = str(tmp_path / "objects.sobj")
    subprocess.run([sys.executable, saved_objects.__file__, path], check=True)
    assert_whole(load(path))


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("data/*.sobj")), ids=lambda p: p.name
)
def test_files_saved_by_earlier_releases(path):
    assert_whole(load(str(path)))


def test_pickles_name_no_internal_module():
    strings = {
        arg for _, arg, _ in pickletools.genops(pickle.dumps(OBJECTS, 4)) if isinstance(arg, str)
    }
    assert {s for s in strings if "sage_demice" in s} == {"sage_demice._pickling"}


def test_a_function_model_keeps_all_its_colors():
    model = pickle.loads(pickle.dumps(VertexModel(ice_models.atoms().weight)))
    assert model.weights(12) == ice_models.atoms().weights(12)


def test_a_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(_pickling, "FORMAT", 99)
        data = pickle.dumps(OBJECTS["system"])
    with pytest.raises(ValueError, match="upgrade sage_demice"):
        pickle.loads(data)


def test_systems_that_were_saved_without_some_of_their_states():
    with pytest.warns(UserWarning, match="saved"):
        loaded = load(str(Path(__file__).parent / "data/results/format-2-lost-states.sobj"))
    assert loaded["other"] == 7 and loaded["handed color"].is_empty()
    with pytest.warns(UserWarning, match="saved"):
        assert pickle.loads(pickle.dumps(loaded)) == loaded
