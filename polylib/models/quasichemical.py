"""Guggenheim's quasi-chemical non-randomness, exactly and as a series, for any number of components.

Γᵢⱼ is the number of i–j contacts over that in a random mixture. With contact fractions b and interchange
energies ω̃ᵢⱼ (over RT), it solves Γᵢᵢ Γⱼⱼ/Γᵢⱼ² = exp(ω̃ᵢⱼ) and Σⱼ bⱼ Γᵢⱼ = 1.
"""

import numpy as np
from numpy.typing import ArrayLike

from polylib.components.quantities import Array, as_values
from polylib.errors import InputError

STRONGEST = 200  # |ω̃| up to which the solver is tested


def nonrandomness(b: ArrayLike, omega: ArrayLike, order: int | None = None) -> Array:
    """Γ of shape (..., k, k), from fractions `b` (..., k) and a symmetric `omega` (..., k, k).

    Exact unless `order` is 1 or 2, which give the series about ω̃ = 0 to that order.

    >>> float(nonrandomness([0.5, 0.5], [[0, 0.3], [0.3, 0]])[0, 1].round(5))
    0.92514
    """
    shares = np.atleast_1d(as_values(b, "contact fractions"))
    if not (np.all(shares >= 0) and np.allclose(shares.sum(axis=-1), 1, rtol=0, atol=1e-9)):
        raise InputError("The contact fractions must lie between 0 and 1 and sum to 1.")
    energies = pair_matrix(omega, shares.shape[-1], "omega")
    if np.any(np.diagonal(energies, axis1=-2, axis2=-1)):
        raise InputError("The diagonal of omega must be zero: like molecules have no interchange energy.")
    if order is None:
        return exact(shares, energies)
    if order not in (1, 2):
        raise InputError(f"The order of the series is 1 or 2, not {order!r}.")
    D, u = series(shares, energies)
    return 1 + D + (order == 2) * (D**2 / 2 + u[..., :, None] + u[..., None, :])


def pair_matrix(value: object, count: int, name: str) -> Array:
    """A checked symmetric matrix of pair parameters; for two components, one number will do."""
    matrix = as_values(value, f"parameter {name}")
    if isinstance(matrix, float) and count == 2:
        matrix = np.array([[0.0, matrix], [matrix, 0.0]])
    square = np.shape(matrix)[-2:] == (count, count)
    if not (square and np.isfinite(matrix).all() and np.allclose(matrix, np.swapaxes(matrix, -1, -2))):
        raise InputError(f"For {count} components, {name} is a finite symmetric {count}×{count} matrix.")
    return matrix


def exact(b: Array, omega: Array) -> Array:
    """Γ, for checked input."""
    if omega.size and np.abs(omega).max() > STRONGEST:
        raise InputError(f"An interchange energy beyond {STRONGEST} RT is not physical. It is in J/mol.")
    return _two_components(b, omega) if b.shape[-1] == 2 else _newton(b, omega)


def series(b: Array, omega: Array) -> tuple[Array, Array]:
    """D and u in ln Γᵢⱼ = Dᵢⱼ + uᵢ + uⱼ + …, where D is of first order in ω̃ and u of second."""
    row_mean = average(omega, b)
    mean = np.sum(b * row_mean, axis=-1)[..., None, None]
    D = -(omega - row_mean[..., :, None] - row_mean[..., None, :] + mean) / 2
    spread = average(D**2, b)
    return D, np.sum(b * spread, axis=-1, keepdims=True) / 4 - spread / 2


def average(pairs: Array, b: Array) -> Array:
    """Σⱼ bⱼ pairsᵢⱼ."""
    return np.einsum("...ij,...j->...i", pairs, b)


def _two_components(b: Array, omega: Array) -> Array:
    b1, b2, G = b[..., 0][()], b[..., 1][()], np.exp(omega[..., 0, 1])  # [()]: scalars, for one point's speed
    root = np.sqrt((b1 - b2) ** 2 + 4 * b1 * b2 * G)
    unlike = 2 / (1 + root)
    # Γ₁₁ = (1 − b₂Γ₁₂)/b₁ is 0/0 at infinite dilution; this form of it is not.
    major = (root + abs(b1 - b2)) / (2 * np.maximum(b1, b2))
    first = np.where(b1 >= b2, major, G / major)
    entries = np.stack([unlike * first, unlike, unlike, unlike * G / first], axis=-1)
    return entries.reshape(*unlike.shape, 2, 2)


def _newton(b: Array, omega: Array) -> Array:
    """Writes Γᵢⱼ = exp(uᵢ + uⱼ − ω̃ᵢⱼ/2), which leaves the k site balances to solve for u.

    They are the stationary point of a convex function, so the solution is unique. Rescaling by the
    balances always converges but crawls where unlike contacts are favoured; Newton's step is quick there.
    """
    u = np.zeros(np.broadcast_shapes(b.shape, omega.shape[:-1]))
    identity = np.eye(b.shape[-1]) * (1 + 1e-13)  # keeps the Jacobian regular for the strongest attraction

    def gamma(u: Array) -> Array:
        return np.exp(u[..., :, None] + u[..., None, :] - omega / 2)

    for _ in range(2000):
        u = u - np.log(average(gamma(u), b)) / 2
        current = gamma(u)
        balance = average(current, b)
        if np.all(np.abs(balance - 1) < 1e-12):
            return current
        jacobian = identity + current * b[..., None, :] / balance[..., None]
        step = np.linalg.solve(jacobian, np.log(balance)[..., None])[..., 0]
        u = u - step / np.maximum(1, np.abs(step).max(axis=-1, keepdims=True))
    raise InputError("The quasi-chemical equations did not converge for these interchange energies.")
