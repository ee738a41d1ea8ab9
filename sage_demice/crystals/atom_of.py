"""The atom in which an element lies."""

from sage.structure.parent import Parent

from ..bridge import like, weyl
from ..bridge.aliases import WeylElement
from ..bridge.readings import read
from ..bridge.root_systems import weyl_element
from ..core.combinat import patterns
from ..patterns import elements


def atom_of(
    v: like.Tableau, r: like.Integer = None, *, parent: Parent | None = None
) -> WeylElement:
    r"""
    Return the shortest `w` such that ``v`` lies in the Demazure crystal `B(w)`.

    Then ``v`` lies in the atom of `w`. In a finite type this is `w_0 \omega(v)` (Theorem 5.5).

    INPUT:

    - ``v`` -- a tableau, or an element of a highest weight crystal or of `B(\infty)`, of any
      finite, affine or other symmetrizable type
    - ``r`` -- the number of letters of a tableau
    - ``parent`` -- the group of the result (default: the ``WeylGroup`` with ``prefix='s'``)

    OUTPUT: an element of the Weyl group, or of ``parent``

    EXAMPLES::

        sage: from sage_demice import *
        sage: atom_of([[1, 2], [3]])
        s1*s2
        sage: atom_of([[1, 2], [3]], parent=Permutations(3))
        [2, 3, 1]

    The Weyl group is never listed, so large types are no obstacle::

        sage: u = crystals.infinity.NakajimaMonomials(['E', 7]).highest_weight_vector()
        sage: atom_of(u.f_string([7, 6, 5, 5, 4, 2])).reduced_word()
        [2, 4, 5, 6, 7]
    """
    given = read(v, r)
    if given.is_tableau:
        return weyl.in_group(weyl_element(patterns.atom_permutation(given.pattern, 2)), parent)
    return weyl.element(elements.atom_word(given.element), given.cartan_type, parent)
