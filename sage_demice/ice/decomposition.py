"""The dictionary of colored systems, which takes any spelling of w as a key."""

from collections.abc import Mapping
from operator import methodcaller

from sage.misc.latex import latex

from .._pickling import reduction
from ..bridge import like, weyl
from ..bridge.aliases import Reduction, Unchecked, WeylElement
from ..bridge.root_systems import weyl_element
from ..core.combinat.permutations import OneLine
from .rectangular import RectangularIceSystem


class Decomposition(dict[WeylElement, RectangularIceSystem]):
    def __init__(
        self, whole: RectangularIceSystem, parts: Mapping[OneLine, RectangularIceSystem]
    ) -> None:
        super().__init__({weyl_element(w): part for w, part in parts.items()})
        self._whole, self._original = whole, dict(self)

    def _key(self, w: like.Permutation) -> Unchecked:
        try:
            return weyl_element(weyl.permutation(w, int(self._whole.dimensions()[0])))
        except (TypeError, ValueError):
            return repr(w) if isinstance(w, list) else w

    def __getitem__(self, w: like.Permutation) -> RectangularIceSystem:
        return super().__getitem__(self._key(w))

    def __contains__(self, w: like.Permutation) -> bool:
        return super().__contains__(self._key(w))

    def get(self, w: like.Permutation, default: Unchecked = None) -> Unchecked:
        return super().get(self._key(w), default)

    def pop(self, w: like.Permutation, *default: Unchecked) -> Unchecked:
        return super().pop(self._key(w), *default)

    def __reduce__(self) -> Reduction:
        if self != self._original:
            return dict, (list(self.items()),)
        return reduction(methodcaller("decomposition"), self._whole)

    def _latex_(self) -> str:
        return str(latex(dict(self)))
