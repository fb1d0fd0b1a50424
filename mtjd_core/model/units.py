"""The planner's currency and unit of quantity. They label figures, and convert nothing."""

from dataclasses import dataclass

from mtjd_core.model.errors import InputError

_LONGEST = 20


@dataclass(frozen=True)
class Units:
    """Either may be empty. Both are the user's own text, so escape what these methods return where it is markup."""

    currency: str = ""
    unit: str = ""

    def __post_init__(self) -> None:
        for name, example in (("currency", '"€" or "COP"'), ("unit", '"kg" or "cages"')):
            text = getattr(self, name)
            if not isinstance(text, str) or len(text) > _LONGEST or not text.replace("\xa0", " ").isprintable():
                raise InputError(
                    f"{name} must be text of up to {_LONGEST} characters, such as {example}, not {text!r}."
                )

    def money(self, amount: float, decimals: int = 2) -> str:
        """A symbol stands before the figure, and a code or a word after it."""
        rounded, currency = round(amount, decimals), self.currency.strip()
        sign, digits = "-" * (rounded < 0), f"{abs(rounded):,.{decimals}f}"
        is_symbol = currency and not currency[-1].isalnum() and currency[-1] != "."
        return f"{sign}{currency}{digits}" if is_symbol else f"{sign}{digits} {currency}".rstrip()

    def quantity(self, number: str) -> str:
        return f"{number} {self.unit.strip()}".rstrip()

    def money_label(self, label: str) -> str:
        """For a column, an axis or an input."""
        return f"{label} ({self.currency.strip()})" if self.currency.strip() else label

    def quantity_label(self, label: str) -> str:
        return f"{label} ({self.unit.strip()})" if self.unit.strip() else label
