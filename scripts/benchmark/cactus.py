"""A cactus plot in SVG: how many problems each solver solves within a given time."""

import math
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 760, 420
LEFT, RIGHT, TOP, BOTTOM = 64, 560, 20, 370
SHORTEST_SECONDS = 0.01
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]


@dataclass(frozen=True)
class Axes:
    problems: int
    timeout: int

    def x(self, count: int) -> float:
        return LEFT + (RIGHT - LEFT) * count / self.problems

    def y(self, seconds: float) -> float:
        clamped = min(max(seconds, SHORTEST_SECONDS), self.timeout)
        share = math.log(clamped / SHORTEST_SECONDS) / math.log(self.timeout / SHORTEST_SECONDS)
        return BOTTOM - (BOTTOM - TOP) * share


def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def line(points: list[tuple[float, float]], style: str = 'stroke="#ddd"') -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" {style}/>'


def grid(axes: Axes) -> list[str]:
    step = min(size for power in range(9) for size in (10**power, 2 * 10**power, 5 * 10**power)
               if 10 * size >= axes.problems)
    parts = [label((LEFT + RIGHT) / 2, HEIGHT - 10, f"problems solved, of {axes.problems}")]
    for count in range(0, axes.problems + 1, step):
        x = axes.x(count)
        parts += [line([(x, TOP), (x, BOTTOM)]), label(x, BOTTOM + 18, str(count))]
    for power in range(round(math.log10(SHORTEST_SECONDS)), int(math.log10(axes.timeout)) + 1):
        y = axes.y(10**power)
        parts += [line([(LEFT, y), (RIGHT, y)]), label(LEFT - 8, y + 4, f"{10**power:g} s", "end")]
    return parts


def plot(times: dict[str, list[float]], problems: int, timeout: int) -> str:
    axes = Axes(problems, timeout)
    parts = ["<title>Time for each problem solved, from the fastest to the slowest</title>",
             '<rect width="100%" height="100%" fill="#fff"/>', *grid(axes)]
    for position, (name, seconds) in enumerate(times.items()):
        dashes = ' stroke-dasharray="5 3"' if position >= len(COLOURS) else ""
        style = f'stroke="{COLOURS[position % len(COLOURS)]}" stroke-width="2"{dashes}'
        curve = [(axes.x(count), axes.y(time)) for count, time in enumerate(sorted(seconds), 1)]
        y = TOP + 10 + 22 * position
        parts += [line(curve, style), line([(RIGHT + 14, y), (RIGHT + 34, y)], style),
                  label(RIGHT + 40, y + 4, f"{name} ({len(seconds)})", "start")]
    return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
            f'width="{WIDTH}" font-family="sans-serif" font-size="12">\n' + "\n".join(parts) + "\n</svg>\n")
