"""How many colors a lattice or an equation has, and what to say where that number is a guess.

Letters stand for any colors, and a function answers for colors that it was never meant for. All the
defaults, warnings and errors that come of this are here.
"""

from collections.abc import Iterable, Sequence

from ..bridge import basic, like
from ..core.lattice import paths
from ..core.lattice.grid import AXES, Spin, Spins
from .source import Source


def takes(source: Source, colors: int) -> bool:
    return source.alphabet("vertical").takes(colors)


def is_endless(source: Source) -> bool:
    """Return whether its spins depend on a number of colors that the user has not given."""
    return any(source.alphabet(axis).endless for axis in AXES)


def is_tall(source: Source) -> bool:
    """Return whether a table has vertical spins beyond its horizontal ones, as bosons do."""
    if not source.numbered or source.colors is None:
        return False
    across, down = (max(source.spins(axis, source.colors), default=0) for axis in AXES)
    return across < down


def at_most(source: Source, colors: int) -> int:
    return colors if takes(source, colors) else source.colors or colors


def check_enough(source: Source, colors: int, is_r_matrix: bool = False) -> None:
    if takes(source, colors):
        return
    if is_r_matrix:
        raise ValueError(
            f"{colors} colors are needed, but the R-matrix has {source.colors}; "
            f"use fewer, or find another by solve_r_matrix(model, colors={colors})"
        )
    if source.colors == 1:
        raise ValueError(
            f"the {source.name} is uncolored, but {colors} colors are needed; "
            "use a colored model, such as ice_models.atoms(), or an uncolored system"
        )
    raise ValueError(
        f"{colors} colors are needed, but the {source.name} has {source.colors}; build it from a "
        f"table with letters for colors, or as VertexModel(function, colors={colors})"
    )


def check_complete(source: Source, colors: int) -> None:
    """Check that no entry is left out, since a sum would then be wrong."""
    if source.restrict != "always" and (key := source.escape(colors)):
        if source.restrict == "never":
            raise ValueError(
                f"the entry {key} does not conserve colors and leaves the spins 0 to {colors}; "
                f"use all {source.colors} colors, as RectangularIceSystem does, or leave such "
                "entries out by VertexModel(..., restrict=True)"
            )
        if source.restrict == "if needed" or source.meaning == paths.COUNTS or is_tall(source):
            basic.warn(
                f"only the spins 0 to {colors} are used, so entries such as {key} are left "
                f"out; if that is meant, build the model as VertexModel(..., colors={colors}) or "
                "with restrict=True, and for any number of paths on an edge use "
                "VertexModel.from_rule"
            )
    check_enough(source, colors)


def check_handed(source: Source, colors: int, spins: Iterable[Spin]) -> None:
    """Check that no entry is missing for the spins that other models can hand to a table."""
    for spin in spins:
        if not source.alphabet("vertical").takes(spin):
            basic.warn(
                f"the {source.name} can be handed the spin {spin!r}, which its table does not "
                "have, so such states weigh 0; give it entries for that spin, or if they are meant "
                "to weigh 0, write it with VertexModel.from_rule"
            )
            return
        letters = source.lettered if source.colors is None else None
        is_cut = source.restrict != "never" and source.escape(colors)
        if (is_cut or not paths.conserves(letters or ())) and spin > colors:
            basic.warn(
                f"the {source.name} brings in only colors up to {colors} by itself, though it is "
                f"handed the color {spin}; say how many there are with colors="
            )
            return


def warn_if_uncolored(source: Source, colors: int) -> None:
    """A table of one color may have been written with a letter."""
    letters = source.lettered if source.colors is None else None
    if letters and colors > 1 and not any("b" in key for key in letters):
        basic.warn(
            f"the table of the {source.name} has letters, so it is taken for {colors} colors, "
            "though no entry lets two of them meet; if it is uncolored, build it as "
            "VertexModel(..., colors=1)"
        )


def for_lattice(sources: Sequence[Source], spins: Spins, asked: like.Integer) -> int:
    """Return the number of colors: by default those among the spins, or all of a table that leads
    to others or is free.
    """
    least = max(1, paths.largest_color(spins))
    numbered = all(source.numbered for source in sources)
    if asked is None:
        count = least
        for source in sources:
            is_whole = source.restrict in ("never", "if needed")
            if is_whole and (None in spins or source.escape(least)):
                count = max(count, source.colors or 1)
        for source in sources:
            warn_if_uncolored(source, count)
    else:
        # Among other labels, a number may be a charge or a count of paths.
        count = basic.integer(asked, "colors", least if numbered else 1)
    return basic.rank(None, [count]) if numbered else count


def check_loops(sources: Sequence[Source], spins: Spins) -> None:
    """Refuse glued edges that let a path of any color close up, if no color is given."""
    if any(paths.colors_of(spin) for spin in spins):
        return
    for source in sources:
        if is_endless(source):
            raise ValueError(
                f"the {source.name} takes any number of colors, and the boundary shows none; "
                "say how many can run through the glued edges with colors="
            )


def for_equation(
    sources: Sequence[Source], asked: like.Integer, usual: int, tops: Spins | None, *others: Source
) -> int:
    """Return the number of colors: by default the ``usual`` number, or all those of a table that
    letters cannot describe.
    """
    if asked is not None:
        count = basic.integer(asked, "colors", 1)
    else:
        irregular = [
            source.colors
            for source in (*sources, *others)
            if source.colors and not (source.lettered and paths.conserves(source.lettered))
        ]
        count = max(usual, paths.largest_color(tops or ()), *irregular)
    count = min(min(count, source.colors or count) for source in sources)
    for source in {id(source): source for source in sources if asked is None}.values():
        warn_if_uncolored(source, count)
    return count


def in_equation(source: Source, colors: int) -> int:
    """Return the last spin that one of its lines takes."""
    if is_tall(source):
        return source.colors or colors  # Its vertical numbers are no colors, so none is left out.
    check_complete(source, colors)
    if source.restrict in ("warn", "always") and paths.conserves(source.up_to(1).entries):
        # Most likely an uncolored function's last line, answering for spins it was not meant for.
        entries = source.up_to(colors).entries
        if stray := next((key for key in entries if not paths.conserves([key])), None):
            raise ValueError(
                f"the entry {stray} does not conserve colors. If the model is uncolored, build it "
                "as VertexModel(..., colors=1); if the entry is meant, as "
                f"VertexModel(..., colors={colors}, restrict=False)"
            )
    return colors


def for_fusion(sources: Sequence[Source], asked: like.Integer) -> int:
    """Return the number of colors: by default the largest that a model names."""

    def named(source: Source) -> int:
        across, down = map(source.alphabet, AXES)
        labels = (across.labels or ()) + (down.labels or ())
        if source.colors or labels or not across.listed(1):
            return source.colors or paths.largest_color(labels)
        return 0

    if asked is None and not (asked := max(map(named, sources))):
        raise ValueError("these models take any number of colors, so pass colors=")
    count = basic.integer(asked, "colors", 1)
    for source in sources:
        check_complete(source, count)
    return count
