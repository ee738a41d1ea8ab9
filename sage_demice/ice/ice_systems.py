r"""
The catalog of lattices on which the theorems of ``ice_models`` hold.

Each function returns an ice system. The manual's gallery has a page for each, with pictures.

EXAMPLES::

    sage: from sage_demice import *
    sage: dir(ice_systems)
    ['bosons', 'bumpless_pipe_dreams', 'domain_wall', ..., 'u_turn']
"""

from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..bridge import basic, like, weights, weyl
from ..bridge.aliases import Scalar
from ..bridge.root_systems import letter
from ..core.combinat import permutations
from ..core.lattice import five_vertex
from ..core.lattice.grid import Spins
from ..models import ice_models
from . import parsing, symmetric
from .rectangular import RectangularIceSystem
from .systems import ColoredIceSystem
from .u_turn import UTurnIceSystem

__all__ = [
    "bosons",
    "bumpless_pipe_dreams",
    "domain_wall",
    "hall_littlewood",
    "iwahori",
    "metaplectic",
    "nonsymmetric_hall_littlewood",
    "pipe_dreams",
    "symmetric_ice",
    "symplectic",
    "u_turn",
]


def __dir__() -> list[str]:
    return __all__


def _top(lam: weights.Parts, colored: bool = False) -> Spins:
    """Return a top side with paths in the columns lam + rho."""
    colors = range(1, len(lam) + 1) if colored else [1] * len(lam)
    return five_vertex.level(lam, colors, parsing.width_for(lam, None))


def iwahori(
    lam: like.Weight,
    w: like.Permutation,
    v: Scalar | None = None,
    *,
    top: like.Spins = None,
    monochrome: bool = False,
    r: like.Integer = None,
) -> RectangularIceSystem:
    r"""
    Return the lattice whose sum is `z^\rho` times an Iwahori Whittaker function.

    See :func:`~sage_demice.iwahori_whittaker` and :doc:`/gallery/iwahori`.

    INPUT:

    - ``lam`` -- a partition
    - ``w`` -- a permutation, a Weyl group element or a reduced word
    - ``v`` -- a value or a variable (default: a new variable of that name)
    - ``top`` -- the colors that enter in the columns `\lambda + \rho` (default: `1, \ldots, r`).
      They may repeat. The `i`-th of the sorted colors leaves in row `w(i)`. If you give ``top``,
      then `\lambda + \rho` need only decrease weakly; list the colors of one column in decreasing
      order.
    - ``monochrome`` -- whether to split each column into one for each color
    - ``r`` -- the number of rows (default: the length of ``lam`` with its zeros)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ice_systems.iwahori([1, 0], [1])
        sage: Z = S.partition_function()
        sage: Z == Z.parent().gen(0) * iwahori_whittaker([1, 0], [1])
        True
        sage: ice_systems.iwahori([1, 0], [1], monochrome=True).partition_function() == Z
        True
        sage: ice_systems.iwahori([0, 1], [], top=[2, 1]).partition_function()
        -z1*z2*v
    """
    monochrome = basic.lenient_flag(monochrome, "monochrome")
    if top is None and not monochrome:
        weights.dominant(lam, r, weyl.size(w), "for an almost dominant one, give the colors top=")
        return ColoredIceSystem(lam, w, ice_models.iwahori(v), r=r)
    shown = max(weyl.size(w), 0 if top is None else len(basic.sequence(top, "top")))
    parts = weights.composition(lam, r, shown, "lam")
    size = len(parts)
    colors = tuple(range(1, size + 1)) if top is None else basic.integers(top, "top", 1)
    columns = [part + size - i for i, part in enumerate(parts, 1)]
    stacks, entries = parsing.stacked(columns, colors), list(zip(columns, colors))
    if any(a <= b for a, b in zip(entries, entries[1:])):
        raise ValueError(
            f"lam + rho = {columns} must decrease weakly, and where it does not fall the colors of "
            f"top = {list(colors)} must"
        )
    right = permutations.act(weights.permutation_for(lam, w, size), sorted(colors))
    if not monochrome:
        return RectangularIceSystem(stacks, right, model=ice_models.iwahori(v))
    block = range(max(colors), 0, -1)
    models = [ice_models.monochrome_iwahori(k, v) for k in block] * len(stacks)
    split = [k if k in stack else 0 for stack in stacks for k in block]
    return RectangularIceSystem(split, right, model=[models] * size)


def bosons(
    mu: like.Weight, top: like.Spins, right: like.Spins, t: Scalar | None = None
) -> RectangularIceSystem:
    r"""
    Return a lattice of bosons with any colors on its top and right sides.

    See :doc:`/gallery/bosons` for its partition function.

    INPUT:

    - ``mu`` -- the columns in which the paths enter, one for each path
    - ``top`` -- the colors of those paths: ``top[i]`` enters in the column ``mu[i]``
    - ``right`` -- the colors that leave on the right, from the top row down
    - ``t`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: Z = ice_systems.bosons([2, 0], [1, 2], [2, 1]).partition_function()
        sage: Z == demazure_lusztig_operator(Z.parent().gen(0)^2, 1)
        True
    """
    colors = basic.integers(top, "top", 1)
    stacks = parsing.stacked(weights.composition(mu, None, len(colors), "mu"), colors)
    return RectangularIceSystem(
        stacks, basic.integers(right, "right", 1), model=ice_models.bosons(t)
    )


def hall_littlewood(
    lam: like.Weight, t: Scalar | None = None, *, r: like.Integer = None
) -> RectangularIceSystem:
    r"""
    Return the lattice whose sum is the Hall-Littlewood polynomial `P_\lambda(z; t)`.

    It has bosons of one color, which enter in the columns `\lambda_i`.

    INPUT:

    - ``lam`` -- a partition
    - ``t`` -- a value or a variable (default: a new variable of that name)
    - ``r`` -- the number of rows (default: the length of ``lam`` with its zeros)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_systems.hall_littlewood([2, 0]).partition_function()
        -z1*z2*t + z1^2 + z1*z2 + z2^2
    """
    parts = weights.dominant(lam, r)
    return bosons(parts, [1] * len(parts), [1] * len(parts), t)


def nonsymmetric_hall_littlewood(
    alpha: like.Weight, t: Scalar | None = None, *, r: like.Integer = None
) -> RectangularIceSystem:
    r"""
    Return the lattice whose sum is :func:`~sage_demice.nonsymmetric_hall_littlewood`.

    It has bosons. Color `i` enters in column `\mu_i` and leaves row `i`.

    INPUT:

    - ``alpha`` -- a composition `\mu`, with no negative part
    - ``t`` -- a value or a variable (default: a new variable of that name)
    - ``r`` -- the number of rows (default: the length of `\mu`)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ice_systems.nonsymmetric_hall_littlewood([0, 2, 1])
        sage: S.partition_function() == nonsymmetric_hall_littlewood([0, 2, 1])
        True
    """
    parts = weights.composition(alpha, r)
    return bosons(parts, range(1, len(parts) + 1), range(1, len(parts) + 1), t)


def metaplectic(
    lam: like.Weight,
    n: like.Integer,
    v: Scalar | None = None,
    g: like.Values = None,
    *,
    r: like.Integer = None,
) -> RectangularIceSystem:
    r"""
    Return the lattice of metaplectic ice.

    The edges on the left may have any charges. ``partition_function`` sums over these, and
    ``partition_functions`` keeps them apart. See :doc:`/gallery/metaplectic`.

    INPUT:

    - ``lam`` -- a partition
    - ``n``, ``v``, ``g`` -- as for
      :func:`ice_models.metaplectic <sage_demice.ice_models.metaplectic>`
    - ``r`` -- the number of rows (default: the length of ``lam`` with its zeros)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_systems.metaplectic([2, 0], 2).partition_functions()
        {(0, 1): z2^3*g1, (1, 0): -z1*z2^2*g1^2 + z1^3 + z1*z2^2}
    """
    parts, model = weights.dominant(lam, r), ice_models.metaplectic(n, v, g)
    return RectangularIceSystem(
        _top(parts), ["p"] * len(parts), left=[None] * len(parts), model=model
    )


def pipe_dreams(
    w: like.Permutation, beta: Scalar | None = None, *, r: like.Integer = None
) -> RectangularIceSystem:
    r"""
    Return the lattice of the pipe dreams of `w`, whose sum is its double Grothendieck polynomial.

    The states are the reduced pipe dreams, in which no two pipes cross twice. So ``cardinality()``
    does not depend on ``beta``. The terms of the other pipe dreams are contained in the weights;
    see :doc:`/gallery/pipe_dreams`. The pictures are the usual ones, mirrored left to right.

    INPUT:

    - ``w`` -- a ``Permutation``, a Weyl group element or a reduced word. A plain list that could be
      in one-line notation is refused, unless ``r`` is given; then it is a word.
    - ``beta`` -- a value or a variable (default: a new variable of that name)
    - ``r`` -- the side of the square (default: the size of `w`)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_systems.pipe_dreams(Permutation([2, 3, 1]), beta=0).partition_function().factor()
        (z2 + alpha0) * (z1 + alpha0)
    """
    values = weyl.unambiguous_permutation(w, r)
    return RectangularIceSystem(
        range(len(values), 0, -1), values, model=ice_models.pipe_dreams(beta)
    )


def bumpless_pipe_dreams(
    w: like.Permutation, beta: Scalar | None = None, *, r: like.Integer = None
) -> RectangularIceSystem:
    r"""
    Return the lattice of the bumpless pipe dreams of `w`, with the same sum as :func:`pipe_dreams`.

    The pictures are the usual ones, mirrored left to right. A state gives its alternating sign
    matrix, mirrored likewise, with ``to_alternating_sign_matrix()``.

    INPUT:

    - ``w``, ``beta``, ``r`` -- as for :func:`pipe_dreams`

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: w = Permutation([2, 1, 4, 3])
        sage: Z = ice_systems.bumpless_pipe_dreams(w).partition_function()
        sage: Z == ice_systems.pipe_dreams(w).partition_function()
        True
    """
    values, model = weyl.unambiguous_permutation(w, r), ice_models.bumpless_pipe_dreams(beta)
    empty = [0] * len(values)
    return RectangularIceSystem(empty, empty, range(len(values), 0, -1), values, model)


def domain_wall(n: like.Integer, t: Scalar | None = None) -> RectangularIceSystem:
    r"""
    Return the square with full top and right sides, whose states are alternating sign matrices.

    Call the system on such a matrix to get its state. See :doc:`/gallery/domain_walls`.

    INPUT:

    - ``n`` -- the side of the square
    - ``t`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.RectangularIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: [ice_systems.domain_wall(n).cardinality() for n in range(1, 8)]
        [1, 2, 7, 42, 429, 7436, 218348]
    """
    full = [1] * basic.rank(basic.integer(n, "n", 1), ())
    return RectangularIceSystem(full, full, model=ice_models.domain_wall(t))


def symmetric_ice(n: like.Integer, symmetry: str) -> RectangularIceSystem:
    r"""
    Return the lattice whose states are the alternating sign matrices with a symmetry.

    All weights are 1. The lattice is the part of the square with domain walls that determines the
    rest, and ``to_alternating_sign_matrix()`` gives the whole matrix of a state. See Kuperberg
    [Kuperberg-symmetry]_ and :doc:`/gallery/symmetry_classes`.

    INPUT:

    - ``n`` -- the number of rows of the matrices
    - ``symmetry`` -- ``'half-turn'``, for even `n`; ``'quarter-turn'``, for multiples of 4;
      ``'diagonal'``, for matrices equal to their transposes; or ``'off-diagonal'``, for even `n`
      and such matrices with zeros on the diagonal

    OUTPUT: an ice system, on a triangle for the last two symmetries

    EXAMPLES::

        sage: from sage_demice import *
        sage: [ice_systems.symmetric_ice(n, 'half-turn').cardinality() for n in (2, 4, 6, 8)]
        [2, 10, 140, 5544]
        sage: ice_systems.symmetric_ice(4, 'quarter-turn').first().to_alternating_sign_matrix()
        [0 0 1 0]
        [1 0 0 0]
        [0 0 0 1]
        [0 1 0 0]
    """
    n = basic.rank(basic.integer(n, "n", 1), ())
    symmetry = basic.option(symmetry, "symmetry", [*symmetric.CLASSES])
    step = symmetric.CLASSES[symmetry][0]
    if n % step:
        raise ValueError(
            f"the {symmetry} lattice covers only the orders {step}, {2 * step}, {3 * step}, ..., "
            f"not n = {n}"
        )
    kind = symmetric.TurnSymmetricIce if symmetry.endswith("turn") else symmetric.MirrorSymmetricIce
    return kind(n, symmetry)


def _partition(lam: like.Weight, n: like.Integer, shown: int, name: str) -> weights.Parts:
    """Return an integral dominant weight of type B or C, in ambient coordinates."""
    if weights.is_lattice(lattice := parent(lam)):
        if letter(lattice.cartan_type()) != name:
            raise ValueError(f"lam must be of type {name} here, not {lattice.cartan_type()}")
        lam = (lam if isinstance(lattice, AmbientSpace) else lam.to_ambient()).to_vector()
    if any(parent(part) is QQ and part not in ZZ for part in basic.sequence(lam, "lam")):
        raise ValueError(
            f"lam = {list(lam)} has fractions; spin weights have no lattice model here"
        )
    return weights.dominant(lam, n, shown)


def symplectic(
    lam: like.Weight, v: Scalar | None = None, *, r: like.Integer = None
) -> UTurnIceSystem:
    r"""
    Return the lattice of symplectic ice, for the characters of `Sp(2r)`.

    Its sum is the character of highest weight `\lambda`, times a product that does not depend on
    `\lambda`. See :doc:`/gallery/symplectic`.

    INPUT:

    - ``lam`` -- a partition, or a dominant weight of type C
    - ``v`` -- a value or a variable (default: a new variable of that name)
    - ``r`` -- the number of pairs of rows (default: the length of ``lam`` with its zeros)

    OUTPUT: a :class:`~sage_demice.UTurnIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: Z = ice_systems.symplectic([2]).partition_function()
        sage: z1, v = Z.parent().gens()
        sage: Z == z1 * (1 - v*z1^-2) * (z1^2 + 1 + z1^-2)
        True
    """
    parts, z = _partition(lam, r, 0, "C"), ZZ["z"].gen()
    model = ice_models.tokuyama(v), ice_models.delta(v)
    return UTurnIceSystem(_top(parts), [0, 0] * len(parts), model, {(0, 1): 1 / z, (1, 0): z})


def u_turn(
    lam: like.Weight,
    w: like.Permutation,
    cartan_type: str = "C",
    characters: bool = False,
    *,
    r: like.Integer = None,
) -> UTurnIceSystem:
    r"""
    Return the lattice for a Demazure atom or character of type B or C.

    Its sum is `z_1^{r-1} z_2^{r-2} \cdots z_{r-1}` times the atom or character. The color `\bar c`
    has the spin `2r + 1 - c`. See :doc:`/gallery/u_turns`.

    INPUT:

    - ``lam`` -- a partition, or a dominant weight whose ambient coordinates are integers
    - ``w`` -- a signed permutation, a Weyl group element or a reduced word
    - ``cartan_type`` -- ``'C'`` (the default) or ``'B'``
    - ``characters`` -- ``True`` for the Demazure character, ``False`` (the default) for the atom
    - ``r`` -- the number of pairs of rows (default: the length of ``lam`` with its zeros)

    OUTPUT: a :class:`~sage_demice.UTurnIceSystem`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_systems.u_turn([2, 1], [2], 'B').partition_function()
        z1^3 + z1^3*z2^-1
    """
    name = basic.option(cartan_type, "cartan_type", ("C", "B"))
    characters = basic.lenient_flag(characters, "characters")
    parts, z = _partition(lam, r, weyl.size(w) - 1, name), ZZ["z"].gen()
    n = len(parts)
    signed = list(range(1, n + 1))  # entry i is j or -j, where w takes e_j to that sign times e_i
    for i in reversed(weyl.word(w, weights.cartan_type_of([name, n]))):
        signed[i - 1 : i + 1] = [-signed[-1]] if i == n else [signed[i], signed[i - 1]]
    left = [spin for j in signed for spin in (0, 2 * n + 1 - j if j > 0 else -j)]
    cap = {(0, 0): 1 / z**2 + (1 / z if name == "B" else 0)}
    for c, bar in zip(range(1, n + 1), range(2 * n, n, -1)):
        cap[c, bar] = cap[(c, c) if characters else (bar, bar)] = 1
    model = (
        (ice_models.characters(), ice_models.leftward_characters())
        if characters
        else (ice_models.atoms(), ice_models.leftward_atoms())
    )
    return UTurnIceSystem(_top(parts, colored=True), left, model, cap, barred=True)
