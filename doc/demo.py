"""The worked example that ``make demo`` runs."""

from sage_demice import ColoredIceSystem, demazure_atom, left_key, omega, right_key

# isort: split
from sage.typeset.unicode_art import unicode_art

lam, w = [2, 1, 0], [1, 2]
system = ColoredIceSystem(lam, w)
print(f"{system}\nhas {system.cardinality()} states:")
for state in system:
    print(f"\n{unicode_art(state)}")
    print(f"tableau {state.to_tableau()}, weight {state.boltzmann_weight()}")

Z, atom = system.partition_function(), demazure_atom(lam, w)
z1, z2, _ = Z.parent().gens()
print(f"\npartition function  Z = {Z}")
print(f"Demazure atom       A = {atom}")
print(f"Z == z^rho * A          {z1**2 * z2 * atom == Z}")

T = [[1, 1, 2, 4, 4], [2, 3, 4], [3]]
print(f"\ntableau    {T}\nomega      {omega(T)}")
print(f"right key  {right_key(T)}\nleft key   {left_key(T)}")
