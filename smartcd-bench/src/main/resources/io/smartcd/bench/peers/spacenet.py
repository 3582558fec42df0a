"""Runs the solver of nilearn's SpaceNet until its objective reaches a goal, and prints the seconds and the objective.

The file holds big-endian doubles: the targets, and then the images by cells. The images fill a cube.
"""
import sys
import time

import nilearn
import numpy
from nilearn.decoding.space_net_solvers import tvl1_solver

if len(sys.argv) == 1:
    print("nilearn", nilearn.__version__)
    sys.exit()

rows, weight, ratio, goal, limit = (float(word) for word in sys.argv[2:])
numbers = numpy.fromfile(sys.argv[1], ">f8").astype(float).reshape(-1, int(rows))
targets, images = numbers[0] - numbers[0].mean(), numpy.ascontiguousarray(numbers[1:].T)
images -= images.mean(axis=0)
side = round(images.shape[1] ** (1 / 3))
least = numpy.inf


def stops(state):
    global least
    least = min(least, state["old_energy"])
    return least <= goal or time.perf_counter() - start > limit


start = time.perf_counter()
tvl1_solver(images, targets, weight, ratio, numpy.ones((side,) * 3, bool), loss="mse",
            max_iter=10 ** 9, tol=0, callback=stops)
print(time.perf_counter() - start, least)
