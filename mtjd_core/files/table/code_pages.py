"""Guessing the code page of text that is not Unicode."""

import re
from collections.abc import Sequence
from contextlib import suppress

_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257")
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "gb18030": "Simplified Chinese",
    "big5hkscs": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp850": "Western European (DOS)",
    "mac-roman": "Western European (Mac)",
}
# Three accented letters in a row, or a sign inside a word, are not Western European text.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|[À-ÿ]{3}|[\ufffd³¹¼-¾¥¯±¤¦¨¬¸ƒ†‡ˆ‰˜]|[a-z][‚„ŽŸ¿£]|[‚„£][a-z]")
# What the commonest letters of Czech, Turkish and Baltic names look like in cp1252, where they are rare.
_SELDOM_WESTERN = re.compile("[ðÐþÞýÝšŠžŽõûìø]")
_ENOUGH_BYTES = 150  # to tell one Latin code page from another


def guess_code_page(sample: bytes) -> str:
    """From cells that are not ASCII. Detection is unsure on a few names, so cp1252 stands unless it reads badly."""
    western = sample.decode("cp1252", "replace")
    if not _NOT_WESTERN.search(western):
        is_doubtful = len(sample) >= _ENOUGH_BYTES and len(set(_SELDOM_WESTERN.findall(western))) > 1
        return _detected(sample, _LATIN) if is_doubtful else "cp1252"
    guess = _detected(sample, list(CODE_PAGES))
    is_mistaken = (guess == "cp949" and _is_chinese(sample)) or (guess == "big5hkscs" and is_all_hanzi(sample))
    return "gb18030" if is_mistaken else guess


def is_all_hanzi(sample: bytes) -> bool:
    """Whether all that is not ASCII reads as the usual characters of simplified Chinese, which is seldom chance."""
    foreign = re.sub(r"[\x00-\x7f]", "", sample.decode("gb2312", "replace"))
    return re.fullmatch("[\u4e00-\u9fff]{4,}", foreign) is not None


def _detected(sample: bytes, candidates: Sequence[str]) -> str:
    import chardet

    found = chardet.detect(sample, include_encodings=candidates, compat_names=False)["encoding"]
    return found if found and found in candidates else "cp1252"


def _is_chinese(sample: bytes) -> bool:
    """The two share their bytes. Read as Korean, Chinese is strewn with the hanja that Korean names hardly use."""
    with suppress(UnicodeDecodeError):
        sample.decode("gbk")
        as_korean = sample.decode("cp949", "replace")
        return 9 * len(re.findall("[\u4e00-\u9fff\uf900-\ufaff\ufffd]", as_korean)) > len(
            re.findall("[가-힣]", as_korean)
        )
    return False
