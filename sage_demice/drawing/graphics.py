"""A scene as Sage Graphics. Imported on first use, since plotting is slow to load."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.mathtext import MathTextParser
from sage.plot.circle import circle
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.plot.polygon import polygon2d
from sage.plot.primitive import GraphicPrimitive
from sage.plot.text import text

from ..bridge.aliases import Picture
from .frames import PAGE
from .scene import WHITE, Disc, Image, Label, Point, Polygon, Scene, Shape, Stroke, Text, bounds

_ZOOM = 1.5  # of the size on paper
_LARGEST_INCHES = 40


class _Pixels(GraphicPrimitive):
    """Sage's own matrix plot takes over the axes, and cannot be placed among other shapes."""

    def __init__(self, image: Image, layer: int) -> None:
        super().__init__({})
        self.layer = layer
        (left, top), (right, bottom) = image.corners
        self.extent = left, right, bottom, top
        self.rgb = np.rint(255 * np.array(image.colors)).astype(np.uint8)[image.pixels]

    def _repr_(self) -> str:
        return "Image with {} x {} pixels".format(*self.rgb.shape)

    def get_minmax_data(self) -> dict[str, float]:
        return dict(zip(("xmin", "xmax", "ymin", "ymax"), self.extent))

    def _render_on_subplot(self, subplot: Axes) -> None:
        # Unsmoothed, an image with more pixels than the figure would lose whole paths.
        fine = max(self.rgb.shape) > subplot.figure.dpi * _ZOOM * PAGE / 2.54
        subplot.imshow(
            self.rgb,
            extent=self.extent,
            origin="upper",
            interpolation="antialiased" if fine else "none",
            zorder=self.layer,
        )


def _points(stroke: Stroke) -> list[Point]:
    points = [stroke.start]
    for segment in stroke.segments:
        if len(segment) == 3:
            p, q, r, s = (complex(*point) for point in (points[-1], *segment))
            for t in (k / 12 for k in range(1, 12)):
                z = (1 - t) ** 3 * p + 3 * t * (1 - t) * ((1 - t) * q + t * r) + t**3 * s
                points.append((z.real, z.imag))
        points.append(segment[-1])
    return points


@lru_cache(maxsize=1024)
def _string(label: Text) -> str:
    if label.math is not None:
        try:
            MathTextParser("path").parse(f"${label.math}$")
        except ValueError:
            pass  # Matplotlib knows only a part of LaTeX.
        else:
            return f"${label.math}$"
    return label.plain.replace("$", r"\$")


def _draw(shape: Shape, zoom: float, layer: int) -> list[Picture]:
    if isinstance(shape, Image):
        picture = Graphics()
        picture.add_primitive(_Pixels(shape, layer))
        return [picture]
    style = {"rgbcolor": shape.color, "zorder": layer}
    if isinstance(shape, Label):
        return [text(_string(shape.text), shape.center, fontsize=shape.size * zoom, **style)]
    if isinstance(shape, Polygon):
        corners = list(shape.corners)
        return [
            polygon2d(corners, rgbcolor=shape.fill, zorder=layer),
            line2d(corners + corners[:2], thickness=0.5 * zoom, **style),
        ]
    style["thickness"] = shape.width * zoom
    if isinstance(shape, Disc):
        del style["rgbcolor"]
        colors = {"fill": True, "facecolor": WHITE, "edgecolor": shape.color}
        return [circle(shape.center, shape.radius, **colors, **style)]
    return [line2d(_points(shape), linestyle="--" if shape.dashed else "-", **style)]


def render(scene: Scene) -> Picture:
    left, bottom, right, top = bounds(scene)
    left, bottom, right, top = left - 0.1, bottom - 0.1, right + 0.1, top + 0.1
    zoom = min(_ZOOM, _LARGEST_INCHES * 2.54 / max(right - left, top - bottom))
    picture = Graphics()
    for layer, shape in enumerate(scene):
        for part in _draw(shape, zoom, layer):
            # Adding Graphics objects would copy the whole list each time.
            picture.add_primitive(part[0])
    picture.set_axes_range(left, right, bottom, top)
    picture.axes(False)
    # Fonts are absolute, so the figure must grow with the scene; 0.3 inches go to Sage's margins.
    inches = [side * zoom / 2.54 + 0.3 for side in (right - left, top - bottom)]
    picture._set_extra_kwds({"figsize": inches, "axes": False, "axes_pad": 0})
    picture.set_aspect_ratio(1)  # It is one of those options, and keeps circles round in an array.
    return picture
