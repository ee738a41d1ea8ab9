"""Small faults to plant in the source, made by the operators of cosmic-ray."""

import ast
import difflib
import random
import re
import warnings
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

FOLDERS = ("core", "models", "ice")


class Mutant(NamedTuple):
    path: Path
    line: int
    original: str
    source: str

    def diff(self):
        lines = difflib.ndiff(self.original.splitlines(), self.source.splitlines())
        return "\n".join(line for line in lines if line[0] in "+-")


def files():
    return sorted(path for name in FOLDERS for path in Path("sage_demice", name).rglob("*.py"))


def _is_tuning_constant(node):
    """A private name in capitals for a number. It sets a speed, so no test may depend on it."""
    return bool(re.fullmatch(r"_[A-Z_]+ = [-+*/ \d.e]+", ast.unparse(node)))


def _skipped_spans(source):
    """Where the annotations, the type aliases and the tuning constants start and end."""
    tree = ast.parse(source)
    types = [getattr(n, field, None) for n in ast.walk(tree) for field in ("annotation", "returns")]
    for node in tree.body:
        if (
            isinstance(node, ast.Assign) and re.match("_?[A-Z][a-z]", ast.unparse(node))
        ) or _is_tuning_constant(node):
            types.append(node)
    return [((t.lineno, t.col_offset), (t.end_lineno, t.end_col_offset)) for t in types if t]


def candidates():
    """For every mutant: its file, its line, the operator, and which of its uses in the file."""
    provider = OperatorProvider()
    operators = [provider[name]() for name in sorted(provider) if not provider[name].arguments()]
    for path in files():
        source = path.read_text()
        nodes, spans = list(ast_nodes(get_ast(source))), _skipped_spans(source)
        for operator in operators:
            starts = (start for node in nodes for start, _ in operator.mutation_positions(node))
            for occurrence, start in enumerate(starts):
                if not any(first <= start < last for first, last in spans):
                    yield path, start[0], operator, occurrence


def _compiling(candidates):
    for path, line, operator, occurrence in candidates:
        original = path.read_text()
        source = mutate_code(original, operator, occurrence)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", SyntaxWarning)
                compile(source, path, "exec")
        except SyntaxError:
            continue
        yield Mutant(path, line, original, source)


def sample(size, seed):
    """Drawn uniformly from the mutants that are valid Python."""
    population = list(candidates())
    random.Random(seed).shuffle(population)
    print(f"Drawing {size} of {len(population)} mutants with the seed {seed}.")
    return list(islice(_compiling(population), size))
