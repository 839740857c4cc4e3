"""The text of a file, whatever its encoding."""

import codecs
import re
import unicodedata

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")
_CODE_FENCE = re.compile(r"\s*```\w*(?=[\r\n])")


def decode(content: bytes) -> tuple[str, bool]:
    """The text, and whether its code page had to be assumed. Raises UnicodeDecodeError."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8")
    start = content[:2000]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text, guessed = content.decode(encoding), False
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise
        # Byte by byte, since a file joined from several may hold both encodings.
        text, guessed = _NOT_UTF8.sub(_as_windows_text, content.decode("utf-8", "surrogateescape")), True
    # Files joined end to end keep their byte-order marks, and DOS tools add an end-of-file mark.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if fence := _CODE_FENCE.match(text):  # copied from a chat or a README
        text = text[fence.end() :].rstrip().removesuffix("```")
    return composed(text), guessed


def composed(text: str) -> str:
    """macOS may store ñ as n and a tilde, which would make another name."""
    return unicodedata.normalize("NFC", text)


def code_page_warnings(names: list[str]) -> list[str]:
    """For a file whose code page was assumed."""
    if not (accented := [name for name in names if not name.isascii()]):
        return []
    return [
        f"The file is not UTF-8, so it was read as Windows-1252. If names such as {accented[0]} "
        "look wrong, save it as UTF-8."
    ]


def _as_windows_text(escaped: re.Match[str]) -> str:
    return escaped[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")
