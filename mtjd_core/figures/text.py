"""Users' text, made to show as typed wherever something would otherwise read it as markup."""

import html
import re

_ZERO_WIDTH_SPACE = "\u200b"


def for_plotly(text: str) -> str:
    return html.escape(text, quote=False)


def for_deck(text: str) -> str:
    """deck.gl runs a string that begins with @@ as an expression. Its tooltips escape HTML themselves."""
    return _ZERO_WIDTH_SPACE + text if text.startswith("@@") else text


def for_markdown(text: str) -> str:
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text).replace("\n", "  \n")
    # Emoji codes, arrows and bare links are found after escapes are undone, so break them invisibly.
    return re.sub(r"\\:(?=[^\d\s])|\\@|www(?=\\\.)|\\[-<>](?=\\[->=])", rf"\g<0>{_ZERO_WIDTH_SPACE}", escaped)
