"""From bytes to letters: by the user's word, by the file's own mark, or by a stated guess."""

import codecs
import re
from contextlib import suppress

from tourkit import InputError
from tourkit.plugin import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w-]+)""")
_SAMPLE = 2**16


def decoded(content: bytes, source: Source) -> str:
    encoding = source.encoding or _marked(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        first = error.start
    except (LookupError, TypeError, ValueError):
        raise InputError(f"unknown encoding {encoding}; try cp1251 or gbk", source.name) from None
    if source.encoding or not encoding.startswith("utf-8"):
        line = content.count(b"\n", 0, first) + 1
        cause = f"the text is not {encoding}: it is damaged, or needs another --encoding"
        raise InputError(cause, source.name, line)
    return _guessed(content, first, source)


def is_binary(content: bytes) -> bool:
    """Whether the start has more NULs than a damaged text would, and is no UTF-16 or UTF-32."""
    stray = content[:4096].rstrip(b"\0").count(0)
    return stray > 3 and not _marked(content).startswith(("utf-16", "utf-32"))


def _marked(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark: every other byte of plain letters and digits is zero.
    even, odd = content[0:400:2], content[1:400:2]
    if 2 * odd.count(0) > len(odd) and 0 not in even:
        return "utf-16-le"
    if 2 * even.count(0) > len(even) and 0 not in odd:
        return "utf-16-be"
    if declared := _XML_DECLARATION.match(content[:200]):
        # A declaration that reads as ASCII cannot be right in claiming UTF-16.
        with suppress(LookupError, ValueError):
            if b"<?xml".decode(name := declared[1].decode()) == "<?xml":
                return codecs.lookup(name).name
    return "utf-8"


def _guessed(content: bytes, first: int, source: Source) -> str:
    """Western Windows is the likeliest code page, and digits are the same in all of them.

    A text that is mostly UTF-8 has only had a few such letters pasted into it.
    """
    sample = content[max(0, first - _SAMPLE) : first + _SAMPLE].decode(errors="replace")
    foreign, broken = len(sample) - len(sample.encode("ascii", "ignore")), sample.count("\ufffd")
    if foreign >= 2 * broken:
        text = content.decode(errors="surrogateescape")
        text = text.translate({0xDC00 + byte: _western(bytes([byte])) for byte in range(128, 256)})
    else:
        text = _western(content)
    start = max(content.rfind(b"\n", 0, first) + 1, first - 15)
    line, shown = content.count(b"\n", 0, first) + 1, content[start : first + 15].splitlines()[0]
    source.origin.doubts.append(
        f"line {line} is not UTF-8, and is read as Windows-1252: {_western(shown)!r}; "
        "if that looks wrong, name the code page with --encoding"
    )
    return text


def _western(content: bytes) -> str:
    return content.decode("cp1252", errors="replace")
