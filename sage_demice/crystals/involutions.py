r"""The Schützenberger involution, and the map `\phi_\lambda` of Section 9."""

from ..bridge import like, tableaux
from ..bridge.readings import Reading, read
from ..core.combinat import patterns
from ..core.combinat.patterns import Rows
from ..patterns import elements
from ..patterns.circled import sage_pattern, sage_tableau


def _in_form_of(given: Reading, pattern: Rows) -> like.Tableau:
    if given.form == "pattern":
        return sage_pattern(pattern)
    if given.form == "element":
        return tableaux.to_element(patterns.shifted(pattern))
    return sage_tableau(patterns.shifted(pattern))


def schuetzenberger_involution(T: like.Tableau, r: like.Integer = None) -> like.Tableau:
    r"""
    Return the image `T'` under the Schützenberger, or Lusztig, involution.

    INPUT:

    - ``T`` -- a semistandard tableau, a Gelfand-Tsetlin pattern, or an element of a highest weight
      crystal of any finite type
    - ``r`` -- the number of letters (default: the ``max_entry`` of the parent of ``T``, or else
      its largest entry). The result depends on it.

    OUTPUT:

    A tableau for a tableau, a pattern for a pattern, and an element of the same crystal for an
    element of a crystal.

    EXAMPLES::

        sage: from sage_demice import *
        sage: schuetzenberger_involution([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        [[1, 1, 1, 2, 2], [3, 3, 4], [4]]
        sage: schuetzenberger_involution([[1, 2]]), schuetzenberger_involution([[1, 2]], r=4)
        ([[1, 2]], [[3, 4]])
        sage: v = crystals.Tableaux(['B', 2], shape=[2, 1])(rows=[[1, 2], [0]])
        sage: schuetzenberger_involution(v) == v.lusztig_involution()
        True
    """
    given = read(T, r)
    given.require_finite_type("schuetzenberger_involution")
    given.refuse_infinity("schuetzenberger_involution")
    if given.form == "element":
        return elements.involution(given.element, given.highest)
    return _in_form_of(given, patterns.schuetzenberger(given.pattern))


def phi_lambda(T: like.Tableau, r: like.Integer = None) -> like.Tableau:
    r"""
    Return the image under `\phi_\lambda : B_\lambda \to B_{-w_0 \lambda}`.

    This map takes the highest weight element to the highest weight element, and turns `e_i` into
    `e_{r-i}`.

    INPUT:

    - ``T`` -- a semistandard tableau, a Gelfand-Tsetlin pattern or a crystal element of type A
    - ``r`` -- the number of letters (default: the ``max_entry`` of the parent of ``T``, or else
      its largest entry)

    OUTPUT:

    For a pattern, a pattern with the top row `-w_0 \lambda`. For a tableau or a crystal element, a
    tableau or an element of a crystal of tableaux. Its shape is `-w_0 \lambda` with `\lambda_1`
    added to each entry, which makes it a partition.

    EXAMPLES::

        sage: from sage_demice import *
        sage: phi_lambda([[1, 1, 2]], r=3)
        [[1, 1, 1], [2, 2, 3]]
        sage: phi_lambda(GelfandTsetlinPattern([[3, 0, 0], [3, 0], [2]]))
        [[0, 0, -3], [0, -1], [0]]

    Proposition 9.1::

        sage: T = Tableau([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        sage: w0 = omega(T).parent().long_element()
        sage: omega(phi_lambda(T), r=4) == w0 * omega(T) * w0
        True
    """
    given = read(T, r)
    return _in_form_of(given, patterns.mirror(patterns.schuetzenberger(given.pattern)))
