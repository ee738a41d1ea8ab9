"""The colors and names of paths in a picture."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..bridge import like
from ..bridge.aliases import Unchecked
from ..bridge.basic import brief, integer, sequence
from .edges import Edge, spread
from .scene import (
    BLACK,
    FAINT,
    GRAY,
    WHITE,
    Color,
    Disc,
    Label,
    Point,
    Scene,
    Text,
    box,
    line,
    palette,
)

PATH_WIDTH = 1.7
SPIN_RADIUS = 0.17
MINUS = Text("-", "-")
_MOST_DISTINCT = 12  # More colors cannot all be told apart, so they show their order instead.


def pen(roomy: bool) -> float:
    """Return the width of a path."""
    return PATH_WIDTH if roomy else 0.9


@dataclass(frozen=True)
class Style:
    """The color and the name of each path. A negative number is that color with a bar."""

    colors: Mapping[int, Color]
    names: Mapping[int, Text]
    colored: bool = True

    def color(self, path: int) -> Color:
        return self.colors[abs(path)]

    def name(self, path: int) -> Text:
        name = self.names[abs(path)]
        if path > 0:
            return name
        body = name.math or (name.plain if name.plain.isalnum() else None)
        return Text(f"-{name.plain}", body and rf"\overline{{{body}}}")

    def spin(self, path: int, at: Point, radius: float = SPIN_RADIUS) -> Scene:
        if not path:
            return [Disc(at, radius, FAINT), Label(at, Text("+", "+"), 7, GRAY)]
        name, disc = self.name(path), Disc(at, radius, self.color(path), 1)
        if name == MINUS:
            # As text, some versions of Matplotlib set it off center.
            return [disc, line((at[0] - 0.08, at[1]), (at[0] + 0.08, at[1]), BLACK)]
        size = 7.5 * 0.25 / max(name.width(7.5), 0.25) * radius / SPIN_RADIUS
        return [disc, Label(at, name, size)]

    def edge(self, edge: Edge, at: Point, upright: bool) -> Scene:
        """Return its spin, on a vertical edge if ``upright``."""
        x, y = at
        if edge.tag:
            return [box(at, edge.tag.width(7), 0.26, WHITE, WHITE), Label(at, edge.tag, 7)]
        if len(edge.paths) < 2:
            return self.spin(sum(edge.paths), at)
        places = spread(edge)
        centers = [(x + d, y) if upright else (x, y - d) for d in places]
        radius = (places[1] - places[0]) / 2
        return [s for path, at in zip(edge.paths, centers) for s in self.spin(path, at, radius)]


def _rgb(color: Unchecked) -> Color:
    from matplotlib.colors import to_rgb  # slow to load

    try:
        if isinstance(color, str):
            red, green, blue = to_rgb(color)
        else:
            red, green, blue = to_rgb(tuple(map(float, color)))
    except (TypeError, ValueError):
        raise ValueError(
            f"{brief(color)} is not a color; give a name, '#rrggbb', or three numbers from 0 to 1"
        ) from None
    return float(red), float(green), float(blue)


def _by_spin(given: like.ByColor, count: int, what: str) -> dict[int, Unchecked]:
    if given is None:
        return {}
    if isinstance(given, Mapping):
        return {integer(spin, f"each key of {what}", 1): value for spin, value in given.items()}
    values = sequence(given, what)
    if len(values) < count:
        raise ValueError(f"{what} needs {count} entries, but has {len(values)}")
    return dict(enumerate(values, 1))


def _chosen(colors: like.ByColor, count: int) -> dict[int, Color]:
    return {spin: _rgb(color) for spin, color in _by_spin(colors, count, "colors").items()}


def color_list(colors: like.ByColor, defaults: Sequence[int]) -> dict[int, Color]:
    """Return colors numbered from 1, of which the user lists all, or names some in a dictionary.

    The others have these places in the palette.
    """
    return dict(enumerate(map(palette, defaults), 1)) | _chosen(colors, len(defaults))


def _along_map(name: str, count: int, start: float = 0, stop: float = 1) -> dict[int, Color]:
    """Return the colors numbered 1 to ``count``, evenly spaced on one of Matplotlib's
    color maps.
    """
    from matplotlib import colormaps  # slow to load

    if name not in colormaps:
        raise ValueError(
            "colors must be a list, a dictionary or the name of a color map such as 'viridis', "
            f"not {brief(name)}"
        )
    places = [start + (stop - start) * k / max(1, count - 1) for k in range(count)]
    found = colormaps[name](places).tolist()
    return {k: (red, green, blue) for k, (red, green, blue, _) in enumerate(found, 1)}


def _path_colors(colors: like.ByColor, count: int) -> dict[int, Color]:
    if isinstance(colors, str):
        return _along_map(colors, count)
    if count <= _MOST_DISTINCT:
        return color_list(colors, range(count))
    # From red to blue, a little darkened so that a yellow line shows on white.
    rainbow = _along_map("turbo", count, 0.92, 0.05)
    darker = {k: (0.88 * r, 0.88 * g, 0.88 * b) for k, (r, g, b) in rainbow.items()}
    return darker | _chosen(colors, count)


def style(
    count: int, colored: bool, colors: like.ByColor = None, labels: like.ByColor = None
) -> Style:
    names = {spin: Text(str(spin)) if colored else MINUS for spin in range(1, count + 1)}
    names |= {spin: Text.of(name) for spin, name in _by_spin(labels, count, "labels").items()}
    shades = _path_colors(colors, count) if colored or colors is not None else {1: BLACK}
    return Style(shades, names, colored)
