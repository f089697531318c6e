"""SIMD vectors for Numba kernels.

Factors have few columns, too few for LLVM to vectorise a loop over them by itself. With this type a kernel keeps
them in SIMD registers; LLVM splits a vector on processors with narrower ones. No index is checked.
"""

from functools import cache
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

Width = tuple[tuple[int, ...], ...]

CACHE_LINE = 64

_UNIT = 4
_AHEAD = 512  # entries


@cache
def width_of(elements: int, stride: int = 0) -> Width:
    """Encode multiples of 4 as the lengths of tuples, which Numba compiles in as constants.

    A `stride` promises that every matrix which such a vector loads or stores has so many columns.
    """
    return ((0,) * (stride // _UNIT),) * (elements // _UNIT)


class _Vector(types.Type):
    def __init__(self, element: Any, count: int, stride: int) -> None:
        self.element = element
        self.count = count
        self.stride = stride
        self.vector = ir.VectorType(ir.DoubleType() if element == types.float64 else ir.FloatType(), count)
        super().__init__(name=f"Vector({element}, {count}, {stride})")

    def __reduce__(self) -> Any:
        return _Vector, (self.element, self.count, self.stride)


class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Vector) -> None:
        super().__init__(manager, kind, kind.vector)


register_model(_Vector)(_VectorModel)


def _address(context: Any, builder: Any, signature: Any, args: Any, pointee: Any, stride: int = 0) -> Any:
    """Point to array[row, column]. A one-dimensional array counts as a matrix of one column."""
    array = context.make_array(signature.args[0])(context, builder, args[0])
    row, column = (context.cast(builder, args[i], signature.args[i], types.intp) for i in (1, 2))
    if signature.args[0].ndim == 2:
        row = builder.mul(row, row.type(stride) if stride else builder.extract_value(array.shape, 1))
    return builder.bitcast(builder.gep(array.data, [builder.add(row, column)]), pointee.as_pointer())


@intrinsic
def zeros(_: Any, array: Any, width: Any) -> Any:
    """Return a vector of zeros in the array's precision."""
    kind = _Vector(array.dtype, _UNIT * len(width), _UNIT * len(width[0]))
    return kind(array, width), lambda *_: ir.Constant(kind.vector, None)


@intrinsic
def length(_: Any, like: Any) -> Any:
    return types.intp(like), lambda context, *_: context.get_constant(types.intp, like.count)


@intrinsic
def stride(_: Any, like: Any) -> Any:
    """Return the stride that the vector's width promised, or 0."""
    return types.intp(like), lambda context, *_: context.get_constant(types.intp, like.stride)


@intrinsic
def load(_: Any, array: Any, row: Any, column: Any, like: Any) -> Any:
    """Read array[row, column:] of a C-ordered matrix, as a vector of the type of `like`. Integers are converted."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        stored = ir.VectorType(context.get_value_type(array.dtype), like.count)
        vector = builder.load(_address(context, builder, signature, args, stored, like.stride), align=1, typ=stored)
        return vector if array.dtype == like.element else builder.sitofp(vector, like.vector)

    fits = array.dtype == like.element or isinstance(array.dtype, types.Integer)
    return (like(array, row, column, like), emit) if fits and array.layout == "C" else None


@intrinsic
def store(_: Any, array: Any, row: Any, column: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[3], _address(context, builder, signature, args, value.vector, value.stride), align=1)
        return context.get_dummy_value()

    fits = array.dtype == value.element and array.layout == "C"
    return (types.none(array, row, column, value), emit) if fits else None


def _emit_prefetch(context: Any, builder: Any, address: Any, cache_level: int) -> Any:
    word = ir.IntType(32)
    address = builder.bitcast(address, ir.IntType(8).as_pointer())
    kind = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
    function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(function, [address, word(0), word(4 - cache_level), word(1)])  # for reading, as data
    return context.get_dummy_value()


@intrinsic
def prefetch(_: Any, array: Any, row: Any, column: Any) -> Any:
    """Ask for array[row, column] to be brought into the cache. An index past the end does no harm."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _emit_prefetch(context, builder, _address(context, builder, signature, args, ir.IntType(8)), 2)

    return types.none(array, row, column), emit


@intrinsic
def prefetch_vector(_: Any, array: Any, row: Any, column: Any, like: Any) -> Any:
    """Prefetch all that `load` would read."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        first = _address(context, builder, signature, args, ir.IntType(8))
        for offset in range(0, like.count * array.dtype.bitwidth // 8, CACHE_LINE):
            _emit_prefetch(context, builder, builder.gep(first, [ir.IntType(32)(offset)]), 2)
        return context.get_dummy_value()

    return types.none(array, row, column, like), emit


@intrinsic
def read_ahead(_: Any, array: Any, index: Any) -> Any:
    """Prefetch for a loop that walks along a vector. Beside scattered reads, the processor's own falls behind."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        ahead = builder.add(context.cast(builder, args[1], index, types.intp), context.get_constant(types.intp, _AHEAD))
        return _emit_prefetch(context, builder, builder.gep(data, [ahead]), 1)

    return types.none(array, index), emit


@intrinsic
def multiply_add(_: Any, a: Any, b: Any, c: Any) -> Any:
    """Return a * b + c, where `a` is a vector or a number."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        factor = args[0]
        if a != b:
            number = context.cast(builder, args[0], a, b.element)
            factor = ir.Constant(b.vector, None)
            for place in range(b.count):
                factor = builder.insert_element(factor, number, ir.IntType(32)(place))
        return builder.fadd(builder.fmul(factor, args[1], flags=["contract"]), args[2], flags=["contract"])

    return b(a, b, c), emit


@intrinsic
def total(_: Any, value: Any) -> Any:
    """Return the sum of the elements."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        number = value.vector.element
        name = f"llvm.vector.reduce.fadd.v{value.count}f{value.element.bitwidth}"
        add = cgutils.get_or_insert_function(builder.module, ir.FunctionType(number, [number, value.vector]), name)
        return builder.call(add, [number(-0.0), args[0]], fastmath=["reassoc"])

    return value.element(value), emit


@intrinsic
def store_totals(_: Any, array: Any, row: Any, column: Any, values: Any) -> Any:
    """Write the totals of four vectors side by side, in under half the operations of four calls of `total`."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        def pick(a: Any, b: Any, places: Any) -> Any:
            return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(ir.IntType(32), len(places)), list(places)))

        def folded(vector: Any, count: int) -> Any:
            while (half := vector.type.count // 2) >= count:
                vector = builder.fadd(pick(vector, vector, range(half)), pick(vector, vector, range(half, 2 * half)))
            return vector

        def merged(x: Any, y: Any, *shuffles: tuple[int, ...]) -> Any:
            """Add two shuffles. Each acts within groups of four, and its places 4 to 7 mean those of `y`."""
            count = x.type.count
            places = ([group + p % 4 + p // 4 * count for group in range(0, count, 4) for p in s] for s in shuffles)
            return builder.fadd(*(pick(x, y, each) for each in places))

        # Merging the four before folding them spares most of the moves across a register, which are slow.
        in_a_line = 8 * CACHE_LINE // array.dtype.bitwidth
        a, b, c, d = (folded(builder.extract_value(args[3], i), in_a_line) for i in range(4))
        ab = merged(a, b, (0, 4, 2, 6), (1, 5, 3, 7))
        cd = merged(c, d, (0, 4, 2, 6), (1, 5, 3, 7))
        totals = folded(merged(ab, cd, (0, 1, 4, 5), (2, 3, 6, 7)), _UNIT)
        builder.store(totals, _address(context, builder, signature, args, totals.type), align=1)
        return context.get_dummy_value()

    fits = array.dtype == values.dtype.element and array.layout == "C"
    return (types.none(array, row, column, values), emit) if fits else None
