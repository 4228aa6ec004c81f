// The area from its coordinates, with the trains where they are. A click on a line is told as the event "lineclick".
import { Crowd, draw, Figure, INK, label, MUTED, Room, textWidth } from "trasse/figure";
import { drawLines, drawName, mapped, projected } from "trasse/map";
import { TRAFFIC } from "trasse/model";

const HEIGHT = 620;
/** A train counts as late from this many minutes on. */
export const LATE_MIN = 3;
const LATE = "#c1121f";
const ARROW_FROM_TIP = "l-12,4.6l2.5,-4.6l-2.5,-4.6z";
/** Trains keep to the right of their line, so that those that meet can both be seen. */
const ASIDE_PX = 5;
const STACK = { columns: 5, px: 9 };

export class TrafficMap {
  #degrees = new Map();
  #frame;
  #names;

  /** `now` gives the time at which the trains are shown. */
  constructor(railway, network, state, now) {
    Object.assign(this, { state, now });
    this.figure = new Figure("traffic-map", "Where the trains are", { top: 20, left: 4, right: 4, bottom: 46 }, 2);
    this.figure.zoomable(() => this.redraw(), 0.5);
    this.follow(railway, network);
  }

  /** Shows other trains, and holds the view: the frame stays that of the first network. */
  follow(railway, network) {
    const other = network !== this.network;
    Object.assign(this, { railway, network });
    if (other) {
      Object.assign(this, mapped(railway, network));
      for (const { code, longitude, latitude } of railway.points.values()) {
        if (latitude !== undefined) this.#degrees.set(code, [longitude, latitude]);
      }
      this.#frame ??= this.points.map((point) => this.#degrees.get(point));
      this.redraw();
    } else {
      this.draw();
    }
  }

  redraw() {
    const { figure, railway, points, links } = this;
    if (points.length < 2) {
      figure.begin(40, "The points of this area have no coordinates.");
      return;
    }
    figure.begin(HEIGHT, this.state.mapCaption ?? "");
    const place = projected(figure, this.#frame, 50);
    this.at = (point) => place(this.#degrees.get(point));
    drawLines(figure.plot, links, this.at, "#9aa1aa");
    this.#drawHandles();
    const room = new Room();
    const crowd = new Crowd(links.map(({ from, to }) => [this.at(from), this.at(to)]));
    const ends = (point) => this.network.links.get(point).size === 1;
    const stations = d3.sort(
      points.filter((point) => railway.stations.has(point) || ends(point)),
      (point) => -railway.importance(point) - (ends(point) ? 40 : 0),
    );
    const named = (figure.width * figure.height * figure.transform.k ** 2) / 20000;
    stations.forEach((point, rank) => {
      const [cx, cy] = this.at(point);
      const dot = draw(figure.plot, "circle", { cx, cy, r: 2.6, fill: "white", stroke: MUTED });
      figure.explain(dot, () => [railway.nameOf(point)]);
      if (rank < named) {
        drawName(figure, railway.nameOf(point), [cx, cy], { gap: 11, room, crowd, needed: rank < 1, fill: MUTED });
      }
    });
    this.#names = room;
    this.trains = figure.plot.append("g");
    this.labels = figure.plot.append("g");
    figure.legend([
      ...Object.values(TRAFFIC).map(({ name, colour }) => ({
        text: name,
        shape: `M19,0${ARROW_FROM_TIP}`,
        fill: colour,
      })),
      {
        text: `${LATE_MIN} minutes late or more`,
        symbol: d3.symbolCircle,
        fill: "none",
        stroke: LATE,
        "stroke-width": 1.6,
      },
    ]);
    this.draw();
  }

  /** Moves the trains. Their marks stay, so that one can be pointed at while it moves. */
  draw() {
    if (!this.trains) return;
    const { figure, railway, state } = this;
    const shown = this.#stacked(railway.trains.map((train) => this.#locate(train, this.now())).filter(Boolean));
    const marks = this.trains
      .selectAll("g")
      .data(shown, ({ train }) => train.name)
      .join((enter) => {
        const mark = enter.append("g").attr("cursor", "pointer");
        draw(mark, "circle", { r: 8.5, fill: "transparent", "stroke-width": 1.6 });
        draw(mark, "path", { stroke: "white", "stroke-width": 0.8 });
        return mark.each(function () {
          figure.explain(d3.select(this), () => this.__data__.lines);
        });
      })
      .attr("data-train", ({ train }) => train.name)
      .attr(
        "transform",
        ({ x, y, degrees, train }) =>
          `translate(${x},${y}) rotate(${degrees}) scale(${state.highlights(train) ? 1.6 : 1})`,
      )
      .on("click", (_, { train }) => state.change({ train }));
    marks
      .select("circle")
      .attr("stroke", ({ minutes, standing }) => (minutes >= LATE_MIN && !standing ? LATE : "none"));
    marks
      .select("path")
      .attr("d", ({ standing }) => (standing ? "M-4,-4h8v8h-8z" : `M7,0${ARROW_FROM_TIP}`))
      .attr("fill", ({ train }) => train.colour)
      .attr("stroke", ({ minutes, standing }) => (minutes >= LATE_MIN && standing ? LATE : "white"))
      .attr("stroke-width", ({ minutes, standing }) => (minutes >= LATE_MIN && standing ? 2 : 0.8));
    this.#drawLabels(shown);
  }

  #drawHandles() {
    const { figure, railway, state } = this;
    for (const { from, to } of state.picksLines ? this.links : []) {
      const paint = {
        class: "line-handle",
        stroke: "#e69f00",
        "stroke-opacity": 0,
        "stroke-width": 11,
        cursor: "pointer",
      };
      const handle = draw(figure.plot, "path", { d: d3.line()([this.at(from), this.at(to)]), ...paint });
      const detail = [railway.nameOf(from), railway.nameOf(to)];
      figure.explain(handle, () => [detail.join(" – "), "Click to close this line."]);
      handle.on("click", () => figure.node.dispatchEvent(new CustomEvent("lineclick", { detail, bubbles: true })));
    }
  }

  /** The chosen train is always named, then the late ones, and the rest where there is room. */
  #drawLabels(shown) {
    const { state } = this;
    const room = this.#names.copy();
    for (const { x, y } of shown) room.reserve([x - 5, y - 5, x + 5, y + 5]);
    this.labels.selectChildren().remove();
    const roomy = shown.length < (this.figure.width * this.figure.height * this.figure.transform.k ** 2) / 12000;
    for (const { train, x, y, minutes } of d3.sort(shown, (each) =>
      state.highlights(each.train) ? -Infinity : -each.minutes,
    )) {
      const text = minutes > 0 ? `${train.label} +${minutes}` : train.label;
      const width = textWidth(text, 11);
      const boxes = [
        [x + 10, y - 7],
        [x - 10 - width, y - 7],
        [x - width / 2, y - 22],
        [x - width / 2, y + 9],
      ].map(([left, top]) => [left, top, left + width, top + 13]);
      const wanted = roomy || minutes >= LATE_MIN || state.highlights(train);
      const box =
        boxes.find((each) => wanted && each[0] > 0 && each[2] < this.figure.width && room.take(each)) ??
        (state.highlights(train) && boxes[0]);
      if (box) {
        const paint = { fill: minutes >= LATE_MIN ? LATE : INK, "font-weight": minutes > 0 ? "bold" : "normal" };
        label(this.labels, { x: box[0], y: box[1] + 10.5, "font-size": 11, ...paint }, text);
      }
    }
  }

  /** Undefined before the train has entered, and after it has left. */
  #locate(train, time) {
    const { railway } = this;
    const visits = railway.journey(train, "plan").visits.filter(({ point }) => this.#degrees.has(point));
    const reached = visits.findLastIndex(({ arrival }) => arrival <= time);
    if (reached < 0 || time > visits.at(-1).departure) return undefined;
    const [here, next = here] = visits.slice(reached);
    const standing = time <= here.departure;
    const share = standing ? 0 : (time - here.departure) / Math.max(1, next.arrival - here.departure);
    const [[ax, ay], [bx, by]] = [this.at(here.point), this.at(next.point)];
    const angle = Math.atan2(by - ay, bx - ax);
    const aside = standing ? 0 : ASIDE_PX;
    const minutes = Math.floor(railway.delayAt(train, here) / 60);
    const where = standing
      ? `at ${railway.nameOf(here.point)}${here.track ? `, track ${here.track}` : ""}, until ${railway.time(here.departure, true)}`
      : `to ${railway.nameOf(next.point)}, at ${railway.time(next.arrival, true)}`;
    return {
      train,
      standing,
      minutes,
      point: here.point,
      x: ax + share * (bx - ax) - aside * Math.sin(angle),
      y: ay + share * (by - ay) + aside * Math.cos(angle),
      degrees: standing ? 0 : (angle * 180) / Math.PI,
      lines: [
        `${train.name} to ${railway.nameOf(visits.at(-1).point)}`,
        where,
        minutes > 0 ? `${minutes} min late` : "on time",
        ...(this.state.trainHint ? [this.state.trainHint] : []),
      ],
    };
  }

  /** The trains that stand at one station are set out in rows. */
  #stacked(shown) {
    for (const [, standing] of d3.group(
      shown.filter((each) => each.standing),
      ({ point }) => point,
    )) {
      const columns = Math.min(STACK.columns, Math.ceil(Math.sqrt(standing.length)));
      standing.forEach((each, i) => {
        each.x += STACK.px * ((i % columns) - (columns - 1) / 2);
        each.y += STACK.px * (Math.floor(i / columns) - (Math.ceil(standing.length / columns) - 1) / 2);
      });
    }
    return shown;
  }
}
