"""A reel as an animated GIF, in which each frame holds only the pixels that have changed."""

import struct

import numpy as np
from PIL import GifImagePlugin, Image
from PySide6.QtCore import QSize

from coloring_ants.gui.export import still
from coloring_ants.gui.export.reel import Reel
from coloring_ants.support.arrays import Array

FRAMES_A_SECOND = 15
_UNCHANGED = 255  # the transparent entry of each palette
_EXACT_COLORS = 96
# While things move, a pixel waits until it has changed by this much. Fades then cost far less.
_TOLERANCE = 8
# Browsers slow a frame down if it is shorter than this.
_FEWEST_HUNDREDTHS = 2
_LOOP = b"!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"


class Film:
    """`make` is for another thread. The reel tells its progress, and cancels it."""

    def __init__(self, reel: Reel, size: QSize, frames_a_second: float | None = None) -> None:
        self.reel, self._size = reel, size
        self._frames_a_second = frames_a_second or FRAMES_A_SECOND

    def make(self) -> bytes:
        patches: list[tuple[float, bytes]] = []  # when each is shown, and its image block
        shown, clock = None, 0.0
        for shot in self.reel.shots(self._frames_a_second):
            if not shot.seconds:
                continue
            pixels = np.array(still.image(shot.paint, self._size))
            if shown is None:
                shown, changed = pixels, np.ones(pixels.shape[:2], bool)
            else:
                gaps = np.maximum(pixels, shown) - np.minimum(pixels, shown)
                widest = np.maximum(np.maximum(gaps[..., 0], gaps[..., 1]), gaps[..., 2])
                changed = widest > (0 if shot.stop else _TOLERANCE)
                shown[changed] = pixels[changed]
            if changed.any():
                patches.append((clock, _patch(pixels, changed)))
            clock += shot.seconds
        screen = struct.pack("<HH3x", self._size.width(), self._size.height())
        parts = [b"GIF89a", screen, _LOOP]
        ends = [*(begin for begin, _ in patches[1:]), clock]
        for (begin, block), end in zip(patches, ends, strict=True):
            hundredths = max(_FEWEST_HUNDREDTHS, round(100 * end) - round(100 * begin))
            # The flags keep the frame in place under the next, and turn transparency on.
            parts += [b"!\xf9\x04", struct.pack("<BHBx", 0b101, hundredths, _UNCHANGED), block]
        return b"".join([*parts, b";"])


def _patch(pixels: Array, changed: Array) -> bytes:
    rows, columns = np.flatnonzero(changed.any(axis=1)), np.flatnonzero(changed.any(axis=0))
    box = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    entries = np.full(changed[box].shape, _UNCHANGED, np.uint8)
    palette, entries[changed[box]] = _quantized(pixels[changed])
    image = Image.fromarray(entries)
    image.putpalette(palette.tobytes().ljust(768, b"\0"))
    corner = int(columns[0]), int(rows[0])
    return b"".join(GifImagePlugin.getdata(image, corner, include_color_table=True))


def _quantized(pixels: Array) -> tuple[Array, Array]:
    """A palette, and each pixel's entry. Common colors stay exact, or flat areas would blotch."""
    codes = np.pad(pixels, ((0, 0), (0, 1))).view(np.uint32).ravel()
    distinct, which, counts = np.unique(codes, return_inverse=True, return_counts=True)
    colors = distinct.view(np.uint8).reshape(-1, 4)[:, :3]
    if len(colors) <= _UNCHANGED:
        return colors, which
    common, rare = np.split(np.argsort(-counts), [_EXACT_COLORS])
    blended = Image.fromarray(colors[rare][None]).quantize(
        _UNCHANGED - _EXACT_COLORS, Image.Quantize.FASTOCTREE
    )
    entries = np.empty(len(colors), np.uint8)
    entries[common] = np.arange(_EXACT_COLORS)
    entries[rare] = _EXACT_COLORS + np.asarray(blended)[0]
    others = np.array(blended.getpalette(), np.uint8).reshape(-1, 3)
    return np.vstack((colors[common], others))[:_UNCHANGED], entries[which]
