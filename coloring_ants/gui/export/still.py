"""Whatever can be painted, as an image, a PNG or an SVG."""

import io
import re
from collections.abc import Callable

from PIL import Image
from PySide6.QtCore import QBuffer, QRect, QRectF, QSize
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from coloring_ants.gui.common.fonts import FAMILY, picture_font

Paint = Callable[[QPainter, QRectF], object]

# Two pixels for each of the canvas's, so that a projector shows it sharp.
_PNG_SHARPNESS = 2
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def image(paint: Paint, size: QSize, sharpness: int = 1) -> Image.Image:
    surface = QImage(size * sharpness, QImage.Format.Format_ARGB32_Premultiplied)
    surface.setDevicePixelRatio(sharpness)
    surface.fill(0)
    with QPainter(surface) as painter:
        painter.setFont(picture_font())
        paint(painter, QRectF(0, 0, size.width(), size.height()))
    surface = surface.convertToFormat(QImage.Format.Format_RGB888)
    shape, pixels = (surface.width(), surface.height()), bytes(surface.constBits())
    return Image.frombytes("RGB", shape, pixels, "raw", "RGB", surface.bytesPerLine())


def png(paint: Paint, size: QSize) -> bytes:
    content = io.BytesIO()
    image(paint, size, _PNG_SHARPNESS).save(content, "PNG")
    return content.getvalue()


def printable(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def svg(paint: Paint, size: QSize) -> bytes:
    return svg_text(paint, size).encode()


def svg_text(paint: Paint, size: QSize) -> str:
    buffer = QBuffer()
    # The default version has no clipping, which a zoomed picture needs.
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(size)
    generator.setViewBox(QRect(0, 0, size.width(), size.height()))
    generator.setTitle("A graph coloring")
    generator.setDescription("Drawn by Coloring Ants")
    with QPainter(generator) as painter:
        painter.setFont(picture_font())
        paint(painter, QRectF(0, 0, size.width(), size.height()))
    text = printable(bytes(buffer.data().data()).decode(errors="replace"))
    # A program that lacks our font would choose a serif. Verdana's letters are about as wide.
    fonts = f'''font-family="'{FAMILY}', Verdana, sans-serif"'''
    return re.sub(r'font-family="[^"]*"', fonts, text)


STILLS = {"png": png, "svg": svg}
