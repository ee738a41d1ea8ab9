"""A whole run of a circling rule, as something to look at."""

from collections.abc import Sequence
from operator import methodcaller

from .._pickling import reduction
from ..bridge.aliases import Reduction
from ..bridge.root_systems import root_data, type_a
from ..bridge.value import ComparedByData
from ..core.combinat import patterns, permutations
from ..core.combinat.patterns import Rows
from ..core.combinat.roots import RootData, Word
from ..drawing import arrays, boxes, steps
from ..drawing.display import Pictured, plotting
from ..drawing.scene import Scene, Text
from ..drawing.steps import Step


def _word(word: Sequence[int], roots: RootData) -> Step:
    """Return the letters, the skipped ones in brackets."""
    forms = ["[{}]" if skipped else "{}" for skipped in roots.skipped_letters(word)]
    plain = " ".join(form.format(f"s{i}") for form, i in zip(forms, word))
    math = r"\,".join(form.format(f"s_{{{i}}}") for form, i in zip(forms, word))
    return Text("word [skipped]"), Text(plain, math) if word else Text("no letters")


def _element(word: Sequence[int]) -> Text:
    return Text(permutations.word_name(word), permutations.word_latex(word))


def _permutation(w: permutations.OneLine) -> Text:
    name = _element(permutations.reduced_word(w))
    return Text(f"{name.plain} = {list(w)}", f"{name.math} = {list(w)}")


def _weight(weight: Sequence[int]) -> Text:
    written = f"({', '.join(map(str, weight))})"
    return Text(written, written)


def _key(weight: Sequence[int]) -> boxes.Boxes:
    counts = [(count, letter) for letter, count in enumerate(weight, 1) if count]
    return boxes.of_tableau(patterns.key_tableau(counts))


def of_string_data(circled: list[arrays.Array], word: Word, r: int) -> list[Step]:
    omega = permutations.nondescending_product(word, r)
    w = permutations.times_longest(omega)
    return [
        (Text("string pattern"), circled),
        _word(word, root_data(type_a(r))),
        (Text("omega", r"\omega"), _permutation(omega)),
        (Text("w = w0*omega", r"w = w_0\,\omega"), _permutation(w)),
    ]


def of_lusztig_data(circled: list[arrays.Array], word: Word, roots: RootData) -> list[Step]:
    dagger = roots.nondescending_word(word)
    omega = [roots.opposite[i] for i in dagger]
    w = roots.shortest_word(dagger + roots.long_word)
    return [
        (Text("Lusztig data"), circled),
        _word(word, roots),
        (Text("omega_dagger", r"\omega^\dagger"), _element(dagger)),
        (Text("omega", r"\omega = w_0\,\omega^\dagger w_0"), _element(omega)),
        (Text("w = omega_dagger*w0", r"w = \omega^\dagger w_0"), _element(w)),
    ]


class _Steps(ComparedByData, Pictured):
    """The steps that a circled pattern leads to."""

    _circled: ComparedByData
    _staggered: bool

    def _steps(self) -> list[Step]:
        raise NotImplementedError

    def _key(self) -> tuple[object, ...]:
        return (self._circled,)

    def __reduce__(self) -> Reduction:
        return reduction(methodcaller("steps"), self._circled)

    def _repr_(self) -> str:
        return steps.text(self._steps())

    def _mathjax(self) -> str:
        return steps.mathjax(self._steps())

    def _scene(self) -> Scene:
        r"""
        Return the picture of all steps.

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 3], [2]]).steps().plot()
            Graphics object consisting of ... graphics primitives
        """
        return steps.scene(self._steps(), self._staggered)

    plot = plotting(_scene)


class KeySteps(_Steps):
    r"""
    A run of one of the algorithms of Section 1.1, as :meth:`CircledPattern.steps` returns it.

    It prints the steps from the tableau to the key, and :meth:`plot` and :meth:`tikz` draw them.

    EXAMPLES::

        sage: from sage_demice import *
        sage: run = CircledPattern([[1, 3], [2]], algorithm=2).steps()
        sage: print(run.tikz())
        \begin{tikzpicture}...
        \end{tikzpicture}
    """

    _staggered = True

    def __init__(self, circled: ComparedByData, rows: Rows, algorithm: int) -> None:
        self._circled, self._rows, self._algorithm = circled, rows, algorithm
        self._tableau = patterns.to_tableau(rows)  # now, to refuse negative entries at once

    def _steps(self) -> list[Step]:
        r, algorithm = len(self._rows), self._algorithm
        circles = patterns.circles(self._rows, algorithm)
        reflections = patterns.reflection_array(r, algorithm)
        word = patterns.circled_word(circles, algorithm)
        omega = patterns.circled_product(circles, algorithm)
        w = permutations.times_longest(omega)
        weight = patterns.key_weight(self._rows, algorithm)
        T = "T'" if algorithm == 1 else "T"
        found: list[Step] = [
            (Text("tableau T"), boxes.of_tableau(self._tableau)),
            (Text("circles"), arrays.circled_arrays(self._rows, reflections, circles, True)),
            _word(word, root_data(type_a(r))),
            (Text(f"omega({T})", rf"\omega({T})"), _permutation(omega)),
            (Text(f"w = w0*omega({T})", rf"w = w_0\,\omega({T})"), _permutation(w)),
            (Text("w*lambda", r"w\lambda"), _weight(weight)),
            (Text(f"right key of {T}"), _key(weight)),
        ]
        if algorithm == 1:
            found.append((Text("omega(T')*lambda", r"\omega(T')\,\lambda"), _weight(weight[::-1])))
            found.append((Text("left key of T"), _key(weight[::-1])))
        return found

    def _fits_notebook(self) -> bool:
        return len(self._rows) <= 10 and sum(self._rows[0]) <= 100


class AtomSteps(_Steps):
    r"""
    A run of the rule of a :class:`StringPattern` or a :class:`LusztigPattern`, as their ``steps``
    returns it.

    It prints the steps from the data to the atom, and :meth:`plot` and :meth:`tikz` draw them.

    EXAMPLES::

        sage: from sage_demice import *
        sage: StringPattern((0, 1, 1)).steps().plot()
        Graphics object consisting of ... graphics primitives
    """

    _staggered = False

    def __init__(self, circled: ComparedByData, run: list[Step], is_small: bool) -> None:
        self._circled, self._run, self._is_small = circled, run, is_small

    def _steps(self) -> list[Step]:
        return self._run

    def _fits_notebook(self) -> bool:
        return self._is_small
