"""Prints the seconds that scikit-image's denoise_tv_chambolle takes to reach an objective, and the objective.

The file holds a square image of big-endian doubles. The iterations double until a run reaches the goal,
and that run's time is cut to where the error, as a power of the iterations, crossed it.
"""
import sys
import time

import numpy
import skimage
from skimage.restoration import denoise_tv_chambolle

if len(sys.argv) == 1:
    print("scikit-image", skimage.__version__)
    sys.exit()

weight, bound, goal, limit = (float(word) for word in sys.argv[2:])
noisy = numpy.fromfile(sys.argv[1], ">f8").astype(float)
noisy = noisy.reshape(2 * [round(noisy.size ** 0.5)])
iterations, before = 50, None
while True:
    start = time.perf_counter()
    x = denoise_tv_chambolle(noisy, weight=weight, eps=0, max_num_iter=iterations)
    seconds = time.perf_counter() - start
    down, right = (numpy.diff(x, axis=axis, append=x.take([-1], axis)) for axis in (0, 1))
    objective = ((x - noisy) ** 2).sum() / 2 + weight * numpy.hypot(down, right).sum()
    if objective <= goal or 2 * seconds > limit:
        break
    iterations, before = 2 * iterations, objective
if objective <= goal and before is not None:
    seconds /= 2 ** (numpy.log((goal - bound) / (objective - bound)) / numpy.log((before - bound) / (objective - bound)))
print(seconds, objective)
