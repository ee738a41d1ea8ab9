"""The graph of a piece of a crystal, with each element marked by its atom."""

from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.tableau import Tableaux

from ..bridge import crystals, like, tableaux
from ..bridge.aliases import CrystalElement
from ..core.combinat import patterns, permutations, strings
from ..core.combinat.roots import Word
from ..core.limits import check_limit
from ..drawing import arrays, art, graphs, styles
from ..drawing.display import Pictured
from ..drawing.scene import Label, Scene, Text
from ..patterns import elements
from ..patterns.string_patterns import chosen_word
from .pieces import Piece


class MarkedGraph(Pictured):
    def __init__(self, piece: Piece, depth: like.Integer) -> None:
        self._piece = piece
        self._depths: dict[CrystalElement, int] = {}
        with piece.walk_to(depth, "AtomGraph") as walk:
            for v, data in walk:
                self._depths[v] = sum(data)
                check_limit("panels", len(self._depths), "or more crystal elements in a picture")
        atoms: dict[Word, list[CrystalElement]] = {}
        for v in self._depths:
            atoms.setdefault(piece.roots.shortest_word(elements.atom_word(v)), []).append(v)
        self._atoms = {word: atoms[word] for word in sorted(atoms, key=lambda w: (len(w), w))}

    def _repr_(self) -> str:
        def show(v: CrystalElement) -> str:
            return f"({', '.join(self._rows(v, True)[0])})" if "\n" in str(v) else str(v)

        rows = [
            [permutations.word_name(w), ", ".join(map(show, vs))] for w, vs in self._atoms.items()
        ]
        return art.table([["atom", "elements"], *rows])

    def _fits_notebook(self) -> bool:
        return len(self._depths) <= 100

    def _rows(self, v: CrystalElement, as_string: bool) -> list[list[str]]:
        piece, v = self._piece, crystals.unwrapped(v)
        # Other models have a to_tableau too, with other meanings.
        if isinstance(v.parent(), CrystalOfTableaux) and not as_string:
            rows = [list(map(str, row)) for row in v.to_tableau()]
            return rows[::-1] if Tableaux.options.convention() == "French" else rows
        word = chosen_word(None, piece.cartan_type) if piece.roots.finite else piece.walk.word
        data = strings.follow(v, word)[0]
        return [list(map(str, data))]

    def _mathjax(self) -> str:
        def show(v: CrystalElement) -> str:
            return arrays.bracketed(self._rows(v, False))

        atoms = self._atoms.items()
        return arrays.latex_array(
            [[permutations.word_latex(w), r"\ ".join(map(show, vs))] for w, vs in atoms]
        )

    def _scene(
        self, strings: bool = False, flags: bool = False, colors: like.ByColor = None
    ) -> Scene:
        if not self._atoms:
            return [Label((0, 0), Text("no elements"))]
        if flags and not self._piece.of_tableaux:
            raise ValueError("only finite crystals of type A have the flags of an ice system")
        shades = styles.color_list(colors, len(self._atoms))
        nodes: list[graphs.Node] = []
        number = {}
        for k, (word, members) in enumerate(self._atoms.items(), 1):
            name = Text(permutations.word_name(word), permutations.word_latex(word))
            name = name if word else Text("id")  # 1 would pass for an entry of the tableau
            for v in members:
                number[v] = len(nodes)
                rows, flag = self._rows(v, strings), _flag(v) if flags else ()
                nodes.append(graphs.Node(self._depths[v], rows, name, shades[k], flag))
        edges = [(number[v], number[u], str(i)) for v, u, i in self._piece.edges_among(number)]
        style = styles.style(len(self._piece.roots.indices) + 1, True)
        return graphs.crystal_graph(nodes, edges, style)


def _flag(v: CrystalElement) -> tuple[int, ...]:
    """Return the right boundary of the state whose tableau is v, by Theorem 6.1."""
    product = patterns.circled_product(patterns.circles(tableaux.pattern(v, None), 1), 1)
    return permutations.inverse(permutations.times_longest(product))
