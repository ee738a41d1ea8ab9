"""Expansion in atoms or characters, by peeling off leading terms.

Every monomial of an atom but its own has a smaller norm, so all terms of the largest norm are
peeled at once. They are sorted through one sequence of reflections, and tagged with those that
moved them. The operators are applied on the way back, where terms merge as their tags shorten.

EXAMPLES:

`z_1^2 + z_2^2` is the sum of the atoms of (2, 0) and (0, 2), less that of (1, 1)::

    sage: from sage_demice.core.algebra.expansion import distance_from, in_atoms
    sage: from sage_demice.core.algebra.operators import demazure, type_a_root
    sage: from sage_demice.core.algebra.terms import Terms
    sage: f = Terms.from_dict({(2, 0): 1, (0, 2): 1}, variables=2)
    sage: sorted(in_atoms(f, [demazure(type_a_root(1), atom=True)], distance_from(2)).items())
    [((0, 2), 1), ((1, 1), -1), ((2, 0), 1)]
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .. import progress
from ..limits import check_terms
from .operators import Operator, Root, apply_operator, with_room
from .terms import Field, Packed, Terms

Norm = Callable[[np.ndarray], np.ndarray]


class _Step(NamedTuple):
    letter: int
    codes: np.ndarray  # for each tag, twice the tag before this step, plus 1 if the term moved


def _packed(terms: Terms) -> Packed:
    """Pack the terms with a last variable for the tags.

    In type A, these fields will never have to grow.
    """
    low, high = (int(pick(terms.exponents)) if terms.size else 0 for pick in (np.min, np.max))
    fields = [Field.of(low, high)] * len(terms.exponents) + [Field.of(0, terms.size)]
    return Packed.of(terms.padded(len(fields)), fields)


def _sort(terms: Packed, roots: Sequence[Root]) -> tuple[Packed, list[_Step]]:
    """Return the terms made dominant and tagged, and the steps taken."""
    readers: dict[int, list[int]] = {}
    for k, root in enumerate(roots):
        for j, _ in root.coroot:
            readers.setdefault(j, []).append(k)
    steps: list[_Step] = []
    tags, doubtful = np.zeros(len(terms.keys), dtype=np.int64), set(range(len(roots)))
    k = -1
    while doubtful and len(tags):
        # Sweeping upward, as a bubble sort does, lets more terms merge on the way back.
        doubtful.remove(k := min([n for n in doubtful if n > k] or doubtful))
        root = roots[k]
        terms, pairing = with_room(terms, Operator(root, ()))
        if (moved := pairing < 0).any():
            terms = terms.moved(root.vector, -pairing * moved)
            doubtful.update(n for j, _ in root.vector for n in readers.get(j, ()) if n != k)
            codes = 2 * tags + moved
            occurs = np.bincount(codes) > 0
            tags = (occurs.cumsum() - 1)[codes]
            steps.append(_Step(k, occurs.nonzero()[0]))
    tag = len(terms.fields) - 1
    return terms.holding(tag, 0, int(tags.max(initial=0))).moved(((tag, 1),), tags), steps


def _unsort(terms: Packed, roots: Sequence[Root], apply: Callable[[Packed, int], Packed]) -> Packed:
    """Sort the terms, then retrace each step with ``apply`` in place of the reflection."""
    terms, steps = _sort(terms, roots)
    tag = len(terms.fields) - 1
    for letter, codes in reversed(steps):
        tags = terms.row(tag)
        terms = terms.moved(((tag, 1),), (codes // 2 - np.arange(len(codes)))[tags])
        moved = (codes % 2 == 1)[tags]
        terms = apply(terms.select(moved), letter).plus(terms.select(~moved))
        check_terms(len(terms.keys), tag)
    return terms


def in_atoms(terms: Terms, operators: Sequence[Operator], norm: Norm) -> Terms:
    """Return the coefficients, by the atoms' extremal weights.

    There is one operator for each root.
    """
    roots, rest = [operator.root for operator in operators], _packed(terms)
    found, norms = rest.select(np.zeros(terms.size, bool)), norm(terms.exponents)
    with progress.task("expanding") as advance:
        while len(rest.keys):
            largest = norms.max()
            leading = rest.select(norms == largest)
            found = leading.plus(found)
            atoms = _unsort(leading.negated(), roots, lambda f, k: apply_operator(f, operators[k]))
            rest = atoms.plus(rest).collected()
            norms = norm(rest.unpacked().exponents[:-1])
            if not (lower := norms < largest).all():  # what rounding left of the leading terms
                rest, norms = rest.select(lower), norms[lower]
            check_terms(len(rest.keys) + len(found.keys), len(terms.exponents))
            advance(len(leading.keys))
    return found.unpacked().rows(slice(-1))


def atoms_to_characters(terms: Terms, roots: Sequence[Root]) -> Terms:
    """Pass from coefficients of atoms to those of characters.

    The atom operator takes the character of mu to that of s(mu) less itself if the pairing is
    positive, and else to 0. That holds for Lascoux polynomials too.
    """

    def apply(characters: Packed, k: int) -> Packed:
        if not len((characters := characters.collected()).keys):
            return characters
        characters, pairing = with_room(characters, Operator(roots[k], ()))
        raised = characters.select(pairing > 0)
        return raised.moved(roots[k].vector, -pairing[pairing > 0]).plus(raised.negated())

    return _unsort(_packed(terms), roots, apply).collected().unpacked().rows(slice(-1))


def quadratic_norm(form: np.ndarray) -> Norm:
    """Return the norm of a matrix of integers."""
    scale = max(1, int(np.abs(form).sum()))

    def norm(exponents: np.ndarray) -> np.ndarray:
        dtype = np.int64 if int(np.abs(exponents).max(initial=1)) ** 2 * scale < 2**62 else object
        exponents = exponents.astype(dtype, copy=False)
        return (form.astype(dtype).dot(exponents) * exponents).sum(axis=0)

    return norm


def distance_from(corner: int) -> Norm:
    """Return a norm for type A.

    It also falls as an exponent rises to the corner, as Lascoux's do.
    """

    def norm(exponents: np.ndarray) -> np.ndarray:
        gaps = exponents - corner
        if int(np.abs(gaps).max(initial=0)) ** 2 * len(gaps) >= 2**62:
            gaps = gaps.astype(object)
        return (gaps * gaps).sum(axis=0)

    return norm
