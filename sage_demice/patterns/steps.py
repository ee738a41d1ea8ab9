"""A whole run of one of the two algorithms of Section 1.1, as something to look at."""

from collections.abc import Sequence
from operator import methodcaller

from .._pickling import reduction
from ..bridge.aliases import Reduction
from ..bridge.value import ComparedByData
from ..core.combinat import patterns, permutations
from ..core.combinat.patterns import Rows
from ..drawing import arrays, boxes, steps
from ..drawing.display import Pictured, plotting
from ..drawing.scene import Scene, Text
from ..drawing.steps import Step


def _word(word: Sequence[int], r: int) -> Text:
    """Return the letters, the skipped ones in brackets."""
    forms = ["[{}]" if skipped else "{}" for skipped in permutations.skipped_letters(word, r)]
    plain = " ".join(form.format(f"s{i}") for form, i in zip(forms, word))
    math = r"\,".join(form.format(f"s_{{{i}}}") for form, i in zip(forms, word))
    return Text(plain, math) if word else Text("no letters")


def _permutation(w: permutations.OneLine) -> Text:
    word = permutations.reduced_word(w)
    plain, math = permutations.word_name(word), permutations.word_latex(word)
    return Text(f"{plain} = {list(w)}", f"{math} = {list(w)}")


def _weight(weight: Sequence[int]) -> Text:
    written = f"({', '.join(map(str, weight))})"
    return Text(written, written)


def _key(weight: Sequence[int]) -> boxes.Boxes:
    counts = [(count, letter) for letter, count in enumerate(weight, 1) if count]
    return boxes.of_tableau(patterns.key_tableau(counts))


class KeySteps(ComparedByData, Pictured):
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

    def __init__(self, circled: ComparedByData, rows: Rows, algorithm: int) -> None:
        self._circled, self._rows, self._algorithm = circled, rows, algorithm
        self._tableau = patterns.to_tableau(rows)  # now, to refuse negative entries at once

    def _key(self) -> tuple[object, ...]:
        return self._rows, self._algorithm

    def __reduce__(self) -> Reduction:
        return reduction(methodcaller("steps"), self._circled)

    def _steps(self) -> list[Step]:
        lam, r, algorithm = self._rows[0], len(self._rows), self._algorithm
        circles = patterns.circles(self._rows, algorithm)
        reflections = patterns.reflection_array(r, algorithm)
        word = patterns.circled_word(circles, algorithm)
        omega = permutations.nondescending_product(word, r)
        w = permutations.times_longest(omega)
        weight = permutations.act(w, lam)
        T = "T'" if algorithm == 1 else "T"
        found: list[Step] = [
            (Text("tableau T"), boxes.of_tableau(self._tableau)),
            (Text("circles"), arrays.circled_arrays(self._rows, reflections, circles, True)),
            (Text("word [skipped]"), _word(word, r)),
            (Text(f"omega({T})", rf"\omega({T})"), _permutation(omega)),
            (Text(f"w = w0*omega({T})", rf"w = w_0\,\omega({T})"), _permutation(w)),
            (Text("w*lambda", r"w\lambda"), _weight(weight)),
            (Text(f"right key of {T}"), _key(weight)),
        ]
        if algorithm == 1:
            found.append((Text("omega(T')*lambda", r"\omega(T')\,\lambda"), _weight(weight[::-1])))
            found.append((Text("left key of T"), _key(weight[::-1])))
        return found

    def _repr_(self) -> str:
        return steps.text(self._steps())

    def _mathjax(self) -> str:
        return steps.mathjax(self._steps())

    def _fits_notebook(self) -> bool:
        return len(self._rows) <= 10 and sum(self._rows[0]) <= 100

    def _scene(self) -> Scene:
        r"""
        Return the picture of all steps.

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 3], [2]]).steps().plot()
            Graphics object consisting of ... graphics primitives
        """
        return steps.scene(self._steps())

    plot = plotting(_scene)
