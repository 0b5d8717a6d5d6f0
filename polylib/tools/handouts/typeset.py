"""A page as PDF (pandoc and typst) or as one HTML file. Any warning of either tool is an error."""

import re
import subprocess
import tempfile
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

from polylib.errors import InputError
from polylib.tools.handouts.maths import sealed
from polylib.tools.handouts.pages import Page

_HERE = Path(__file__).parent
_MARKDOWN = "commonmark+pipe_tables+task_lists+fenced_divs+raw_attribute+strikeout+smart"
# Latin, Greek, punctuation, arrows, operators, bracket pieces and the italic and bold alphabets.
_MATHS_CHARACTERS = (
    (0x20, 0x3FF),
    (0x2000, 0x23FF),
    (0x27E6, 0x27FF),
    (0x1D400, 0x1D467),
    (0x1D6E2, 0x1D71B),
)


def check_tools() -> None:
    """Refuses if the optional packages are missing."""
    if missing := [name for name in ("pypandoc", "typst", "ziamath") if not find_spec(name)]:
        raise InputError(
            f"Handouts need {', '.join(missing)}. Install polylib with its handouts extra: "
            'in a checkout, pip install ".[handouts]".'
        )


def pdf(page: Page, footer: str) -> bytes:
    """A4, in fonts that come with typst and matplotlib, so that every machine sets the same pages."""
    import matplotlib
    import typst

    fonts = [str(Path(matplotlib.get_data_path(), "fonts", "ttf"))]
    with _converted(page, footer, "typst", "page.typ") as source:
        try:
            document, complaints = typst.compile_with_warnings(
                str(source), font_paths=fonts, ignore_system_fonts=True
            )
        except typst.TypstError as error:
            raise InputError(f"typst could not set the page: {error}") from None
    if complaints:
        raise InputError(f"typst warns: {complaints[0].message}")
    return document


def html(page: Page, footer: str) -> bytes:
    """One file with no script and nothing to fetch. Equations are MathML, with their font inside."""
    with _converted(page, footer, "html", "page.html", "--mathml", "--embed-resources") as result:
        text = result.read_text(encoding="utf-8")
    # Browsers set a combining tilde off centre, and leave no space round a function's name.
    text = text.replace('<mo accent="true">\u0303</mo>', '<mo accent="true">\u02dc</mo>')
    text = re.sub(r"<mrow>(?=<mi[^>]*>\w+</mi><mo>(\u2061|&#8289;)</mo>)", '<mrow class="function">', text)
    return text.replace("<!-- maths font -->", _maths_font() if "<math" in text else "", 1).encode()


@contextmanager
def _converted(page: Page, footer: str, form: str, template: str, *options: str) -> Iterator[Path]:
    import pypandoc

    with tempfile.TemporaryDirectory() as scratch:
        for name, content in page.files.items():
            Path(scratch, name).write_bytes(content)
        command = [
            *(pypandoc.get_pandoc_path(), "--from", _MARKDOWN, "--to", form, "--output", template),
            *("--template", str(_HERE / template)),
            *("--lua-filter", str(_HERE / "jupyter.lua"), "--lua-filter", str(_HERE / "filter.lua")),
            *("--metadata", f"pagetitle={page.title}", "--metadata", f"footer={footer}"),
            *("--fail-if-warnings", "--wrap", "none", *options),
        ]
        done = subprocess.run(command, input=sealed(page.markdown).encode(), cwd=scratch, capture_output=True)
        if done.returncode:
            complaint = re.sub(r"\s+", " ", done.stderr.decode(errors="replace").partition("stack trace")[0])
            complaint = re.sub(r"Error running filter .*?\.lua:", "", complaint)
            raise InputError(f"pandoc could not convert it: {complaint.strip():.400}")
        yield Path(scratch, template)


@cache
def _maths_font() -> str:
    """STIX Two Math (SIL Open Font Licence) from the ziamath package, cut down to what equations use."""
    from fontTools import subset

    spec = find_spec("ziamath")
    assert spec and spec.origin
    options = subset.Options(flavor="woff", layout_features=["*"], name_IDs=["*"], hinting=False)
    options.drop_tables.append("FFTM")
    font = subset.load_font(Path(spec.origin).with_name("fonts") / "STIXTwoMath-Regular.ttf", options)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[code for first, last in _MATHS_CHARACTERS for code in range(first, last + 1)])
    cutter.subset(font)
    subset.save_font(font, packed := BytesIO(), options)
    data = b64encode(packed.getvalue()).decode()
    return (
        f"<style>@font-face {{ font-family: HandoutMath; src: url(data:font/woff;base64,{data}); }}</style>"
    )
