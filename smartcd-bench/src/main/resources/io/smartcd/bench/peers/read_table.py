"""Reads a table into features with pandas, and prints the seconds and the sum of the features."""
import sys
import time

import pandas

if len(sys.argv) == 1:
    print("pandas", pandas.__version__)
    sys.exit()

start = time.perf_counter()
features = pandas.get_dummies(pandas.read_csv(sys.argv[1]))
seconds = time.perf_counter() - start
print(seconds, sum(float(features[name].sum()) for name in features.columns if name != "y"))
