// The track plan: tracks, switches, signals and platforms. A click on a track or a switch is told as the event "trackclick".
import { choice, labelled } from "trasse/dom";
import { draw, Figure, INK, label, MUTED, Room, textWidth, WIDTH } from "trasse/figure";
import { distance } from "trasse/track";

const HEIGHT = 560;
const STATION_WIDTH_M = 1900;

/** Tracks lie so close together that a station is drawn wider than it is, as on any track plan. */
const WIDENED = 4;
const REACH_PX = 7;
const RUNNING = { stroke: "#444b54", "stroke-width": 1.2 };
const YARD = { stroke: "#c3c8cf", "stroke-width": 0.8 };
const PLATFORM = { stroke: "#d9dde3", "stroke-width": 7 };
const SIGNAL = { symbol: d3.symbolTriangle, fill: INK, stroke: INK };
const DERIVED_SIGNAL = { ...SIGNAL, fill: "white" };

export class TrackPlan {
  /** Draws what moves on the track into `figure.plot`. It has entries for the `legend`, too. */
  overlay = { draw() {}, legend: [] };
  #station;
  #middle;
  #extentM;

  constructor(track, opening, legendRows = 1) {
    this.track = track;
    this.figure = new Figure(
      "track-plan",
      "Track plan",
      { left: 4, right: 4, bottom: 26 + 20 * legendRows },
      legendRows,
    );
    this.figure.zoomable(() => this.draw(), 0.03);
    const busiest = d3.greatest(track.stations, opening ?? ((station) => station.platforms.length));
    const places = [["", "The whole area"], ...track.stations.map(({ code, name }) => [code, name])];
    this.place = choice("place", places, busiest?.code ?? "", (code) =>
      this.show(track.stations.find((station) => station.code === code)),
    );
    this.figure.controls.append(labelled("Place", this.place));
    this.show(busiest);
  }

  /** A station is drawn along its platforms, around their middle or another place. The whole area has north at the top. */
  show(station, middle = station?.middle) {
    this.#station = station;
    this.place.value = station?.code ?? "";
    const corners = this.track.pieces.flatMap((piece) => piece.corners);
    const [east, north] = [0, 1].map((axis) => d3.extent(corners, (corner) => corner[axis]));
    this.#middle = middle ?? [d3.mean(east), d3.mean(north)];
    this.#extentM = [east[1] - east[0], north[1] - north[0]];
    this.figure.reset();
  }

  get #size() {
    return [this.figure.width, this.figure.givenHeight ?? HEIGHT];
  }

  get pixelsPerM() {
    const [width, height] = this.#size;
    return this.#station
      ? WIDTH / STATION_WIDTH_M
      : Math.min((width - 200) / this.#extentM[0], (height - 110) / this.#extentM[1]);
  }

  #inSight = (corners) =>
    this.#size.every((size, axis) => corners.some((at) => at[axis] > 0) && corners.some((at) => at[axis] < size));

  /** From metres to the diagram. */
  at = ([east, north]) => {
    const [x, y, angle] = [east - this.#middle[0], north - this.#middle[1], this.#station?.axis ?? 0];
    const along = x * Math.cos(angle) + y * Math.sin(angle);
    const across = (y * Math.cos(angle) - x * Math.sin(angle)) * (this.#station ? WIDENED : 1);
    const [[width, height], scale] = [this.#size, this.pixelsPerM];
    return this.figure.transform.apply([width / 2 + along * scale, height / 2 - across * scale]);
  };

  /** The outline of those of some lines that are in sight. */
  path(lines) {
    return lines
      .map((corners) => corners.map(this.at))
      .filter(this.#inSight)
      .map(d3.line().digits(1))
      .join("");
  }

  draw() {
    const { figure, track } = this;
    const widened = this.#station ? ` Distances across the tracks are drawn ${WIDENED} times as large.` : "";
    figure.begin(HEIGHT, `Point at a track or a switch to see its id.${widened}`);
    const pieces = (test, paint) =>
      draw(figure.plot, "path", {
        d: this.path(track.pieces.filter(test).map((p) => p.corners)),
        fill: "none",
        ...paint,
      });
    pieces(({ platform }) => platform, PLATFORM);
    pieces(({ usage }) => usage === "yard", YARD);
    pieces(({ usage }) => usage !== "yard", RUNNING);
    this.close = this.pixelsPerM * figure.transform.k > 0.15;
    if (this.close) {
      this.#drawSignals();
    }
    this.moving = figure.plot.append("g");
    this.#drawNames();
    const area = { x: 0, y: 0, width: figure.width, height: figure.height, fill: "transparent" };
    const surface = draw(figure.plot, "rect", area).on("click", (event) => {
      const detail = this.#pointedAt(d3.pointer(event, figure.svg.node()))?.closure;
      if (detail) {
        figure.node.dispatchEvent(new CustomEvent("trackclick", { detail, bubbles: true }));
      }
    });
    figure.explain(surface, (pointer) => this.#pointedAt(pointer)?.lines ?? []);
    figure.legend([
      { text: "platform", ...PLATFORM },
      { text: "main signal", ...SIGNAL },
      { text: "derived signal", ...DERIVED_SIGNAL },
      ...this.overlay.legend,
    ]);
    draw(
      figure.back,
      "text",
      { x: figure.right, y: figure.bottom + 14, "text-anchor": "end", fill: MUTED, "font-size": 10 },
      track.credit,
    );
    this.overlay.draw();
  }

  /** Each points the way of the trains that it applies to. */
  #drawSignals() {
    for (const { derived, way } of this.track.signals) {
      const [from, to] = way.map(this.at);
      if (this.#inSight([to])) {
        const degrees = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
        const { symbol, ...paint } = derived ? DERIVED_SIGNAL : SIGNAL;
        const transform = `translate(${to}) rotate(${degrees + 90})`;
        draw(this.figure.plot, "path", { d: d3.symbol(symbol, 24)(), transform, "stroke-width": 0.8, ...paint });
      }
    }
  }

  #drawNames() {
    const room = new Room();
    const write = ([x, y], text, size) => {
      const half = textWidth(text, size) / 2;
      if (this.#inSight([[x, y]]) && room.take([x - half, y - size / 2, x + half, y + size / 2])) {
        label(this.figure.plot, { x, y: y + size / 3, "text-anchor": "middle", "font-size": size }, text);
      }
    };
    for (const { name, middle, platforms } of d3.sort(this.track.stations, (station) => -station.platforms.length)) {
      const places = platforms.map(([number, pieces]) => {
        const corners = pieces.flatMap((piece) => piece.corners).map(this.at);
        return [number, d3.least(corners, ([x]) => x), d3.min(corners, ([, y]) => y)];
      });
      write([this.at(middle)[0], d3.min(places, ([, , top]) => top) - 24], name, 13);
      for (const [number, [x, y]] of this.close ? places : []) {
        write([x + 14, y], number, 10);
      }
    }
  }

  #pointedAt(pointer) {
    const nearest = (things, away) =>
      d3.least(
        things.filter((thing) => away(thing) < REACH_PX),
        away,
      );
    const off = (place) => Math.hypot(...this.at(place).map((value, axis) => value - pointer[axis]));
    const junction = this.close && nearest(this.track.junctions, ({ at }) => off(at));
    if (junction) {
      const title = `${junction.kind.replace("_", " ")} ${junction.name}`;
      return { lines: [title, junction.source], closure: { switch: junction.source } };
    }
    const signal = this.close && nearest(this.track.signals, ({ way }) => off(way[1]));
    if (signal) {
      return { lines: [signal.derived ? "derived signal" : `signal ${signal.name}`] };
    }
    const piece = nearest(this.track.pieces, ({ corners }) => distance(pointer, corners.map(this.at)));
    return piece && { lines: [`track ${piece.platform}`, piece.source], closure: { track: piece.source } };
  }
}
