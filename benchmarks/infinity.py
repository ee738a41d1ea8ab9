"""Time the generating functions of the atoms of B(infinity)."""

from timing import describe_machine, duration, measure, selected

from sage_demice import CrystalAtom, LimitError

# isort: split
from sage.combinat.crystals import catalog as crystals
from sage.combinat.root_system.weyl_group import WeylGroup

TARGET = 2  # seconds, for any atom of A4 or D4


def seconds_for(B, word):
    def call():
        try:
            return CrystalAtom(B, word).generating_function()
        except LimitError:
            return None

    seconds, _, result = measure(call, 0)
    return seconds, result is None


if __name__ == "__main__":
    print(describe_machine())
    for name in filter(selected, ("A4", "D4")):
        B = crystals.infinity.Tableaux(name)
        times = [seconds_for(B, w.reduced_word()) for w in WeylGroup(name)]
        slowest = max(seconds for seconds, _ in times)
        is_met = slowest < TARGET and not any(refused for _, refused in times)
        title = f"the slowest of the {len(times)} atoms of {name}"
        print(
            f"{title:60} {duration(slowest):>9} at most {TARGET} s: {'met' if is_met else 'MISSED'}"
        )
    for name in filter(selected, ("E6", "E8")):
        word = WeylGroup(name).long_element().reduced_word()
        seconds, refused = seconds_for(crystals.infinity.NakajimaMonomials(name), word)
        title = f"{'refusing ' * refused}the atom of w0 in {name}"
        print(f"{title:60} {duration(seconds):>9}")
