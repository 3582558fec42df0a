"""Solves a sum of terms with Clarabel or SCS, and prints the solver's own seconds and the objective.

The file holds big-endian doubles: the number of variables and of terms, and then for each term its kind,
weight, size, rows and nonzeros, its entries as (row, column, value), and two vectors of its rows.
"""
import sys
import warnings

import clarabel
import cvxpy
import numpy
import scipy.sparse
import scs

if len(sys.argv) == 1:
    print("Clarabel", clarabel.__version__, "and SCS", scs.__version__)
    sys.exit()

path, solver, limit = sys.argv[1], sys.argv[2], float(sys.argv[3])
numbers = numpy.fromfile(path, ">f8").astype(float)
cursor = 0


def take(count):
    global cursor
    cursor += int(count)
    return numbers[cursor - int(count):cursor]


variables, terms = take(2)
x = cvxpy.Variable(int(variables))
objective, constraints = 0, []
for _ in range(int(terms)):
    kind, weight, size, rows, nonzeros = take(5)
    i, j, values = take(3 * nonzeros).reshape(-1, 3).T
    image = scipy.sparse.csr_matrix((values, (i.astype(int), j.astype(int))), (int(rows), x.size)) @ x
    first, second = take(rows), take(rows)
    kind = ["linear", "squared", "l1", "l2", "linf", "largest", "entropy", "ball", "box"][int(kind)]
    if kind == "box":
        fixed = first == second
        for chosen, condition in ((fixed, lambda k: image[k] == first[k]),
                                  (~fixed & numpy.isfinite(first), lambda k: image[k] >= first[k]),
                                  (~fixed & numpy.isfinite(second), lambda k: image[k] <= second[k])):
            if chosen.any():
                constraints.append(condition(slice(None) if chosen.all() else numpy.flatnonzero(chosen)))
    elif kind == "ball":
        constraints.append(cvxpy.norm(image - first) <= weight)
    else:
        objective += weight * {
            "linear": cvxpy.sum,
            "squared": lambda r: cvxpy.sum_squares(r) / 2,
            "l1": cvxpy.norm1,
            "l2": lambda r: cvxpy.sum(cvxpy.norm(cvxpy.reshape(r, (r.size // int(size), int(size)), order="C"), axis=1)),
            "linf": cvxpy.norm_inf,
            "largest": lambda r: cvxpy.sum_largest(r, int(size)),
            "entropy": lambda r: -cvxpy.sum(cvxpy.entr(r)),
        }[kind](image - first)

warnings.simplefilter("ignore")
problem = cvxpy.Problem(cvxpy.Minimize(objective), constraints)
settings = dict(time_limit=limit) if solver == "CLARABEL" else dict(time_limit_secs=limit, eps_abs=1e-6, eps_rel=1e-6)
try:
    problem.solve(solver=solver, **settings)
except cvxpy.SolverError:
    pass
if problem.status == cvxpy.OPTIMAL or problem.status == cvxpy.OPTIMAL_INACCURATE:
    print(problem.solver_stats.solve_time + (problem.solver_stats.setup_time or 0), problem.solution.opt_val)
else:
    print(limit, "NaN")
