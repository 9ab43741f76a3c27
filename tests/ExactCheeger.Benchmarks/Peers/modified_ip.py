"""The modified inverse power method on SciPy, for a G-set file with unit weights.

Prints: seconds, threshold ratio, final ratio, steps.
"""

import sys
import time

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.linalg import eigsh

with open(sys.argv[1]) as file:
    n, m = map(int, file.readline().split())
    u, v = (np.loadtxt(file, dtype=int)[:, :2] - 1).T


def at_vertices(at_u, at_v):
    return np.bincount(u, at_u, n) + np.bincount(v, at_v, n)


def quotient(x):
    plus = np.abs(x[u] + x[v]).sum()
    return plus / (plus + np.abs(x[u] - x[v]).sum())


def threshold_cut():
    scale = at_vertices(np.ones(m), np.ones(m)) ** -0.5
    half = sparse.coo_matrix((scale[u] * scale[v], (u, v)), (n, n))
    x = scale * eigsh((half + half.T).tocsr(), k=1, which="SA", tol=1e-9)[1][:, 0]
    rank = np.argsort(np.argsort(-np.abs(x)))
    first, last = np.minimum(rank[u], rank[v]), np.maximum(rank[u], rank[v])
    touched = np.cumsum(np.bincount(first, minlength=n))
    plus = touched + np.cumsum(np.bincount(last, np.sign(x[u] * x[v]), n))
    return np.sign(x) * (rank <= np.argmin(plus / touched))


def subgradient(x, draw):
    z = np.sign(x[u] - x[v])
    p, q = at_vertices(z, -z), at_vertices(z == 0, z == 0)
    key = p + q * np.where(x == 0, np.sign(p), -x) + draw
    z = np.where(z == 0, np.sign(key[u] - key[v]), z)
    return at_vertices(z, -z)


started = time.perf_counter()
x = threshold_cut()
trace = [quotient(x)]
draws = np.random.default_rng(2026).random((2, n)) / 2

# Of primal and dual, by simplex and by interior point, the dual by interior point is the fastest here by a factor of
# three or more.
ends = sparse.coo_matrix((np.ones(2 * m), (np.r_[u, v], np.tile(np.arange(m), 2))), (n, m))
rows = sparse.hstack([ends, sparse.identity(n), -sparse.identity(n)]).tocsc()
while True:
    lam = trace[-1]
    bounds = np.r_[np.tile([lam - 1, 1 - lam], (m, 1)), np.tile([0, np.inf], (2 * n, 1))]
    costs = np.r_[np.zeros(m), np.ones(2 * n)]
    right_side = lam * subgradient(x, draws[len(trace) % 2])
    step = linprog(costs, A_eq=rows, b_eq=right_side, bounds=bounds, method="highs-ipm")
    if step.fun < 1e-7:
        break
    x = np.round(step.eqlin.marginals)
    trace.append(quotient(x))
print(time.perf_counter() - started, 1 - trace[0], 1 - trace[-1], len(trace) - 1)
