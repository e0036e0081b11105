#!/usr/bin/env python3
"""Record the real explorer, in tmux, as an animated SVG.

    go build -o binstep . && python3 docs/record.py ./binstep docs/explorer.svg
"""
import html
import re
import subprocess
import sys
import time
import unicodedata

COLUMNS, ROWS = 100, 28
CELL_WIDTH, CELL_HEIGHT = 8.4, 17
DARK = ("#d8dee9", "#14171c")
# Each frame: the keys to press, then the seconds to show it for.
SCRIPT = [([], 1.5), (["Right"] * 2, 2.5), (["Right"] * 2, 3), (["]"], 2.5), (["]"], 2), (["Right"] * 2, 2),
          (["]", "]"], 2), (["]", "]"], 2), (["Right"] * 4, 2), (["G"], 2), (["3"], 3), (["2"], 3)]
BASIC = "000000 cd3131 0dbc79 e5e510 2472c8 bc3fbc 11a8cd e5e5e5 666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff".split()


def tmux(*args):
    return subprocess.run(["tmux", "-u", "-L", "binstep-record", *args], check=True, capture_output=True, text=True).stdout


def colour(number):
    if number < 16:
        return "#" + BASIC[number]
    if number >= 232:
        return "#" + f"{8 + 10 * (number - 232):02x}" * 3
    levels = [(number - 16) // 36, (number - 16) // 6 % 6, (number - 16) % 6]
    return "#" + "".join(f"{55 + 40 * level if level else 0:02x}" for level in levels)


def restyle(style, parameters):
    codes = [int(code or 0) for code in parameters.split(";")]
    while codes:
        code = codes.pop(0)
        if code == 0:
            style.clear()
        elif code in (1, 7):
            style["bold" if code == 1 else "reverse"] = True
        elif code in (38, 48):
            style["ink" if code == 38 else "paper"] = colour(codes[1])
            del codes[:2]
        elif code in (39, 49):
            style.pop("ink" if code == 39 else "paper", None)


def draw(screen, theme=DARK):
    """Returns the SVG elements for one captured screen."""
    shapes, style = [], {}
    for row, line in enumerate(screen.split("\n")):
        column = 0
        for parameters, text in re.findall(r"\x1b\[([0-9;]*)m|(█+| {2,}|(?:[^\x1b█ ]| (?! ))+)", line):
            if not text:
                restyle(style, parameters)
                continue
            ink, paper = style.get("ink", theme[0]), style.get("paper")
            if style.get("reverse"):
                ink, paper = paper or theme[1], ink
            cells = sum(2 if unicodedata.east_asian_width(c) == "W" else 1 for c in text)
            x, y, width = column * CELL_WIDTH, row * CELL_HEIGHT, cells * CELL_WIDTH
            fill = ink if text[0] == "█" else paper
            if fill:
                shapes.append(f'<rect x="{x:.1f}" y="{y + 1}" width="{width + 0.3:.1f}" height="{CELL_HEIGHT - 1}" fill="{fill}"/>')
            if text.strip() and ink != fill:
                weight = ' font-weight="bold"' if style.get("bold") else ""
                x += (len(text) - len(text.lstrip())) * CELL_WIDTH
                width -= (len(text) - len(text.strip())) * CELL_WIDTH
                shapes.append(f'<text x="{x:.1f}" y="{y + 13}" textLength="{width:.1f}" fill="{ink}"{weight}>{html.escape(text.strip())}</text>')
            column += cells
    return "".join(shapes)


def page(body, columns, rows, theme=DARK):
    width, height = round(columns * CELL_WIDTH) + 16, rows * CELL_HEIGHT + 16
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-size="14" '
            f'font-family="DejaVu Sans Mono,Menlo,Consolas,monospace">'
            f'<rect width="100%" height="100%" rx="6" fill="{theme[1]}"/><g transform="translate(8 8)">{body}</g></svg>\n')


def main(binary, output):
    tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), "env", "-u", "NO_COLOR", "-u", "CI", "TERM=xterm-256color", binary)
    frames, total, start = [], sum(seconds for _, seconds in SCRIPT), 0
    try:
        for keys, seconds in SCRIPT:
            for key in keys:
                tmux("send-keys", key)
            time.sleep(0.4)
            times = f"0;{start / total:.4f};{(start + seconds) / total:.4f}"
            frames.append(f'\n<g visibility="{"hidden" if frames else "visible"}"><animate attributeName="visibility" calcMode="discrete" '
                          f'values="hidden;visible;hidden" keyTimes="{times}" dur="{total}s" repeatCount="indefinite"/>'
                          f'{draw(tmux("capture-pane", "-p", "-e"))}</g>')
            start += seconds
    finally:
        tmux("kill-server")
    with open(output, "w", encoding="utf-8") as file:
        file.write(page("".join(frames), COLUMNS, ROWS))


if __name__ == "__main__":
    main(*sys.argv[1:])
