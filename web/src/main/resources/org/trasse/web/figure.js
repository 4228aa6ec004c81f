// What all diagrams share: the frame, zooming by mouse and keyboard, details on hover, labels that keep apart, and saving.
// Everything is styled by attributes, so that a saved SVG looks the same on its own.
import { button, download, element } from "trasse/dom";

export const WIDTH = 1160;
export const INK = "#222222";
export const MUTED = "#5f6670";
export const GRID = "#e3e6ea";
export const FONT_PX = 12;
const LEGEND_ROW = 20;

const FONT = "Helvetica, Arial, sans-serif";
const ruler = document.createElement("canvas").getContext("2d");
let figures = 0;

export function textWidth(text, size = FONT_PX) {
  ruler.font = `bold ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

export function shortened(text, width) {
  let cut = text;
  while (textWidth(cut) > width && cut.length > 2) {
    cut = `${cut.slice(0, -2).trimEnd()}…`;
  }
  return cut;
}

/** Hands out room for labels, first come, first served. A label is one or more boxes of left, top, right and bottom. */
export class Room {
  #taken = [];

  /** For something else that labels must not cover. */
  reserve(box) {
    this.#taken.push(box);
  }

  copy() {
    const room = new Room();
    room.#taken = [...this.#taken];
    return room;
  }

  take(...boxes) {
    const free = boxes.every((a) =>
      this.#taken.every((b) => a[0] >= b[2] || a[2] <= b[0] || a[1] >= b[3] || a[3] <= b[1]),
    );
    if (free) {
      this.#taken.push(...boxes);
    }
    return free;
  }
}

/** Knows which lines run where, so that a label can go where it hides the fewest. */
export class Crowd {
  static #CELL = 6;
  #cells = new Map();

  /** Takes each line as its corners. */
  constructor(lines) {
    lines.forEach((corners, line) => {
      for (const [a, b] of d3
        .pairs(corners)
        .filter(([from, to]) => Math.max(from[0], to[0]) > 0 && Math.min(from[0], to[0]) < 2 * WIDTH)) {
        const steps = Math.min(WIDTH, Math.hypot(b[0] - a[0], b[1] - a[1]) / 3);
        for (let step = 0; step < steps; step++) {
          const cell = Crowd.#cell(a[0] + ((b[0] - a[0]) * step) / steps, a[1] + ((b[1] - a[1]) * step) / steps);
          this.#cells.set(cell, (this.#cells.get(cell) ?? new Set()).add(line));
        }
      }
    });
  }

  /** How much of the lines lies in some boxes. */
  within(boxes) {
    const along = (from, to) => d3.range(from + 2, to, Crowd.#CELL);
    return d3.sum(boxes, ([left, top, right, bottom]) =>
      d3.sum(d3.cross(along(left, right), along(top, bottom), (x, y) => this.#cells.get(Crowd.#cell(x, y))?.size ?? 0)),
    );
  }

  static #cell(x, y) {
    return Math.round(x / Crowd.#CELL) * 4096 + Math.round(y / Crowd.#CELL);
  }
}

/** Adds an SVG element with attributes. */
export function draw(parent, tag, attributes, text) {
  const shape = parent.append(tag);
  for (const [name, value] of Object.entries(attributes)) {
    shape.attr(name, typeof value === "number" ? Math.round(value * 100) / 100 : value);
  }
  return text === undefined ? shape : shape.text(text);
}

/** A text with a white rim, which stays legible over lines. */
export function label(parent, attributes, text) {
  return draw(
    parent,
    "text",
    {
      stroke: "white",
      "stroke-width": 3,
      "stroke-linejoin": "round",
      "paint-order": "stroke",
      "pointer-events": "none",
      class: "label",
      ...attributes,
    },
    text,
  );
}

export class Figure {
  #tip = element("div", { class: "tip", hidden: true });
  #zoom;

  constructor(name, title, margin, legendRows = 1) {
    this.margin = { top: 30, right: 20, bottom: 32 + LEGEND_ROW * legendRows, left: 60, ...margin };
    this.legendRows = legendRows;
    this.id = `figure-${++figures}`;
    this.transform = d3.zoomIdentity;
    this.width = WIDTH;
    this.svg = d3
      .create("svg")
      .attr("viewBox", `0 0 ${WIDTH} 1`)
      .attr("font-family", FONT)
      .attr("font-size", FONT_PX)
      .attr("fill", INK)
      .attr("role", "img")
      .attr("aria-label", title);
    this.controls = element("div", { class: "controls" });
    this.tools = element(
      "div",
      { class: "tools" },
      button("Save SVG", () => download(`${name}.svg`, this.#file())),
    );
    const bar = element("div", { class: "bar" }, this.controls, this.tools);
    this.node = element(
      "section",
      { class: "figure", "data-figure": name },
      element("h2", {}, title),
      bar,
      this.svg.node(),
      this.#tip,
    );
  }

  /** From now on it has the size that the page gives it, and is drawn anew when that changes. */
  fill(redraw) {
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0) {
        Object.assign(this, { width: Math.round(contentRect.width), givenHeight: Math.round(contentRect.height) });
        redraw();
      }
    }).observe(this.svg.node());
  }

  /** Clears the diagram. `back` is for axes, and `plot` is cut off at them. */
  begin(usualHeight, caption) {
    const { top, right, bottom, left } = this.margin;
    const { width, givenHeight: height = usualHeight } = this;
    Object.assign(this, { height, left, top, right: width - right, bottom: height - bottom });
    this.#tip.hidden = true;
    this.svg.attr("viewBox", `0 0 ${width} ${height}`).selectChildren().remove();
    draw(this.svg, "rect", { width, height, fill: "white" });
    const definitions = this.svg.append("defs");
    draw(draw(definitions, "clipPath", { id: `${this.id}-plot` }), "rect", {
      x: left,
      y: top,
      width: this.right - left,
      height: this.bottom - top,
    });
    const hatch = draw(definitions, "pattern", {
      id: `${this.id}-hatch`,
      width: 7,
      height: 7,
      patternUnits: "userSpaceOnUse",
      patternTransform: "rotate(45)",
    });
    draw(hatch, "rect", { width: 7, height: 7, fill: "#e69f00", "fill-opacity": 0.16 });
    draw(hatch, "rect", { width: 1.5, height: 7, fill: "#e69f00", "fill-opacity": 0.55 });
    this.hatch = `url(#${this.id}-hatch)`;
    draw(this.svg, "text", { x: 4, y: 14, fill: MUTED }, caption);
    this.back = this.svg.append("g");
    this.plot = draw(this.svg, "g", { "clip-path": `url(#${this.id}-plot)` });
  }

  /** Grid lines, with their texts below the plot. */
  across(x, ticks, format) {
    for (const tick of ticks.filter((each) => x(each) >= this.left - 0.5 && x(each) <= this.right + 0.5)) {
      draw(this.back, "line", { x1: x(tick), x2: x(tick), y1: this.top, y2: this.bottom + 4, stroke: GRID });
      draw(this.back, "text", { x: x(tick), y: this.bottom + 17, "text-anchor": "middle", fill: MUTED }, format(tick));
    }
  }

  /** Grid lines, with their texts to the left. */
  down(y, format) {
    for (const tick of y.ticks(6)) {
      draw(this.back, "line", { x1: this.left - 4, x2: this.right, y1: y(tick), y2: y(tick), stroke: GRID });
      draw(this.back, "text", { x: this.left - 8, y: y(tick) + 4, "text-anchor": "end", fill: MUTED }, format(tick));
    }
  }

  timeAxis(x, railway) {
    const [from, to] = x.domain();
    const step =
      [10, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200].find(
        (each) => (to - from) / each <= Math.min(14, (this.right - this.left) / 45),
      ) ?? 21600;
    this.across(x, d3.range(Math.ceil(from / step) * step, to + 1, step), (time) => railway.time(time, step < 60));
    const line = draw(this.plot, "line", {
      class: "now",
      y1: this.top,
      y2: this.bottom,
      stroke: INK,
      "stroke-dasharray": "2 3",
    });
    this.markNow = (now) => (now === null ? line.remove() : line.attr("x1", x(now)).attr("x2", x(now)));
    this.markNow(railway.now);
  }

  /** Each entry has a text, and the attributes of a line or of the `symbol` or the `shape` that it names. Rows count from 0. */
  legend(entries, row = 0) {
    let x = Math.min(this.left, 60);
    let y = this.height - 12 - LEGEND_ROW * (this.legendRows - 1 - row);
    for (const { text, symbol, shape, ...attributes } of entries) {
      if (this.givenHeight && x + 27 + textWidth(text) > this.width) {
        [x, y] = [Math.min(this.left, 60), y + LEGEND_ROW];
      }
      const mark = symbol
        ? { d: d3.symbol(symbol, 110)(), transform: `translate(${x + 14},${y})` }
        : shape
          ? { d: shape, transform: `translate(${x},${y})` }
          : { d: `M${x},${y}h22` };
      draw(this.back, "path", { ...mark, ...attributes });
      draw(this.back, "text", { x: x + 27, y: y + 4, fill: MUTED }, text);
      x += 40 + textWidth(text);
    }
  }

  /** Shows lines of text while the pointer is on a shape. `lines` takes the pointer's position in the diagram. */
  explain(shape, lines) {
    shape.on("pointermove", (event) => {
      this.#tip.replaceChildren(...lines(d3.pointer(event, this.svg.node())).map((line) => element("div", {}, line)));
      this.#tip.hidden = !this.#tip.hasChildNodes();
      const [x, y] = d3.pointer(event, this.node);
      this.#tip.style.left = `${Math.max(0, Math.min(x + 14, this.node.clientWidth - this.#tip.offsetWidth))}px`;
      this.#tip.style.top = `${y + 16}px`;
    });
    shape.on("pointerleave", () => {
      this.#tip.hidden = true;
    });
  }

  /** The wheel zooms only with Ctrl, so that the page still scrolls. */
  zoomable(redraw, least = 1) {
    const centre = () => [(this.left + this.right) / 2, (this.top + this.bottom) / 2];
    this.#zoom = d3
      .zoom()
      .scaleExtent([least, 200])
      .filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button))
      .wheelDelta((event) => -Math.sign(event.deltaY) * Math.min(0.4, Math.abs(event.deltaY) / 100))
      .on("zoom", ({ transform }) => {
        this.transform = transform;
        redraw();
      });
    const scale = (factor) => () => this.svg.call(this.#zoom.scaleBy, factor, centre());
    const pan = (x, y) => () => this.svg.call(this.#zoom.translateBy, x / this.transform.k, y / this.transform.k);
    const keys = {
      "+": scale(1.5),
      "=": scale(1.5),
      "-": scale(1 / 1.5),
      0: () => {
        this.onreset?.();
        this.reset();
      },
      ArrowLeft: pan(100, 0),
      ArrowRight: pan(-100, 0),
      ArrowUp: pan(0, 60),
      ArrowDown: pan(0, -60),
    };
    this.svg
      .call(this.#zoom)
      .attr("tabindex", 0)
      .attr("aria-description", "Arrow keys pan, plus and minus zoom, 0 resets.");
    this.svg.on("keydown", (event) => {
      if (event.key in keys && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
      }
    });
    this.tools.prepend(
      button("+", keys["+"], { "aria-label": "Zoom in" }),
      button("−", keys["-"], { "aria-label": "Zoom out" }),
      button("Reset", keys[0]),
    );
  }

  /** Back to the opening view, which draws it anew. */
  reset() {
    this.svg.call(this.#zoom.transform, d3.zoomIdentity);
  }

  #file() {
    const copy = this.svg.node().cloneNode(true);
    copy.setAttribute("width", this.width);
    copy.setAttribute("height", this.height);
    return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
  }
}
