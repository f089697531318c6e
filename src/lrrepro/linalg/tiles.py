"""Compiled products with a tall matrix of 16-bit integers. `PackedSensing` is their only caller.

The matrix is cut into tiles of TILE rows, each stored transposed: entry (k, q) is
tiles[k // TILE * columns + q, k % TILE]. One vector then serves TILE rows, and no sum runs across its elements.
"""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.simd import load, multiply_add, prefetch, store, width_of, zeros

TILE = 32
GROUP = 3  # columns of a factor whose sums stay in registers
_BAND = 20  # terms of a strided sum, whose tiles fit the cache
_FETCHED_AHEAD = 64  # rows of `tiles`
_WIDTH = width_of(TILE)
_EIGHT = width_of(8)


@njit(nogil=True)
def contract(tiles: Array, factor: Array, steps: tuple[int, int], out: Array, out_steps: tuple[int, int]) -> None:
    """With each row reshaped to a matrix, sum one of its indices against `factor`, and keep the other.

    `steps` are the strides of the kept and the summed index; `out_steps` those of the kept index and of the
    factor's column among the rows of `out`. The factor is padded to whole groups.
    """
    zero = zeros(out, _WIDTH)
    tile_count = out.shape[1] // TILE
    columns = len(tiles) // tile_count
    kept_count = columns // len(factor)
    rank = len(out) // kept_count
    # A strided sum goes in bands that fit the cache. Meanwhile the next band arrives in the order of memory.
    kept_step, summed_step = steps
    band = len(factor) if summed_step == 1 else _BAND
    lead = band if summed_step == 1 else band * kept_count
    sums = np.empty((kept_count * factor.shape[1], TILE), out.dtype)
    for tile in range(tile_count):
        for low in range(0, len(factor), band):
            weights = factor[low : low + band]
            for kept in range(kept_count):
                start = tile * columns + kept * kept_step + low * summed_step
                ahead = tile * columns + low * kept_count + kept * len(weights) + lead
                for c in range(0, rank, GROUP):
                    at = kept * factor.shape[1] + c
                    first = load(sums, at, 0, zero) if low else zero
                    second = load(sums, at + 1, 0, zero) if low else zero
                    third = load(sums, at + 2, 0, zero) if low else zero
                    for i in range(len(weights)):
                        prefetch(tiles, ahead + i, 0)
                        part = load(tiles, start + i * summed_step, 0, zero)
                        first = multiply_add(weights[i, np.uint64(c)], part, first)
                        second = multiply_add(weights[i, np.uint64(c + 1)], part, second)
                        third = multiply_add(weights[i, np.uint64(c + 2)], part, third)
                    store(sums, at, 0, first)
                    store(sums, at + 1, 0, second)
                    store(sums, at + 2, 0, third)
        for kept in range(kept_count):
            for c in range(rank):
                row = kept * out_steps[0] + c * out_steps[1]
                store(out, row, tile * TILE, load(sums, kept * factor.shape[1] + c, 0, zero))


@njit(nogil=True)
def times_columns(tiles: Array, indptr: Array, indices: Array, values: Array, out: Array) -> None:
    """Set out.T to the product of the matrix and another one, which is given in compressed columns."""
    zero = zeros(out, _WIDTH)
    tile_count = out.shape[1] // TILE
    columns = len(tiles) // tile_count
    for tile in range(tile_count):
        for c in range(len(out)):
            rows = indices[indptr[c] : indptr[c + 1]]
            weights = values[indptr[c] : indptr[c + 1]]
            result = zero
            for p in range(len(rows)):
                prefetch(tiles, tile * columns + rows[p] + _FETCHED_AHEAD, 0)
                result = multiply_add(weights[p], load(tiles, tile * columns + rows[p], 0, zero), result)
            store(out, c, tile * TILE, result)


@njit(nogil=True)
def transposed_times(tiles: Array, weights: Array, out: Array) -> None:
    """The row sums of `out`, which has 8 columns, grow by the matrix.T @ weights.ravel()."""
    zero = zeros(out, _EIGHT)
    for tile in range(len(weights)):
        for q in range(len(out)):
            prefetch(tiles, tile * len(out) + q + _FETCHED_AHEAD, 0)
            result = load(out, q, 0, zero)
            for k in range(0, TILE, 8):
                result = multiply_add(load(weights, tile, k, zero), load(tiles, tile * len(out) + q, k, zero), result)
            store(out, q, 0, result)
