"""XML as a stream of elements, so that memory does not grow with the document."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from ...errors import InputError
from ...guessing.names import FLAGS
from ...support.monitor import checkpoint
from .limits import check_depth

# What is declared once and used by every element is cut to this, to keep the work linear.
LONGEST_KEY = 100

_CHUNK = 1 << 16
_LONGEST_NAMESPACE = 1000


@dataclass(slots=True, eq=False)
class Element:
    """An element without its children. They come first, and can leave values in ``found``."""

    name: str
    attributes: dict[str, str]
    parent: "Element | None"
    line: int
    pieces: list[str] = field(default_factory=list)
    found: dict[str, object] = field(default_factory=dict)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def within(self, *names: str) -> "Element | None":
        """The nearest enclosing element that has one of these names."""
        outer = self.parent
        while outer and outer.name not in names:
            outer = outer.parent
        return outer

    def required(self, attribute: str, file: str) -> str:
        if attribute not in self.attributes:
            raise InputError(
                f"{file}, line {self.line}: this <{self.name}> has no {attribute}. Give it one."
            )
        return self.attributes[attribute]


def elements(document: str | bytes, name: str) -> Iterator[Element]:
    """Each element as it closes, named without its namespace."""
    collector = _Collector(name)
    start, size = 0, _CHUNK
    try:
        while start < len(document):
            collector.parser.feed(document[start : start + size])
            start += size
            # Expat scans an unfinished tag anew with each piece; doubling keeps that linear.
            size = _CHUNK if collector.closed else 2 * size
            yield from collector.closed
            collector.closed.clear()
            checkpoint()
        collector.parser.close()
    except DefusedXmlException as error:
        raise InputError(
            f"{name} defines XML entities or defaults, which can expand without limit. "
            "Remove its DOCTYPE, or export it again."
        ) from error
    except (ParseError, LookupError) as error:
        raise InputError(
            f"{name} is damaged or cut short: it is not valid XML ({error}). Export it again."
        ) from error
    yield from collector.closed


def typed(text: str, kind: str) -> object:
    """A value as the type that GraphML or GEXF declares for it, or as text if it is not one."""
    try:
        if kind in ("int", "integer", "long", "short", "byte"):
            return int(text)
        if kind in ("float", "double"):
            return float(text)
    except ValueError:
        return text
    return FLAGS.get(text.lower(), text) if kind == "boolean" else text


class _Collector:
    """The target of an ElementTree parser."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.open: list[Element] = []
        self.closed: list[Element] = []
        self.parser: Any = DefusedXMLParser(target=self)
        self.expat = self.parser.parser
        # Default attributes are copied to every element, which expands a file as entities do.
        self.expat.AttlistDeclHandler = self._refuse_defaults

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        check_depth(len(self.open), self.name)
        parent = self.open[-1] if self.open else None
        line = self.expat.CurrentLineNumber
        self.open.append(Element(tag.rpartition("}")[2], attributes, parent, line))

    def start_ns(self, _prefix: str, address: str) -> None:
        # The parser copies the address into the name of every element.
        if len(address) > _LONGEST_NAMESPACE:
            raise InputError(f"{self.name} has an absurdly long XML namespace. Export it again.")

    def data(self, text: str) -> None:
        pieces = self.open[-1].pieces
        if pieces or not text.isspace():
            pieces.append(text)

    def end(self, _tag: str) -> None:
        self.closed.append(self.open.pop())

    def _refuse_defaults(self, *_declaration: object) -> None:
        raise DefusedXmlException
