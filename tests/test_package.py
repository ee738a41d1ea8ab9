"""The shape of the package."""

import ast
import graphlib
import inspect
import pkgutil
import re
from functools import cache
from pathlib import Path

import sage_demice
from sage_demice import ice_models, ice_systems
from sage_demice.fillings import set_valued, skylines


def undocumented(namespace, names):
    """The public names, and their public methods, whose docstrings have no example."""
    found = {name: getattr(namespace, name) for name in names}
    for name, value in list(found.items()):
        for base in value.__mro__ if isinstance(value, type) else ():
            if not base.__module__.startswith(("sage.", "builtins")):
                found |= {f"{name}.{k}": v for k, v in vars(base).items() if k[0] != "_"}
    return [name for name, value in found.items() if "sage: " not in (inspect.getdoc(value) or "")]


def test_every_public_name_has_a_doctest():
    assert undocumented(sage_demice, sage_demice.__all__) == []
    assert undocumented(ice_models, ice_models.__all__) == []
    assert undocumented(ice_systems, ice_systems.__all__) == []
    assert undocumented(skylines, ["SkylineFilling"]) == []
    assert undocumented(set_valued, ["SetValuedTableau"]) == []
    assert undocumented(inspect, ["getdoc"]) == ["getdoc"]


def test_every_public_name_is_in_the_reference():
    doc = Path(__file__).parent.parent / "doc"
    text = "".join(page.read_text() for page in [doc / "reference.rst", *doc.glob("reference/*")])
    assert set(re.findall(r"^\.\. \w+:: (?:sage_demice::)?(\w+)", text, re.M)) >= set(
        sage_demice.__all__
    ) - {"ice_models", "ice_systems"}
    for catalog in ("ice_models", "ice_systems"):
        assert set(re.findall(rf"::{catalog}\.(\w+)", text)) == set(
            dir(getattr(sage_demice, catalog))
        )


PACKAGE = Path(sage_demice.__file__).parent
LAYERS = [
    "core",
    "bridge",
    "drawing",
    "polynomials",
    "patterns",
    "models",
    "ice",
    "crystals",
    "fillings",
]
SOURCES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path.read_text()
    for layer in LAYERS
    for path in (PACKAGE / layer).rglob("*.py")
}


@cache
def import_statements(source):
    tree = ast.parse(source)
    found = (node for node in ast.walk(tree) if isinstance(node, (ast.Import, ast.ImportFrom)))
    return [(node, node not in tree.body) for node in found]


def imports(name, sources):
    """Pairs of what a module imports, and whether it does so inside a function."""
    for node, hidden in import_statements(sources[name]):
        if isinstance(node, ast.Import):
            yield from ((alias.name, hidden) for alias in node.names)
        else:
            base = name.split(".")[: -node.level] if node.level else []
            base += [node.module] if node.module else []
            for alias in node.names:
                module = ".".join([*base, alias.name])
                yield module if module in sources else ".".join(base), hidden


def layout_faults(sources):
    faults, graph = [], {name: set() for name in sources}
    for name in sources:
        layer = LAYERS.index(name.split(".")[0])
        for module, hidden in imports(name, sources):
            top = module.split(".")[0]
            if top in LAYERS[layer + 1 :] or (layer == 0 and top in ("sage", "_pickling")):
                faults.append(f"{name} imports {module}")
            # Only Matplotlib, which is slow to load, is put off.
            if hidden and top in LAYERS and module != "drawing.graphics":
                faults.append(f"{name} hides {module}")
            graph[name].add(module)
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError:
        faults.append("cycle")
    return faults


def test_imports_point_one_way():
    top = {path.stem for path in PACKAGE.iterdir()} - {"__pycache__"}
    assert top == {*LAYERS, "__init__", "all", "_pickling"}
    assert layout_faults(SOURCES) == []
    for name, line, fault in [
        ("core.limits", "import sage.all", "core.limits imports sage.all"),
        ("models.table", "from ..ice import states", "models.table imports ice.states"),
        ("core.limits", "from .algebra.operators import Root", "cycle"),
        ("ice.sums", "def f():\n    from . import states", "ice.sums hides ice.states"),
    ]:
        assert fault in layout_faults(SOURCES | {name: f"{SOURCES[name]}\n{line}\n"})


def trespasses(source):
    """The underscore attributes of other objects that a module uses but does not define."""
    nodes = list(ast.walk(ast.parse(source)))
    attributes = [
        n for n in nodes if isinstance(n, ast.Attribute) and re.fullmatch("_[a-z_]*[a-z]", n.attr)
    ]
    selves = [n for n in attributes if ast.unparse(n.value) in ("self", "super()")]
    own = {n.attr for n in selves} | {n.name for n in nodes if isinstance(n, ast.FunctionDef)}
    own |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    return {n.attr for n in attributes} - own


def test_underscore_attributes_stay_in_their_module():
    of_python_and_sage = {
        "_replace",
        "_getframe",
        "_from_dict",
        "_set_extra_kwds",
        "_ambient",
        "_contained",
        "_max_runs",
        "_exit",
        "_style",
    }
    assert {
        name for source in SOURCES.values() for name in trespasses(source)
    } <= of_python_and_sage
    assert trespasses("def f(system):\n    return system._network") == {"_network"}


def test_every_argument_can_be_passed_by_name():
    catalogs = [getattr(c, name) for c in (ice_models, ice_systems) for name in c.__all__]
    things = [*catalogs, *(getattr(sage_demice, name) for name in sage_demice.__all__)]
    things += [x for c in things if isinstance(c, type) for _, x in inspect.getmembers(c)]
    ours = [f for f in things if inspect.isfunction(f) and f.__module__.startswith("sage_demice")]
    kinds = {p.kind for f in ours for p in inspect.signature(f).parameters.values()}
    assert inspect.Parameter.POSITIONAL_ONLY not in kinds and len(ours) > 100


def unknown_functions(text):
    """The references 'folder/module:name' that lead nowhere."""
    found = re.findall(r"``([\w/]+):([\w.]+)``", text)
    assert found
    missing = []
    for path, name in found:
        try:
            pkgutil.resolve_name(f"sage_demice.{path.replace('/', '.')}:{name}")
        except (ImportError, AttributeError):
            missing.append(name)
    return missing


def test_the_table_of_the_paper_names_functions_that_exist():
    assert unknown_functions((Path(__file__).parents[1] / "doc/architecture.rst").read_text()) == []
    assert unknown_functions("``core/combinat/strings:gone``") == ["gone"]
