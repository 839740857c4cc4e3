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
# The five bytes that Windows-1252 lacks stay distinct, or two names in another code page could become one.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}
_CODE_FENCE = re.compile(r"\s*```\w*(?=[\r\n])")


def decode(content: bytes, code_page: str | None = None) -> tuple[str, bool]:
    """The text, and whether its code page had to be assumed. Raises UnicodeDecodeError.

    `code_page` is for a file that is not Unicode.
    """
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8")
    start = content[:2000]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text, guessed = content.decode(encoding), False
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise
        text, guessed = content.decode(code_page) if code_page else _as_western(content), not code_page
    # Files joined end to end keep their byte-order marks, and DOS tools add an end-of-file mark.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if fence := _CODE_FENCE.match(text):  # copied from a chat or a README
        text = text[fence.end() :].rstrip().removesuffix("```")
    return composed(text), guessed


def composed(text: str) -> str:
    """macOS may store ñ as n and a tilde, which would make another name."""
    return unicodedata.normalize("NFC", text)


def code_page_warnings(names: list[str], cure: str = "save it as UTF-8") -> list[str]:
    """For a file whose code page was assumed."""
    if not (accented := [name for name in names if not name.isascii()]):
        return []
    return [
        f"The file is not UTF-8, so it was read as Windows-1252. If names such as {accented[0]} "
        f"look wrong, {cure}."
    ]


def _as_western(content: bytes) -> str:
    """Byte by byte, since a file joined from several may hold both UTF-8 and Windows-1252."""
    return _NOT_UTF8.sub(lambda run: run[0].translate(_WESTERN), content.decode("utf-8", "surrogateescape"))
