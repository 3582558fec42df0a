"""Writes the files of this folder with NumPy, SciPy and nibabel, for ForeignArraysTest."""

import os

import nibabel as nib
import numpy as np
import scipy.io
import scipy.sparse
from nibabel.eulerangles import euler2mat

os.chdir(os.path.dirname(os.path.abspath(__file__)))

# Two images of 2 x 3 x 4 that count from 0, last axis fastest. The mask keeps every fifth cell.
ROWS = np.arange(48).reshape(2, 2, 3, 4)
VOLUMES = np.moveaxis(ROWS, 0, -1)
MASK = (ROWS[0] % 5 == 1).astype("u1")
# Oblique and left-handed, so that every part of a qform counts.
AFFINE = nib.affines.from_matvec(euler2mat(0.3, -0.2, 0.5) * [2, 3, -4], [10, -20, 30])


def npy(name, array, version=None):
    with open(name + ".npy", "wb") as file:
        np.lib.format.write_array(file, array, version)


def nifti(name, array, kind=nib.Nifti1Image, order="<", affine=AFFINE, sform=True, edit=None):
    image = kind(array, None, kind.header_class(endianness=order), dtype=array.dtype)
    image.set_qform(affine, "scanner")
    image.set_sform(affine if sform else None, "mni" if sform else 0)
    image.header.set_xyzt_units("mm", "sec")
    if edit:
        edit(image.header)
    image.to_filename(name)


npy("f8", ROWS.astype("<f8"))
npy("f4-big-fortran", np.asfortranarray(ROWS.astype(">f4")))
npy("f2-version2", ROWS.astype("<f2"), (2, 0))
npy("i8-version3", ROWS.astype("<i8"), (3, 0))
npy("u2-flat", ROWS.astype(">u2").reshape(2, -1))
npy("mask", np.asfortranarray(MASK.astype(bool)))
npy("halves", np.array([2.0**-24, -0.333251953125, 65504, np.nan], ">f2"))
npy("extremes", np.array([2**64 - 2048, 1], "u8"))
npy("complex", np.ones((1, 1), complex))
npy("words", np.array([["a"]]))
npy("record", np.zeros(1, [("a", "f8")]))
np.savez("archive", np.ones(1))

note = nib.nifti1.Nifti1Extension("comment", b"a note between the header and the data")
nifti("f4.nii.gz", VOLUMES.astype("f4"))
nifti("i2-big-scaled.nii", (2 * VOLUMES - 20).astype("i2"), order=">",
      edit=lambda header: header.set_slope_inter(0.5, 10))
nifti("u1-extension.nii", VOLUMES.astype("u1"), edit=lambda header: header.extensions.append(note))
nifti("f8-version2-big.nii", VOLUMES.astype("f8"), nib.Nifti2Image, ">")
nifti("i4-qform.nii", VOLUMES.astype("i4"), sform=False)
nifti("mirrored-qform.nii", VOLUMES.astype("u1"), affine=AFFINE * [-1, 1, 1, 1], sform=False)
nifti("mask.nii", MASK)
nifti("complex.nii", np.ones((1, 1, 1), "c8"))
nifti("pair.hdr", MASK, nib.Nifti1Pair)
os.remove("pair.img")

SYMMETRIC = np.array([[1, 2], [2, 0]])
scipy.io.mmwrite("dense.mtx", SYMMETRIC.astype(float))
scipy.io.mmwrite("unsigned.mtx", scipy.sparse.coo_matrix(SYMMETRIC.astype("u4")))
