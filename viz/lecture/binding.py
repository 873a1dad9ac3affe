"""From the player's SVG frames to a PDF or a GIF. Typst sets and rasterises them."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from xml.etree import ElementTree

from ffactor.engine import InputError, limits

from ..files import ASSETS

Report = Callable[[str], None]
_SVG = "{http://www.w3.org/2000/svg}"
_SHAPES = {_SVG + tag for tag in ("svg", "g", "path", "rect", "circle", "text", "tspan", "title")}
_PAGES = """#set document(title: sys.inputs.title)
#set page(width: 960pt, height: 540pt, margin: 0pt)
#for number in range(int(sys.inputs.first), int(sys.inputs.end)) {
  page(image(str(number) + ".svg", width: 100%, height: 100%))
}"""


class Frame(NamedTuple):
    svg: str  # 1280 × 720
    milliseconds: int  # in an animation


def to_pdf(frames: Sequence[Frame], report: Report) -> bytes:
    with _typesetter(frames) as typeset:
        report(f"Setting {len(frames):,} pages")
        return typeset(range(len(frames)), format="pdf")


def to_gif(frames: Sequence[Frame], report: Report) -> bytes:
    from PIL import Image

    pictures = []
    with _typesetter(frames) as typeset:
        for number in range(len(frames)):
            report(f"Encoding frame {number + 1:,} of {len(frames):,}")
            png = typeset(range(number, number + 1), format="png", ppi=96)
            # No dithering, which would make flat colours flicker.
            picture = Image.open(io.BytesIO(png)).convert("RGB")
            pictures.append(
                picture.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
            )
    # A GIF counts hundredths of a second in 16 bits, and viewers stretch anything below two.
    times = [max(20, min(60_000, frame.milliseconds)) for frame in frames]
    file = io.BytesIO()
    pictures[0].save(file, "GIF", save_all=True, append_images=pictures[1:], duration=times, loop=0)
    return file.getvalue()


def to_png(svg: str) -> bytes:
    with _typesetter([Frame(svg, 0)]) as typeset:
        return typeset(range(1), format="png", ppi=96)


BINDERS = {"pdf": to_pdf, "gif": to_gif}


@contextmanager
def _typesetter(frames: Sequence[Frame]) -> Iterator[Callable[..., bytes]]:
    import typst  # it is large, and only this needs it

    if not 0 < len(frames) <= limits.FRAMES:
        raise InputError(f"a file takes 1 to {limits.FRAMES} frames, not {len(frames):,}")
    with TemporaryDirectory() as folder:
        for number, frame in enumerate(frames):
            _check(frame.svg, number + 1)
            Path(folder, f"{number}.svg").write_text(frame.svg, "utf-8")
        # A PDF keeps its title as XML, and the frame's is known to be fit for that.
        title = ElementTree.fromstring(frames[0].svg).findtext(_SVG + "title", "")
        Path(folder, "pages.typ").write_text(_PAGES, "utf-8")
        compiler = typst.Compiler(
            Path(folder, "pages.typ"), root=folder, font_paths=[ASSETS / "fonts"]
        )

        def typeset(numbers: range, **how: Any) -> bytes:
            inputs = {"title": title, "first": str(numbers.start), "end": str(numbers.stop)}
            try:
                result = compiler.compile(sys_inputs=inputs, **how)
            except typst.TypstError as error:
                raise InputError(f"the frames cannot be drawn: {error.message}") from None
            assert result
            return result[0] if isinstance(result, list) else result

        yield typeset


def _check(svg: str, number: int) -> None:
    """Frames come from a browser. Plain shapes can refer to no file and no address."""
    try:
        tags = set() if "<!" in svg else {node.tag for node in ElementTree.fromstring(svg).iter()}
    except (ElementTree.ParseError, ValueError):
        tags = set()
    if not tags or not tags <= _SHAPES:
        raise InputError(f"frame {number} is not a picture that the player draws")
