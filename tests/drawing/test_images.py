"""Pictures of large states."""

from colorsys import rgb_to_hsv

import numpy as np
import pytest
from handmade import Handmade, as_colors, grown
from matplotlib.image import imread
from read_back import paths

from sage_demice.core.lattice.grid import Grid
from sage_demice.drawing.display import scene_of
from sage_demice.drawing.scene import WHITE, Image, Label, bounds


def rainbow(n):
    return Handmade(grown([0] * n, range(n, 0, -1), p=0.7, q=0.35), content=as_colors(n))


def images(state, **options):
    return [shape for shape in scene_of(state, options) if isinstance(shape, Image)]


def test_an_image_only_where_paths_cannot_be_told_apart():
    few = Handmade(grown([1] * 5 + [0] * 95, [0] * 100))
    assert not images(few) and images(few, image=True)
    assert not images(rainbow(60)) and images(rainbow(61))
    assert len(paths(rainbow(61).tikz(image=False))) == 61
    with pytest.raises(ValueError, match="image="):
        rainbow(3).plot(image=True, spins=True)


def test_each_pixel_shows_a_path_of_its_vertex():
    state = rainbow(70)
    image, legend = images(state)
    assert image.colors == (WHITE, *legend.colors)
    for i in range(70):
        for pixel, vertex in zip(image.pixels[i], state._grid.row(i), strict=True):
            assert pixel in vertex and bool(pixel) == any(vertex)


def test_a_saved_image_is_upright_and_shaded_by_the_number_of_paths(tmp_path):
    # Vertical paths fill the right half, and horizontal ones the upper half.
    grid = Grid(((0,) * 70 + (1,) * 70,) * 141, ((1,) * 141,) * 70 + ((0,) * 141,) * 70)
    Handmade(grid, content=as_colors(1)).plot().save(str(tmp_path / "a.png"), dpi=30)
    gray = imread(tmp_path / "a.png")[:, :, 0]
    quarters = gray[np.ix_(*([side // 4, 3 * side // 4] for side in gray.shape))]
    assert np.allclose(quarters, [[0.5, 0], [1, 0.5]], atol=0.02)


def test_many_colors_are_in_order():
    hues = [(rgb_to_hsv(*color)[0] + 0.1) % 1 for color in images(rainbow(70))[1].colors]
    assert hues == sorted(set(hues)) and len(hues) == 70
    grays = images(rainbow(5), image=True, colors="gray")[1].colors
    assert np.allclose([color[0] for color in grays], [0, 0.25, 0.5, 0.75, 1], atol=0.01)
    assert images(rainbow(70), colors={2: "black"})[1].colors[1] == (0, 0, 0)
    with pytest.raises(ValueError, match="colors"):
        rainbow(3).plot(colors="reddish")


@pytest.mark.parametrize("image", [True, False])
def test_labels_stay_beside_the_lattice(image):
    state = Handmade(grown([0] * 200 + [*range(1, 301)], [0] * 8), content=as_colors(300))
    texts = [shape for shape in scene_of(state, {"image": image}) if isinstance(shape, Label)]
    left, bottom, right, top = bounds(texts)
    assert left > -1.5 and right < 16 and top < 1.5 and bottom > -8.5
    assert min(text.size for text in texts if text.center[1] > 0.5) >= 4.5


def test_tikz_refuses_what_tex_cannot_hold():
    state = rainbow(250)
    with pytest.raises(ValueError, match=r"plot\(\).save.*includegraphics"):
        state.tikz()
    assert "250 rows" in state._mathjax()
