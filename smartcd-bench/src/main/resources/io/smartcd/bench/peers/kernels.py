"""Prints the best seconds of one of NumPy's kernels, given its name and sizes."""
import sys
import timeit

import numpy

if len(sys.argv) == 1:
    blas = numpy.show_config(mode="dicts")["Build Dependencies"]["blas"]
    print("NumPy", numpy.__version__, "with", blas["name"], blas.get("version", ""))
    sys.exit()

rows, columns = int(sys.argv[2]), int(sys.argv[3])
a = numpy.random.default_rng(0).random((rows, columns))
vectors, out = a[:4].copy(), numpy.empty_like(a)
kernel = {
    "gram": lambda: a.T @ a,
    "four-vectors": lambda: a @ vectors.T,
    "exp": lambda: numpy.exp(a, out),
    "log1p": lambda: numpy.log1p(a, out),
}[sys.argv[1]]
print(min(timeit.repeat(kernel, number=1, repeat=20)), 0)
