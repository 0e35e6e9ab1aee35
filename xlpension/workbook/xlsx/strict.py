"""Strict Open XML, which is the usual kind under other namespaces. Its parts are read and written through these."""

_USUAL = b"http://schemas.openxmlformats.org/"
_STRICT = b"http://purl.oclc.org/ooxml/"
_NAMESPACES = {
    _STRICT + b"%s/%s" % (family, name): _USUAL + b"%s/2006/%s" % (family, name)
    for family, name in (
        (b"spreadsheetml", b"main"),
        (b"officeDocument", b"relationships"),
        (b"drawingml", b"main"),
        (b"drawingml", b"chart"),
        (b"drawingml", b"spreadsheetDrawing"),
    )
}


def is_strict(root_links: bytes) -> bool:
    return _STRICT in root_links


def as_usual(content: bytes) -> bytes:
    for strict, usual in _NAMESPACES.items():
        content = content.replace(strict, usual)
    return content


def as_strict(content: bytes) -> bytes:
    for strict, usual in _NAMESPACES.items():
        content = content.replace(usual, strict)
    return content
