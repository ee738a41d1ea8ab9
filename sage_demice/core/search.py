"""Lazy depth-first listing of the states of a lattice."""

from collections.abc import Iterator

from .lattice import Grid, Lattice, Spins

Filling = tuple[Spins, Spins]

_REMEMBERED_SPINS = 4_000_000


def _fillings(lattice: Lattice, i: int, top: Spins, always_banned: int) -> Iterator[Filling]:
    """The horizontal and bottom spins of each way to fill row i."""
    moves, clashes, width = lattice.moves, lattice.clashes, len(top)
    window = lattice.windows[i] if lattice.windows else None
    required = lattice.bottom if i == len(lattice.left) - 1 else None
    horizontal, bottom = [lattice.left[i]] + [0] * width, [0] * width
    dead, found = set(), 0
    stack = [
        ((0, horizontal[0], always_banned, 0), iter(moves.get((horizontal[0], top[0]), ())), 0)
    ]
    while stack:
        node, options, found_before = stack[-1]
        x, _, banned, count = node
        for right, below in options:
            if banned >> below & 1 or (required and below != required[x]):
                continue
            counted = count + 1 if window and below else count
            if window and not window[0][x + 1] <= counted <= window[1][x + 1]:
                continue
            horizontal[x + 1], bottom[x] = right, below
            if x + 1 == width:
                if right == lattice.right[i]:
                    found += 1
                    yield tuple(horizontal), tuple(bottom)
                continue
            mask = banned | clashes.get(below, 0) if below else always_banned
            child = (x + 1, right, mask, counted)
            if child not in dead:
                stack.append((child, iter(moves.get((right, top[x + 1]), ())), found))
                break
        else:
            stack.pop()
            if found == found_before:
                dead.add(node)


def states(lattice: Lattice) -> Iterator[Grid]:
    banned = lattice.banned
    if banned is None:
        return
    rows, width = len(lattice.left), len(lattice.top)
    capacity = _REMEMBERED_SPINS // (2 * width + 16)
    # The fillings that led to a state, for each (row, top) explored in full: a dead end is entered
    # once, and the lower rows, which recur all the time, are not worked out again.
    live: dict[tuple[int, Spins], list[Filling]] = {}
    remembered = found = 0
    vertical, horizontal = [lattice.top] * (rows + 1), [lattice.left] * rows

    def explore(i: int) -> Iterator[Filling]:
        nonlocal remembered
        key = (i, vertical[i])
        if key in live:
            yield from live[key]
            return
        fruitful: list[Filling] = []
        for filling in _fillings(lattice, i, vertical[i], banned[i]):
            found_before = found
            yield filling
            if found > found_before and len(fruitful) <= capacity:
                fruitful.append(filling)
        if len(fruitful) <= capacity:
            remembered += len(fruitful) + 1
            if remembered > capacity:
                live.clear()
                remembered = len(fruitful) + 1
            live[key] = fruitful

    stack = [explore(0)]
    while stack:
        i = len(stack) - 1
        filling = next(stack[i], None)
        if filling is None:
            stack.pop()
            continue
        horizontal[i], vertical[i + 1] = filling
        if i + 1 < rows:
            stack.append(explore(i + 1))
        else:
            found += 1
            yield Grid(tuple(vertical), tuple(horizontal))
