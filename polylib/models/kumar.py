"""The lattice fluid with an explicit non-randomness."""

from polylib.models.panayiotou_vera import PanayiotouVera


class Kumar(PanayiotouVera):
    """Panayiotou–Vera with Γᵢⱼ = 1 + θ (εᵢⱼ − mᵢ − mⱼ + m)/RT, where mᵢ = Σ bⱼ εᵢⱼ and m = Σ bᵢ mᵢ.

    This is the first-order series about random mixing, for any number of components. It follows the
    lecture's description of Kumar's method; we could not confirm that it is Kumar's own expression.

    >>> from polylib import Polymer, Solvent
    >>> pair = Solvent("hexane"), Polymer("PIB")
    >>> round(Kumar(*pair).omega(0.3, 323.15) / PanayiotouVera(*pair).omega(0.3, 323.15), 5)
    1.0
    """

    name = "kumar"
    label = "Kumar"
    _series = True
