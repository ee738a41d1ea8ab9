"""The directives ``picture`` and ``gallery``, which show the plots that a page's examples make."""

import doctest
import io
import re
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path
from typing import ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.directives.other import TocTree
from sphinx.util.docutils import SphinxDirective

import sage_demice.all

# isort: split
from sage.repl.preparse import preparse

SOURCE = Path(__file__).parent


class Drawn(NamedTuple):
    uri: str
    code: str
    is_cover: bool


@cache
def pictures(page):
    """Run a page's examples, and save the plot that stands before each ``picture``."""
    text = (SOURCE / f"{page}.rst").read_text(encoding="utf-8")
    text = text.replace("sage: ", ">>> ").replace("....: ", "... ")
    parts = re.split(r"^\.\. picture::\n((?: +:.*\n)*)", text, flags=re.MULTILINE)
    namespace, found = dict(vars(sage_demice.all)), []
    for examples, options in zip(parts[::2], parts[1::2]):
        *earlier, last = (
            e for e in doctest.DocTestParser().get_examples(examples) if not e.exc_msg
        )
        with redirect_stdout(io.StringIO()):
            for example in earlier:
                exec(preparse(example.source), namespace)
        path = Path("_build", "pictures", f"{page.replace('/', '-')}-{len(found)}.png")
        (SOURCE / path).parent.mkdir(parents=True, exist_ok=True)
        size = re.search(r":size: (\S+) (\S+)", options)
        layout = {"figsize": [float(inches) for inches in size.groups()]} if size else {}
        eval(preparse(last.source), namespace).save(str(SOURCE / path), **layout)
        found.append(Drawn(f"/{path.as_posix()}", last.source.strip(), ":cover:" in options))
    return found


class Picture(SphinxDirective):
    """The ``cover`` stands for its page in the gallery. A ``size`` is in inches."""

    option_spec: ClassVar = {"cover": directives.flag, "size": directives.unchanged}

    def run(self):
        drawn = pictures(self.env.docname)[self.env.new_serialno("picture")]
        return [nodes.paragraph("", "", nodes.image(uri=drawn.uri, alt=drawn.code))]


class Gallery(TocTree):
    """A table of contents that shows each page of the gallery by its cover."""

    def run(self):
        self.options["hidden"] = None
        grid = nodes.container(classes=["gallery"])
        for page in self.content:
            [cover] = (drawn for drawn in pictures(f"gallery/{page}") if drawn.is_cover)
            link = nodes.reference(
                "", "", nodes.image(uri=cover.uri, alt=""), refuri=f"{page}.html"
            )
            title, _ = self.state.inline_text(f":doc:`{page}`", self.lineno)
            grid += nodes.paragraph("", "", link, *title)
        return [*super().run(), nodes.rubric("", self.options["caption"]), grid]


def hide_graphics_lines(app, doctree):
    """The doctests need these lines, but the reader has the picture."""
    for block in doctree.findall(nodes.literal_block):
        text = re.sub(r"\n *Graphics (object consisting|Array) of .*", "", block.astext())
        if text != block.astext():
            block.rawsource, block[:] = text, [nodes.Text(text)]


def setup(app):
    app.connect("doctree-read", hide_graphics_lines)
    app.add_directive("picture", Picture)
    app.add_directive("gallery", Gallery)
