"""Prints plum_island.json: the risk model of the test of that name, by statsmodels, SciPy and NumPy alone.

    python plum_island.py FOLDER_OF_THE_MAPS
"""
import json
import sys

import numpy as np
import statsmodels
import statsmodels.api as sm
import tifffile
from scipy.ndimage import distance_transform_edt

HEIGHT_M, WIDTH_M = 99.95485327, 99.92125984
FILES = {"built": "distance_to_built_1985", "elevation": "elevation", "slope": "slope"}


def read(name):
    return tifffile.imread(f"{sys.argv[1]}/{name}.tif").astype(float)


def design(cover, cells):
    edge_m = distance_transform_edt(~np.isin(cover, [2, 3]), sampling=[HEIGHT_M, WIDTH_M])
    columns = [read(name) for name in FILES.values()] + [np.log1p(edge_m)]
    assert all((column[cells] != -9999).all() for column in columns)
    return sm.add_constant(np.column_stack([column[cells] for column in columns]))


first, middle, last = (read(f"landuse_{year}") for year in (1985, 1991, 1999))
lost, values = middle[first == 1] != 1, design(first, first == 1)
fit = sm.Logit(lost, values).fit(disp=False, tol=1e-12)
without = [sm.Logit(lost, np.delete(values, at, axis=1)).fit(disp=False) for at in range(1, values.shape[1])]

# As many cells are predicted lost as were lost, highest score first.
scores, lost_later = fit.predict(design(middle, middle == 1)), last[middle == 1] != 1
count = lost_later.sum()
hits, by_chance = lost_later[np.argsort(-scores)[:count]].sum(), count**2 / len(scores)
result = {
    "statsmodels": statsmodels.__version__,
    "cells": len(lost),
    "coefficient": fit.params.tolist(),
    "standard_error": fit.bse.tolist(),
    "deviance": [2 * (fit.llf - other.llf) for other in without],
    "mcfadden_r2": fit.prsquared,
    "figure_of_merit_fraction": hits / (2 * count - hits),
    "at_random_fraction": by_chance / (2 * count - by_chance),
}
print(json.dumps(result, indent=2))
