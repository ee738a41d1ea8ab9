"""How a state of a lattice shows itself: as text, as an array, and as a picture."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from math import prod

from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ..bridge import like
from ..bridge.aliases import Scalar
from ..core.lattice import paths
from ..core.lattice.grid import Grid, OuterEdge, RowParameter, Shape, Spins
from ..core.limits import check_limit
from . import art, edges, images, lattices, styles
from .arrays import mathjax_text
from .display import Pictured, formula, plotting
from .scene import Scene, Text


@dataclass(frozen=True)
class Layout:
    """What the pictures of all states of one system share."""

    shape: Shape
    rows: Sequence[RowParameter]
    content: paths.PathContent
    directions: Sequence[int]  # in which the paths of each row run
    colored: bool
    by_column: bool  # whether the columns have parameters
    glue: Sequence[tuple[OuterEdge, OuterEdge]] = ()
    barred: int = 0

    @cached_property
    def look(self) -> edges.Look:
        return edges.look(self.content, self.barred)

    def column_names(self) -> list[Text]:
        """Return the parameters of the columns, if they have any."""
        labels = range(self.shape.width if self.by_column else 0)
        return [Text(f"alpha{c}", rf"\alpha_{{{c}}}") for c in labels]

    def _with_content(self, content: paths.PathContent) -> "Layout":
        if content is self.content:
            return self
        return replace(self, content=content, colored=edges.look(content).colors() > 1)

    @cached_property
    def _by_default(self) -> "Layout":
        return self._with_content(paths.for_picture(self.content))

    def for_picture(self, occupations: bool | None = None) -> "Layout":
        """Return the layout with tuples read as a picture shows them; see
        :func:`paths.for_picture`.
        """
        if occupations is None:
            return self._by_default
        return self._with_content(paths.for_picture(self.content, occupations))


def parameter_name(row: RowParameter) -> Text:
    i = row.number + 1
    return Text(f"1/z{i}", f"z_{{{i}}}^{{-1}}") if row.inverted else Text(f"z{i}", f"z_{{{i}}}")


class DrawnState(Pictured):
    """The pictures of a state. A subclass gives its spins, its layout and its weights."""

    _grid: Grid

    def _layout(self) -> Layout:
        raise NotImplementedError

    def _vertex_weights(self) -> list[list[Scalar]]:
        raise NotImplementedError

    def _with_colors(self) -> "DrawnState":
        raise NotImplementedError

    def _size(self) -> tuple[int, int]:
        return len(self._grid.horizontal), len(self._grid.vertical[0])

    def _outline(self, layout: Layout, parameters: bool | None = None) -> edges.Diagram:
        """Return the diagram, but still with spins in place of drawn edges."""
        leftward = [direction == paths.LEFTWARD for direction in layout.directions]
        rows, columns = [], []
        if parameters is None:
            parameters = layout.by_column or any(row.inverted for row in layout.rows)
        if parameters:
            rows = [parameter_name(row) for row in layout.rows]
            columns = layout.column_names()
        return edges.Diagram(self._grid, leftward, layout.glue, layout.shape.corners, rows, columns)

    def _diagram(self, layout: Layout, parameters: bool | None = None) -> edges.Diagram:
        grid = edges.drawn_grid(self._grid, layout.look, layout.shape)
        return replace(self._outline(layout, parameters), grid=grid)

    def _art(self, unicode: bool) -> str:
        layout = self._layout().for_picture()
        return art.state(self._diagram(layout), layout.colored, unicode)

    def _repr_(self) -> str:
        rows, columns = self._size()
        if rows > 60 or columns > 60:
            return f"State with {rows} rows and {columns} columns"
        return self._art(unicode=False)

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(self._art(unicode=False).encode("ascii", "replace").decode().splitlines())

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(self._art(unicode=True).splitlines())

    def _mathjax(self) -> str:
        if prod(self._size()) > images.SMALL:
            return mathjax_text(self._repr_())
        layout = self._layout().for_picture()
        return art.state_array(self._diagram(layout), layout.colored)

    def _row_directions(self, layout: Layout) -> list[int]:
        """A row that conserves paths only as occupation numbers shows its direction itself."""
        across, down, directions = layout.content.horizontal, layout.content.vertical, []
        for i, direction in enumerate(layout.directions):
            vertices = islice(self._grid.row(i), layout.shape.first_edge(i), None)
            directions.append(direction or paths.direction(set(vertices), across, down))
        return directions

    def _scene(
        self,
        *,
        spins: bool = False,
        weights: bool = False,
        flags: bool = False,
        colors: like.ByColor = None,
        labels: like.ByColor = None,
        parameters: bool | None = None,
        occupations: bool | None = None,
        image: bool | None = None,
        circles: bool = False,
    ) -> Scene:
        r"""
        Return the picture of the state.

        INPUT:

        - ``spins``, ``weights``, ``flags`` -- whether to show the spin of every edge, the weight of
          every vertex, and the intermediate flags
        - ``colors`` -- a list of colors for the paths, a dictionary from some spins to colors, or
          the name of a color map of Matplotlib
        - ``labels`` -- a list or dictionary of names for the paths: text, or a ``LatexExpr``
        - ``parameters`` -- whether rows and columns show their parameters instead of their numbers
          (default: if there are column parameters or U-turns)
        - ``occupations`` -- whether a tuple counts the paths of each color, instead of listing
          colors (default: it lists colors, and is shown as text where that is in doubt)
        - ``image`` -- whether to draw one patch of color for each vertex, instead of the paths
          (default: if the paths would be too dense to tell apart)
        - ``circles`` -- whether to circle the vertices a2, where two paths meet. They are the
          circles of the first algorithm of Section 1.1 (Theorem 6.1).

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = ColoredIceSystem([2, 1, 0], [1, 2]).first()
            sage: state.plot(spins=True, labels=['R', 'B', 'G'])
            Graphics object consisting of ... graphics primitives
        """
        layout = self._layout().for_picture(occupations)
        decorated, size = spins or weights or flags or circles, prod(self._size())
        if decorated and image:
            raise ValueError(
                "an image has no room for spins, weights, flags or circles; omit image=True"
            )
        if flags and not (self._layout().colored or occupations):
            return self._with_colors()._scene(
                spins=spins,
                weights=weights,
                flags=flags,
                colors=colors,
                labels=labels,
                parameters=parameters,
                occupations=occupations,
                circles=circles,
            )
        if decorated:
            check_limit("panels", size, "vertices with spins, weights, flags or circles")
        if occupations:
            layout = replace(layout, directions=self._row_directions(layout))
        style = styles.style(layout.look.colors(), layout.colored, colors, labels)

        if image or (image is None and not decorated and size > images.SMALL):
            loads = images.loads(self._grid, layout.look, layout.colored, layout.shape)
            if image or loads.crowded():
                return images.state(self._outline(layout, parameters), loads, style)

        diagram = self._diagram(layout, parameters)
        formulas = [
            [*map(formula, row[diagram.shape.first_vertex(i) :])]
            for i, row in enumerate(self._vertex_weights() if weights else ())
        ]
        shown_flags = flags_of(diagram.grid) if flags else ()
        meetings = _meetings(diagram) if circles else ()
        return lattices.state(diagram, style, spins, formulas, shown_flags, meetings)

    plot = plotting(_scene)


def _meetings(diagram: edges.Diagram) -> list[tuple[int, int]]:
    """Return the places of the vertices a2, which have one path on each of their edges."""
    return [
        (i, x)
        for i in range(diagram.shape.height)
        for x in range(diagram.shape.first_edge(i), diagram.shape.width)
        if all(len(edge.paths) == 1 for edge in diagram.grid.vertex(i, x))
    ]


def flags_of(grid: Grid) -> list[Spins]:
    """Return the paths met below each row and then up the right side, in a grid of drawn edges."""
    right = grid.boundary()[1]
    lines = ((*level, *reversed(right[:i])) for i, level in enumerate(grid.vertical))
    return [tuple(path for edge in line for path in edge.paths) for line in lines]
