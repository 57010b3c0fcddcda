"""Reading a user's file, in whatever encoding it was saved, and writing one whole."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from marker.errors import InputError

MAX_FILE_BYTES = 50 * 1024 * 1024
TOO_LARGE = "is larger than the limit of 50 MB. Split it into smaller files."

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)

# The two-byte codes of each code page's everyday characters, and how its commonest surnames
# begin. The same bytes are often valid in several of these, and then the surnames decide.
_EAST_ASIAN = {
    "cp932": (range(0x8140, 0x9873), "佐鈴高田伊渡山中小加吉松井木林斎清森池橋石前藤"),
    "cp949": (range(0xB0A1, 0xC8FF), "김이박최정강조윤장임한오서신권황안송"),
    "gb18030": (range(0xB0A1, 0xD7FA), "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁"),
    "cp950": (range(0xA440, 0xC67F), "陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周"),
}


def read_bytes(path: Path) -> bytes:
    """The file's contents, if it exists and is within the size limit."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"cannot be read ({error.strerror}). Check the name and the folder.", path
        ) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(TOO_LARGE, path)
    return data


def encoding_of(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark, which may be empty, and the codec of what follows it."""
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return mark, codec
    head = data[:400]
    if head.count(0) * 4 > len(head):
        return b"", "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return b"", "utf-8"
    east_asian, has_surnames = _east_asian(data)
    if has_surnames:
        return b"", east_asian
    if _is_mostly_utf8(data):
        return b"", "utf-8"
    if _is_cyrillic(data):
        return b"", "cp1251"
    if east_asian:
        return b"", east_asian
    try:
        data.decode("cp1252")
    except UnicodeDecodeError:
        return b"", "latin-1"
    return b"", "cp1252"


def _is_mostly_utf8(data: bytes) -> bool:
    """One spoilt byte should cost one character, not every accent and symbol in the file."""
    sound = data.decode("utf-8", errors="ignore")
    spoilt = len(data) - len(sound.encode())
    beyond_ascii = len(sound) - len(sound.encode("ascii", errors="ignore"))
    return spoilt <= beyond_ascii


def _is_cyrillic(data: bytes) -> bool:
    """Western text has an accent here and there; in this code page whole words are high bytes."""
    sample = data[:100_000].decode("cp1251", errors="replace")
    words = re.findall(r"\b(?:[А-ЯЁІЇЄ]?[а-яёіїє]{3,}|[А-ЯЁІЇЄ]{4,})\b", sample)
    beyond_ascii = sum(not character.isascii() for character in sample)
    return "\ufffd" not in sample and 3 * sum(map(len, words)) > 2 * beyond_ascii


def _east_asian(data: bytes) -> tuple[str, bool]:
    """The Chinese, Japanese or Korean code page that fits, if any, and whether names confirm it."""
    fits = []
    for codec, (everyday, surnames) in _EAST_ASIAN.items():
        try:
            sample = data.decode(codec)[:100_000]
        except UnicodeDecodeError:
            continue
        # A Western accent and the letter after it can pass for one character, but not for two.
        words = re.findall(r"[^\x00-\x7f]{2,}", sample)
        codes = [each.encode(codec, "replace") for word in words for each in word]
        usual = sum(
            int.from_bytes(code) in everyday and (code[-1] > 0xA0 or codec in ("cp932", "cp950"))
            for code in codes
        )
        share = usual / max(1, sum(not character.isascii() for character in sample))
        if share > 0.6:
            named = sum(word[0] in surnames for word in words) / len(words)
            # All Korean passes for Chinese, but only a little Chinese passes for Korean.
            is_thin = codec == "cp949" and len(set(codes)) < 12
            fits.append((named, share - 0.1 * is_thin, codec))
    named, _, codec = max(fits, key=lambda fit: fit[:2], default=(0.0, 0.0, ""))
    return codec, named >= 0.25


def decode(data: bytes) -> str:
    mark, codec = encoding_of(data)
    return data[len(mark) :].decode(codec, errors="replace")


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def write_atomically(path: Path, data: bytes) -> None:
    """The file is afterwards as it was, or whole: never half-written."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        partial.replace(path)
    except OSError as error:
        with suppress(OSError):
            partial.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from error
