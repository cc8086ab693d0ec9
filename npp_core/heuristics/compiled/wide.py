"""Teaches Numba a signed integer of 128 bits, which LLVM has and Numba does not.

A kernel that is handed these in place of 64-bit words compiles a second time, from the same source.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import (
    NativeValue,
    box,
    intrinsic,
    lower_builtin,
    lower_cast,
    models,
    register_model,
    type_callable,
    typeof_impl,
    unbox,
)

HALVES = np.dtype([("low", np.uint64), ("high", np.int64)])  # As a little-endian processor has it.
WORD, DOUBLE_WORD = ir.IntType(64), ir.IntType(128)


class WideType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("int128")

    def can_convert_from(self, context: Any, other: Any) -> Any:
        from numba.core.typeconv import Conversion

        return Conversion.safe if isinstance(other, types.Integer | types.Boolean) else None

    def unify(self, context: Any, other: Any) -> Any:
        """A variable that is sometimes wide is always wide, unless it is sometimes a float."""
        if isinstance(other, types.Float):
            return types.float64
        return self if isinstance(other, types.Integer | types.Boolean | WideType) else None


int128 = WideType()


class Wide(int):
    """An integer that a kernel takes as wide."""

    @property
    def low(self) -> int:
        return self & (2**64 - 1)

    @property
    def high(self) -> int:
        return self >> 64

    @staticmethod
    def of_halves(low: int, high: int) -> "Wide":
        return Wide(high << 64 | low)


class WideArray(np.ndarray[Any, Any]):
    """A contiguous array of `HALVES`, which a kernel takes as an array of wide integers."""

    __numba_array_subtype_dispatch__ = True


@typeof_impl.register(Wide)
def _type_of_number(number: Wide, context: Any) -> Any:
    return int128


@typeof_impl.register(WideArray)
def _type_of_array(array: WideArray, context: Any) -> Any:
    return types.Array(int128, array.ndim, "C", aligned=False)


@register_model(WideType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: WideType) -> None:
        super().__init__(manager, kind, DOUBLE_WORD)


@unbox(WideType)
def _from_python(kind: WideType, number: Any, context: Any) -> Any:
    halves = []
    for name, word in (("low", types.uint64), ("high", types.int64)):
        half = context.pyapi.object_getattr_string(number, name)
        halves.append(context.unbox(word, half).value)
        context.pyapi.decref(half)
    return NativeValue(_joined(context.builder, *halves))


@box(WideType)
def _to_python(kind: WideType, number: Any, context: Any) -> Any:
    api, builder = context.pyapi, context.builder
    low = api.long_from_ulonglong(builder.trunc(number, WORD))
    high = api.long_from_longlong(builder.trunc(builder.lshr(number, DOUBLE_WORD(64)), WORD))
    join = api.unserialize(api.serialize_object(Wide.of_halves))
    joined = api.call_function_objargs(join, (low, high))
    for used in (low, high, join):
        api.decref(used)
    return joined


def _joined(builder: Any, low: Any, high: Any) -> Any:
    shifted = builder.shl(builder.zext(high, DOUBLE_WORD), DOUBLE_WORD(64))
    return builder.or_(shifted, builder.zext(low, DOUBLE_WORD))


@intrinsic
def from_halves(typing: Any, low: Any, high: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _joined(builder, *arguments)

    return int128(types.uint64, types.uint64), generate


@lower_cast(types.Boolean, WideType)
@lower_cast(types.Integer, WideType)
@lower_cast(types.IntegerLiteral, WideType)
def _widened(context: Any, builder: Any, source: Any, target: Any, number: Any) -> Any:
    return (builder.sext if getattr(source, "signed", False) else builder.zext)(number, DOUBLE_WORD)


@lower_cast(WideType, types.Float)
def _nearest_float(context: Any, builder: Any, source: Any, target: Any, number: Any) -> Any:
    """Round as Python does. LLVM's own conversion calls a library that may not be there."""
    size, real = _magnitude(builder, number), ir.DoubleType()
    high = builder.trunc(builder.lshr(size, DOUBLE_WORD(64)), WORD)
    shift = builder.sub(WORD(64), builder.ctlz(high, ir.IntType(1)(0)))
    top = builder.lshr(size, places := builder.zext(shift, DOUBLE_WORD))
    # Any bit that is shifted out must still break a tie.
    lost = builder.icmp_unsigned("!=", builder.shl(top, places), size)
    kept = builder.or_(builder.trunc(top, WORD), builder.zext(lost, WORD))
    scale = builder.shl(WORD(1), shift)
    nearest = builder.fmul(builder.uitofp(kept, real), builder.uitofp(scale, real))
    return builder.select(_is_negative(builder, number), builder.fneg(nearest), nearest)


def _is_negative(builder: Any, number: Any) -> Any:
    return builder.icmp_signed("<", number, DOUBLE_WORD(0))


def _magnitude(builder: Any, number: Any) -> Any:
    return builder.select(_is_negative(builder, number), builder.neg(number), number)


def _define(
    function: Callable[..., Any], emit: Callable[..., Any] | None, returns: Any = None
) -> None:
    """Let `function` take wide integers. With a float beside one, or no `emit`, it takes floats."""

    def common_type(given: tuple[Any, ...]) -> Any:
        unified = [int128.unify(None, each) for each in given]
        if int128 not in given or None in unified:
            return None
        return int128 if emit and types.float64 not in unified else types.float64

    def result_type(first: Any, second: Any = None) -> Any:
        common = common_type((first,) if second is None else (first, second))
        return common and (returns or common)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        common = common_type(signature.args)
        pairs = zip(arguments, signature.args, strict=True)
        operands = [context.cast(builder, value, kind, common) for value, kind in pairs]
        if emit and common == int128:
            return emit(builder, *operands)
        on_floats = signature.return_type(*[common] * len(operands))
        return context.get_function(function, on_floats)(builder, operands)

    type_callable(function)(lambda context: result_type)
    lower_builtin(function, WideType)(generate)
    for other in (WideType, types.Number, types.Boolean):
        for pair in {(WideType, other), (other, WideType)}:
            lower_builtin(function, *pair)(generate)


def _compare(sign: str) -> Callable[..., Any]:
    return lambda builder, first, second: builder.icmp_signed(sign, first, second)


def _choose(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.icmp_signed(sign, a, b), a, b)


for _name in ("add", "sub", "mul", "truediv"):
    for _prefix in ("", "i"):
        _define(getattr(operator, _prefix + _name), getattr(ir.IRBuilder, _name, None))
for _name, _sign in {"lt": "<", "le": "<=", "eq": "==", "ne": "!=", "ge": ">=", "gt": ">"}.items():
    _define(getattr(operator, _name), _compare(_sign), types.boolean)
_define(operator.neg, ir.IRBuilder.neg)
_define(abs, _magnitude)
_define(min, _choose("<"))
_define(max, _choose(">"))
