"""Times scikit-learn's lasso path: lasso_path.py PROBLEM ANSWER SECONDS.

Both files hold big-endian doubles. PROBLEM has the numbers of rows, features and alphas, whether X
is dense, the alphas, their duality gaps, y, and then X: by columns if dense, else as triples of
row, column and value. ANSWER has the time taken, then w and b for each alpha.
With no arguments, it prints the versions in use.
"""

import os
import sys
import threading
import time

import numpy as np
import sklearn
from scipy import sparse
from sklearn.linear_model import enet_path
from threadpoolctl import threadpool_info

OUT_OF_TIME = 3


def read(file):
    numbers = np.fromfile(file, dtype=">f8").astype(np.float64)
    rows, features, count, dense = map(int, numbers[:4])
    alphas, gaps, y, entries = np.split(numbers[4:], np.cumsum([count, count, rows]))
    if dense:
        return entries.reshape((rows, features), order="F"), y, alphas, gaps
    i, j, values = entries.reshape(-1, 3).T
    x = sparse.csc_matrix((values, (i.astype(np.int32), j.astype(np.int32))), (rows, features))
    return x, y, alphas, gaps


def path(x, y, alphas, gaps):
    """Prepares the data once, as Lasso(precompute="auto") would, so that tol can vary for free."""
    rows, features = x.shape
    means = np.asarray(x.mean(axis=0)).ravel()
    centred = y - y.mean()
    if sparse.issparse(x):
        prepared = {"precompute": False, "X_offset": means, "X_scale": np.ones(features)}
    else:
        x = np.asfortranarray(x - means)
        prepared = {"precompute": False}
        if rows > features:
            prepared = {"precompute": np.ascontiguousarray(x.T @ x), "Xy": centred @ x}
    # It stops once rows * gap < tol * |y|^2.
    tolerances = gaps * rows / (centred @ centred)
    w = np.zeros(features)
    planes = np.empty((len(alphas), features + 1))
    for plane, alpha, tol in zip(planes, alphas, tolerances):
        _, found, _ = enet_path(x, centred, l1_ratio=1.0, alphas=[alpha], coef_init=w, tol=tol,
                                max_iter=10**9, check_input=False, **prepared)
        w = found[:, 0]
        plane[:-1] = w
    planes[:, -1] = y.mean() - planes[:, :-1] @ means
    return planes


def main(problem, answer, limit):
    x, y, alphas, gaps = read(problem)
    path(x, y, alphas[1:2], gaps[1:2])  # Pays for first calls, untimed.
    watchdog = threading.Timer(float(limit), os._exit, [OUT_OF_TIME])
    watchdog.daemon = True
    watchdog.start()
    start = time.perf_counter()
    planes = path(x, y, alphas, gaps)
    seconds = time.perf_counter() - start
    watchdog.cancel()
    np.append(seconds, planes).astype(">f8").tofile(answer)


def describe():
    names = {pool["internal_api"] for pool in threadpool_info() if pool["user_api"] == "blas"}
    blas = " and ".join(sorted(names)) or "no optimised BLAS, which slows it on dense data"
    print(f"scikit-learn {sklearn.__version__} with {blas}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        main(*sys.argv[1:])
    else:
        describe()
