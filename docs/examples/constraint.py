"""Solves Einstein's constraint, -8 lap(phi) + R phi = 6 phi^5, from an exported metric.

    mcube solve "L(8,3)" -n 20 --fields -o lens.npz
    python3 constraint.py lens.npz

It needs only numpy. The metric must be one that can have positive curvature.
"""
import json
import sys

import numpy as np
from numpy.polynomial import legendre

R0 = 6.0
data = np.load(sys.argv[1])
node = data["node"]
n = len(data["x"])

# A weak form wants Legendre-Lobatto points. They are symmetric too, so `node` fits them.
last = legendre.Legendre.basis(n - 1)
t = np.concatenate([[-1], np.sort(last.deriv().roots().real), [1]])
w = 1 / (n * (n - 1) * last(t) ** 2)
vander = legendre.legvander(t, n - 1)
resample = vander @ np.linalg.inv(legendre.legvander(2 * data["x"], n - 1))
slopes = legendre.legvander(t, n - 2) @ legendre.legder(np.eye(n))
D = 2 * slopes @ np.linalg.inv(vander)


def along(matrix, values, axis):
    """Applies a matrix along x, y or z, which are the last three indices."""
    return np.moveaxis(np.tensordot(matrix, values, (1, axis - 3)), 0, axis - 3)


def on_lobatto(values):
    return along(resample, along(resample, along(resample, values, 0), 1), 2)


def assemble(values):
    """Adds up the cubes' shares at each node. That is all the gluing that a scalar needs."""
    return np.bincount(node.ravel(), values.ravel())


g = on_lobatto(data["metric"])[:, [[0, 1, 2], [1, 3, 4], [2, 4, 5]]]
g = np.moveaxis(g, (1, 2), (-2, -1))
dV = np.einsum("i,j,k->ijk", w, w, w) * np.sqrt(np.linalg.det(g))
G = 8 * dV * np.moveaxis(np.linalg.inv(g), (-2, -1), (0, 1)).copy()
mass = assemble(dV)
potential = assemble(dV * on_lobatto(data["scalar_curvature"]))
diagonal = assemble(sum(along(D.T**2, G[a, a], a) for a in range(3)))


def operator(u):
    """The weak form of -8 lap(u) + R u."""
    gradient = [along(D, u[node], b) for b in range(3)]
    flux = [sum(G[a, b] * gradient[b] for b in range(3)) for a in range(3)]
    return assemble(sum(along(D.T, flux[a], a) for a in range(3))) + potential * u


def solve(rest):
    """Conjugate gradients, until the residual has fallen a hundredfold."""
    u, direction = 0 * rest, rest / diagonal
    size = first = rest @ direction
    while size > 1e-4 * first:
        image = operator(direction)
        if direction @ image <= 0:
            sys.exit("This metric cannot have positive curvature.")
        step = size / (direction @ image)
        u, rest = u + step * direction, rest - step * image
        size, before = rest @ (rest / diagonal), size
        direction = rest / diagonal + size / before * direction
    return u


# Scale phi to solve the equation in the mean, then solve the linear part for the present phi^5.
phi = np.ones_like(mass)
for _ in range(200):
    phi *= (abs(phi @ operator(phi)) / (R0 * mass @ phi**6)) ** 0.25
    change = solve(R0 * mass * phi**5 - operator(phi))
    if abs(change).max() < 1e-7:
        break
    phi += change
else:
    sys.exit("The iteration did not converge.")

volume = mass @ phi**6
print(json.dumps({"invariant": R0 * volume ** (2 / 3), "phi": [phi.min(), phi.max()]}))
