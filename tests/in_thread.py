"""Run the examples of every public name in a worker thread. A crash ends this process.

Each example is printed before it runs, so the output ends with the one at fault.
"""

import ast
import doctest
import inspect
import warnings
from concurrent.futures import ThreadPoolExecutor

import sage_demice.all

# isort: split
from sage.repl.preparse import preparse

# Sage needs PARI to make these, so a user must make them in the main thread too.
IN_MAIN_THREAD = """
    sage: fields = [GF(7), GF(2^31 - 1), GF(9, 'a'), CyclotomicField(3)]
    sage: rings = [field['x1,x2,x3'] for field in fields]
    sage: held = [LaurentPolynomialRing(fields[1], 'x1,x2,x3' + v) for v in ('', ',v')]
    sage: residues = Zmod(6)['x1,x2']
"""

# What the documentation does not try.
MORE = """
    sage: for name in (['A', 2, 1], ['G', 2, 1], ['A', 4, 2]):
    ....:     assert len(demazure_character([1, 0, 0], [0], cartan_type=name)) == 2
    sage: demazure_character([1, 0], [1, 0], cartan_type=CartanMatrix([[2, -3], [-2, 2]]))
    sage: for R in [*rings, residues]:
    ....:     x1, x2 = R.gens()[:2]
    ....:     assert len(key_expansion((x1 + x2)^2)) == 2
    ....:     assert demazure_lusztig_operator(x1, 1) == x2
    ....:     assert lascoux_polynomial([0, 1], ring=R).subs(beta=0) == x1 + x2
    sage: for R in rings:
    ....:     demazure_whittaker_operator(R.gen(0), 1, inverse=True)
    ....:     lascoux_expansion(lascoux_polynomial([0, 1, 2], ring=R, beta=1/2))
    sage: for F in fields:
    ....:     assert IceSystem([1, 0]).partition_function([F(1), F(3)]) == 4
    ....:     IceSystem([1, 0], ice_models.tokuyama(F(2))).partition_function()
    ....:     IceSystem([1, 0], ice_models.tokuyama()).partition_function([F(1), F(2)])
    ....:     for x, y in (ZZ['x,y'].gens(), QQ['x,y'].gens()):
    ....:         Z = IceSystem([0, 0], ice_models.tokuyama(F(2))).partition_function([x, y])
    ....:         assert Z.coefficients() == [1, -2]
    ....:     solve_r_matrix(ice_models.tokuyama(F(2)))
    sage: solve_r_matrix(ice_models.tokuyama())
    sage: for x in (0.5, CC(0.5, 0.25)):
    ....:     nonsymmetric_macdonald([0, 2], x, x), nonsymmetric_macdonald([0, 2], x)
    ....:     iwahori_whittaker([1, 0], [1], x), lascoux_polynomial([0, 1], beta=x)
    ....:     IceSystem([1, 0], ice_models.tokuyama()).partition_function([x, x])
    sage: IceSystem([1, 0], ice_models.tokuyama(0.3)).partition_function()
"""


def public_objects():
    found = {name: getattr(sage_demice, name) for name in sage_demice.__all__}
    for name in ("ice_models", "ice_systems"):
        catalog = found.pop(name)
        found |= {f"{name}.{n}": getattr(catalog, n) for n in dir(catalog) if n[0] != "_"}
    return found


def docstrings(thing):
    """Its own, and those of a class's public methods."""
    yield inspect.getdoc(thing)
    for name, member in inspect.getmembers(thing) if inspect.isclass(thing) else ():
        if name[0] != "_" and str(getattr(member, "__module__", "")).startswith("sage_demice"):
            yield inspect.getdoc(member)


def mentioned(source):
    nodes = ast.walk(ast.parse(source))
    return {ast.unparse(node) for node in nodes if isinstance(node, (ast.Name, ast.Attribute))}


def run(docstring, namespace):
    """The names that the examples used, and the classes of what they made or raised."""
    text = (docstring or "").replace("sage: ", ">>> ").replace("....: ", "... ")
    used, given = set(), set(namespace)
    for example in doctest.DocTestParser().get_examples(text):
        if "# not tested" in example.source or "# optional" in example.source:
            continue
        print(example.source, end="", flush=True)
        source = preparse(example.source) + "\n"
        try:
            exec(compile(source, "<example>", "single"), namespace)
        except Exception as error:
            if example.exc_msg is None:
                raise
            used.add(type(error).__name__)
        else:
            used |= mentioned(source)
    made = [namespace[name] for name in namespace.keys() - given]
    return used | {cls.__name__ for x in made for cls in type(x).__mro__}


def unused_after_examples(things, namespace, more=""):
    texts = dict.fromkeys([more, *(text for x in things.values() for text in docstrings(x))])
    with ThreadPoolExecutor(1) as pool:
        used = [pool.submit(run, text, dict(namespace)).result() for text in texts]
    return sorted(set(things).difference(*used))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    names = dict(vars(sage_demice.all))
    run(IN_MAIN_THREAD, names)
    print("never called:", unused_after_examples(public_objects(), names, MORE))
