"""Pass a named tuple between kernels by its address.

numba passes a tuple of arrays by value, seven words for each array. For the search's state that is hundreds
of arguments a call, which is slow to run and slower to compile.
"""

from typing import Any, TypeVar

from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
)

from mtjd_core.solver.kernels.runtime.views import View, make_view

Value = TypeVar("Value")


def by_reference(value: Value) -> Value:
    """The same named tuple, with its arrays as views, valid until the calling kernel returns."""
    return value


class _Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(name=f"Reference({target})")

    @property
    def key(self) -> Any:
        return self.target

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        # Symbol names would otherwise spell out every record's fields.
        return self.target.instance_class.__name__, ()


@register_model(_Reference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: _Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.target).get_value_type().as_pointer())


@infer_getattr
class _ReferenceFields(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        if name not in reference.target.fields:
            return None
        field = reference.target[reference.target.fields.index(name)]
        if isinstance(field, types.Array):
            return View(field.dtype, field.ndim) if field.layout == "C" else None
        return _Reference(field) if isinstance(field, types.BaseNamedTuple) else field


@lower_getattr_generic(_Reference)
def _read_field(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    index = reference.target.fields.index(name)
    address = cgutils.gep_inbounds(builder, pointer, 0, index)
    field = reference.target[index]
    if isinstance(field, types.BaseNamedTuple):
        return address
    if not isinstance(field, types.Array):
        return builder.load(address)
    data, shape = (context.data_model_manager[field].get_field_position(part) for part in ("data", "shape"))
    parts = [(data,), (shape, 0), (shape, field.ndim - 1)]
    values = [builder.load(cgutils.gep_inbounds(builder, address, 0, *part)) for part in parts]
    return make_view(context, builder, View(field.dtype, field.ndim), *values)


@type_callable(by_reference)
def _type_by_reference(context: Any) -> Any:
    return lambda value: _Reference(value)


@lower_builtin(by_reference, types.BaseNamedTuple)
def _take_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return cgutils.alloca_once_value(builder, arguments[0])
