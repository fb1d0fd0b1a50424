"""Arrays as bare memory. numba's own check every index for being negative, which slows each step along a trip.

So in a kernel no index may be negative, and an array offers only indexing, `len` and `shape`.
With numba's NUMBA_BOUNDSCHECK=1, an index outside its array raises an IndexError.
"""

import operator
from typing import Any

from numba.core import cgutils, config, types
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global, signature
from numba.extending import infer_getattr, lower_builtin, lower_getattr, models, register_model


class View(types.Type):
    """Of a C-contiguous array with one or two dimensions."""

    def __init__(self, dtype: Any, ndim: int) -> None:
        self.dtype, self.ndim = dtype, ndim
        super().__init__(name=f"View({dtype}, {ndim})")

    @property
    def key(self) -> Any:
        return self.dtype, self.ndim

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return "View", self.key


@register_model(View)
class _ViewModel(models.StructModel):
    def __init__(self, manager: Any, view: View) -> None:
        members = [("data", types.CPointer(view.dtype)), ("rows", types.intp), ("columns", types.intp)]
        super().__init__(manager, view, members)


def make_view(context: Any, builder: Any, view: View, data: Any, rows: Any, columns: Any) -> Any:
    made = cgutils.create_struct_proxy(view)(context, builder)
    made.data, made.rows, made.columns = data, rows, columns
    return made._getvalue()


def _item_type(view: Any, index: Any) -> Any:
    if not isinstance(view, View):
        return None
    if isinstance(index, types.Integer):
        return view.dtype if view.ndim == 1 else View(view.dtype, 1)
    return view.dtype if view.ndim == 2 and isinstance(index, types.BaseTuple) and len(index) == 2 else None


@infer_global(operator.getitem)
class _GetItem(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        item = _item_type(*arguments)
        return None if item is None else signature(item, *arguments)


@infer_global(operator.setitem)
class _SetItem(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        item = _item_type(*arguments[:2])
        return None if item is None else signature(types.none, *arguments[:2], item)


@infer_global(len)
class _Length(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        return signature(types.intp, *arguments) if isinstance(arguments[0], View) else None


@infer_getattr
class _Shape(AttributeTemplate):
    key = View

    def resolve_shape(self, view: View) -> Any:
        return types.UniTuple(types.intp, view.ndim)


def _address(context: Any, builder: Any, called: Any, arguments: Any) -> Any:
    (view, index_type), (value, index) = called.args[:2], arguments[:2]
    is_pair = isinstance(index_type, types.BaseTuple)
    parts = zip(cgutils.unpack_tuple(builder, index), index_type, strict=True) if is_pair else [(index, index_type)]
    offset, *column = (context.cast(builder, part, its_type, types.intp) for part, its_type in parts)
    if config.BOUNDSCHECK:
        for axis, place in enumerate([offset, *column]):
            cgutils.do_boundscheck(context, builder, place, builder.extract_value(value, 1 + axis))
    if view.ndim == 2:
        offset = builder.mul(offset, builder.extract_value(value, 2))
    return builder.gep(builder.extract_value(value, 0), [builder.add(offset, *column) if column else offset])


@lower_builtin(operator.getitem, View, types.Any)
def _get_item(context: Any, builder: Any, called: Any, arguments: Any) -> Any:
    address = _address(context, builder, called, arguments)
    if isinstance(called.return_type, View):
        columns = builder.extract_value(arguments[0], 2)
        return make_view(context, builder, called.return_type, address, columns, columns)
    return context.unpack_value(builder, called.return_type, address)


@lower_builtin(operator.setitem, View, types.Any, types.Any)
def _set_item(context: Any, builder: Any, called: Any, arguments: Any) -> Any:
    address, item = _address(context, builder, called, arguments), called.args[2]
    if isinstance(item, types.Record):  # its value is its address, and a load would copy it byte by byte
        cgutils.raw_memcpy(builder, address, arguments[2], context.get_constant(types.intp, 1), item.size)
    else:
        context.pack_value(builder, item, arguments[2], address)
    return context.get_dummy_value()


@lower_builtin(len, View)
def _length(context: Any, builder: Any, called: Any, arguments: Any) -> Any:
    return builder.extract_value(arguments[0], 1)


@lower_getattr(View, "shape")
def _shape(context: Any, builder: Any, view: View, value: Any) -> Any:
    return cgutils.pack_array(builder, [builder.extract_value(value, 1 + axis) for axis in range(view.ndim)])
