#!/usr/bin/python3
"""Random graphs whose weights span twelve decades, beside answers found without the program.

Each direction of a link has its own weight, log-uniform. Needs NumPy and SciPy.
"""
import csv

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, bicgstab, splu

from common import PROGRAM, finish, scratch, show, timed

DECADES = 12


def random_graph(lps: int, degree: int, seed: int) -> sparse.csr_matrix:
    """A ring, so that it is connected, and links between random pairs."""
    random = np.random.default_rng(seed)
    ring = np.arange(lps)
    pairs = np.hstack([[ring, np.roll(ring, 1)], random.integers(lps, size=(2, lps * (degree - 2) // 2))])
    pairs = pairs[:, pairs[0] != pairs[1]]
    graph = sparse.csr_matrix((np.ones(2 * pairs.shape[1]), tuple(np.hstack([pairs, pairs[::-1]]))), shape=(lps, lps))
    graph.data = 10 ** (-DECADES * random.random(graph.nnz))
    return graph


def normalised(graph: sparse.csr_matrix) -> sparse.csr_matrix:
    return sparse.csr_matrix(sparse.diags(1 / graph.sum(axis=1).A1) @ graph)


def by_elimination(steps: sparse.csr_matrix) -> np.ndarray:
    """Grassmann, Taksar and Heyman's, which never subtracts, on the dense matrix."""
    rates = steps.toarray()
    for k in range(len(rates) - 1, 0, -1):
        rates[k, :k] += rates[k, k + 1:] @ rates[k + 1:, :k]
        rates[:k, k] += rates[:k, k + 1:] @ rates[k + 1:, k]
        rates[:k, k] /= rates[k, :k].sum()
    shares = np.ones(len(rates))
    for k in range(1, len(rates)):
        shares[k] = shares[:k] @ rates[:k, k]
    return shares / shares.sum()


def by_splitting(steps: sparse.csr_matrix) -> np.ndarray:
    """SuperLU sums over the likely steps, and BiCGSTAB balances the rest. This fails on sparser graphs."""
    identity = sparse.eye(steps.shape[0])
    likely = steps.multiply(steps > 0.3) - 1e-13 * identity  # a leak, so that no cycle is singular
    rest = (steps - likely).T.tocsr()
    visits = splu((identity - likely).T.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve
    imbalance = LinearOperator(steps.shape, lambda flow: flow - rest @ visits(flow))
    flow = np.ones(steps.shape[0])
    for _ in range(3):
        flow += bicgstab(imbalance, -(imbalance @ flow), atol=0, maxiter=500)[0]
    return visits(flow) / visits(flow).sum()


for lps, degree, reference in ((40_000, 8, by_splitting), (40_000, 16, by_splitting), (40_000, 4, None), (2_500, 4, by_elimination)):
    graph = random_graph(lps, degree, seed=1)
    edges = graph.tocoo()
    np.savetxt(scratch("edges"), np.column_stack([edges.row, edges.col, edges.data]), fmt="%d %d %.17g")
    run = timed(PROGRAM, scratch("edges"), "--csv")  # ends the script unless it converged
    show(f"{lps:,} LPs of degree {degree}, s", run.seconds)
    if reference:
        shares = np.array([float(row["share"]) for row in csv.DictReader(run.output.splitlines())])
        show("  largest relative error of an LP's share", abs(shares / reference(normalised(graph)) - 1).max(), high=1e-6)
finish()
