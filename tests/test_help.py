"""What ``?`` shows, in Sage's own shell, and whether the docstrings agree with the code."""

import inspect
import re
import subprocess
import sys
from collections import Counter

import pytest
import saved_objects
from sage.misc.cachefunc import cached_function
from sage.misc.sageinspect import sage_getdoc

import sage_demice
from sage_demice import ice_models, ice_systems

OBJECTS = saved_objects.build()


def is_ours(x):
    return str(getattr(x, "__module__", "")).startswith("sage_demice")


def public():
    """All that can be called, by an expression for it."""
    found = {name: getattr(sage_demice, name) for name in sage_demice.__all__}
    for catalog in (ice_models, ice_systems):
        prefix = catalog.__name__.rpartition(".")[2]
        found |= {f"{prefix}.{name}": getattr(catalog, name) for name in catalog.__all__}
    seen = set()
    for key, x in OBJECTS.items():
        for name in dir(type(x)):
            method = inspect.unwrap(getattr(type(x), name, None))
            is_new = name[0] != "_" and inspect.isfunction(method) and method not in seen
            if is_new and is_ours(method) and hasattr(x, name):
                seen.add(method)
                found[f"objects[{key!r}].{name}"] = getattr(x, name)
    return {name: x for name, x in found.items() if callable(x) and name != "LimitError"}


PUBLIC = public()

SHELL = """
import sys
from sage_demice.all import *
from sage.repl.interpreter import get_test_shell
shell = get_test_shell()
shell.run_cell("from sage_demice import *")
shell.user_ns["objects"] = __import__("saved_objects").build()
for line in sys.stdin:
    shell.user_ns["x"] = eval(line, shell.user_ns)
    info = shell.object_inspect("x")
    print("shown:", *(info.get("init_definition") or info.get("definition") or "").split())
"""


def arguments(shown):
    """Pairs of a name and whether it has a default, from a signature as text."""
    function = eval(f"lambda {re.sub(r'=Ellipsis', '=0', shown[shown.index('(') + 1 : -1])}: 0")
    return outline(function)


def outline(function):
    parameters = inspect.signature(function).parameters.values()
    return [(p.name, p.default is not p.empty) for p in parameters if p.name != "self"]


def test_the_shell_shows_how_to_call_each_name():
    result = subprocess.run(
        [sys.executable, "-c", SHELL],
        input="\n".join(PUBLIC),
        capture_output=True,
        text=True,
        cwd=saved_objects.__file__.rpartition("saved_objects")[0],
    )
    lines = re.findall(r"shown:(.*)", re.sub(r"\x1b\[[0-9;]*m", "", result.stdout))
    assert len(lines) == len(PUBLIC) > 150, result.stderr
    for (name, x), line in zip(PUBLIC.items(), lines):
        assert arguments(line) == outline(x), name
    shown = dict(zip(PUBLIC, (re.sub(r"\s|,\s*(?=\))", "", line) for line in lines)))
    assert shown["atom_expansion"] == "x(f,r=None,*,variables=None,cartan_type=None,basis=None)"
    assert shown["ColoredIceSystem"] == "x(lam,w=None,model=None,columns=None,r=None)"


def test_sages_decorators_see_the_defaults():
    assert cached_function(sage_demice.omega)(((1, 2), (3,)), 3) == sage_demice.omega([[1, 2], [3]])


def faults_of_input(x):
    """Where the docstring and the signature disagree."""
    doc, required = inspect.getdoc(x), {name: not default for name, default in outline(x)}
    block = re.search(r"^INPUT:\n\n((?:[- ] .*\n)+)", doc + "\n", re.M)
    items = re.split(r"^- ", block[1], flags=re.M)[1:] if block else []
    faults, listed = [], []
    for item in items:
        head, _, text = " ".join(item.split()).partition(" -- ")
        names = re.findall(r"``\**(\w+)``", head) if text else []
        listed += names
        faults += [f"{name} is no argument" for name in names if name not in required]
        if len(names) == 1 and "(default:" in text and required.get(names[0]):
            faults.append(f"{names[0]} has no default")
    faults += [f"{name} stands twice" for name, n in Counter(listed).items() if n > 1]
    prose = " ".join(doc.partition("EXAMPLES")[0].split())
    if "arguments are those of" not in prose:
        named = listed if block else re.findall(r"`(\w+)`", prose)
        faults += [f"{name} is not explained" for name in required if name not in named]
    return faults


def test_each_input_block_agrees_with_its_signature():
    # Users do not construct a state.
    faults = {name: faults_of_input(x) for name, x in PUBLIC.items() if name != "IceState"}
    assert {name: found for name, found in faults.items() if found} == {}


def test_the_check_of_input_can_fail():
    def planted(T, r, parent=None):
        """
        INPUT:

        - ``T`` -- a tableau
        - ``r`` -- a number (default: 3)
        - ``T``, ``kind`` -- from another function
        """

    assert [fault.split()[0] for fault in faults_of_input(planted)] == ["r", "kind", "T", "parent"]


def test_each_example_calls_what_it_documents():
    """So no docstring has taken the place of another."""
    for name, x in PUBLIC.items():
        examples = inspect.getdoc(x).partition("EXAMPLES")[2]
        assert re.search(r"\w+$", name)[0] in examples or name == "IceState", name


@pytest.mark.parametrize("name", OBJECTS)
def test_an_object_has_the_help_of_its_class(name):
    x = OBJECTS[name]
    own = next(kind for kind in type(x).__mro__ if "sage: " in (kind.__doc__ or ""))
    assert is_ours(own) and sage_getdoc(x) == sage_getdoc(own)


def test_the_help_of_a_state_leads_to_the_options_of_plot():
    state = OBJECTS["state"]
    options = [name for name, _ in outline(state.plot)]
    assert {"spins", "labels"} < set(options)
    for x in (state, state.plot, state.parent().plot):
        assert all(option in sage_getdoc(x) for option in options)
