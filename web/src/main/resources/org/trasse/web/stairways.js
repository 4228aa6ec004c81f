// Blocking-time stairways on one part of the railway: compressed ones, or those around a slot.
import { draw, Figure, GRID, INK, label, MUTED, Room, shortened, textWidth } from "trasse/figure";
import { TRAFFIC } from "trasse/model";

const ROLES = {
  booked: { "fill-opacity": 0.3 },
  repeated: { "fill-opacity": 0.06, "stroke-dasharray": "3 2" },
  slot: { fill: "#cc79a7", stroke: "#8c2d63", "fill-opacity": 0.6 },
};
const TOUCH = { stroke: "#c1121f", "stroke-width": 3 };
const BOX = "M0,-6h22v12h-22z";

export class Stairways {
  constructor(title, blocks) {
    this.blocks = blocks;
    this.figure = new Figure("stairways", title, { left: 230, top: 48, right: 30 });
    this.figure.zoomable(() => this.#draw());
  }

  /** `span` is the time shown, `ticks` gives times with their texts for a scale, and `marks` are times to point out. */
  show(stairways, { caption, span, ticks, marks = [] }) {
    Object.assign(this, { stairways, caption, span, ticks, marks });
    this.figure.reset();
    return this;
  }

  #draw() {
    const { figure } = this;
    const { rows, trains, touches = [] } = this.stairways;
    const stairs = trains.flatMap((train) => train.stairs);
    figure.begin(Math.min(640, Math.max(300, 110 + 34 * new Set(stairs.map((stair) => stair[4])).size)), this.caption);
    const x = figure.transform.rescaleX(d3.scaleLinear(this.span, [figure.left, figure.right]));
    const places = [...stairs.flatMap((stair) => stair.slice(2, 4)), ...rows.map(([, position]) => position)];
    const y = d3.scaleLinear(d3.extent(places), [figure.top + 18, figure.bottom - 4]);
    const ticks = new Map(this.ticks(x));
    figure.across(x, [...ticks.keys()], (time) => ticks.get(time));
    const side = new Room();
    for (const [name, position] of rows.filter(([, at]) => side.take([0, y(at) - 7, 1, y(at) + 7]))) {
      draw(figure.back, "line", {
        x1: figure.left - 4,
        x2: figure.right,
        y1: y(position),
        y2: y(position),
        stroke: GRID,
      });
      draw(
        figure.back,
        "text",
        { x: figure.left - 8, y: y(position) + 4, "text-anchor": "end", fill: MUTED },
        shortened(name, figure.left + 10),
      );
    }
    for (const train of trains) {
      this.#drawTrain(train, x, y);
    }
    for (const [time, from, to] of touches) {
      draw(figure.plot, "line", {
        x1: x(time),
        x2: x(time),
        y1: y(from),
        y2: y(to),
        ...TOUCH,
        "pointer-events": "none",
      });
    }
    const room = new Room();
    for (const [time, text] of this.marks.filter(([at]) => x(at) >= figure.left && x(at) <= figure.right + 1)) {
      draw(figure.back, "line", {
        x1: x(time),
        x2: x(time),
        y1: figure.top - 10,
        y2: figure.bottom,
        stroke: INK,
        "stroke-dasharray": "5 3",
      });
      const width = textWidth(text);
      const left = [x(time) - width - 3, x(time) + 3].find(
        (each) => each + width < figure.right + 15 && room.take([each, 0, each + width, 1]),
      );
      if (left) {
        draw(figure.back, "text", { x: left, y: figure.top - 6 }, text);
      }
    }
    for (const train of trains.toSorted((a, b) => (b.role !== "booked") - (a.role !== "booked"))) {
      this.#drawName(train, x, y, room);
    }
    const has = (key, value) =>
      trains.some((train) => train[key] === value && (key === "role" || train.role !== "slot"));
    figure.legend(
      [
        ...Object.entries(TRAFFIC)
          .filter(([key]) => has("traffic", key))
          .map(([, { name, colour }]) => ({ text: name, shape: BOX, fill: colour, stroke: colour, ...ROLES.booked })),
        has("role", "repeated") && { text: "the first train again", shape: BOX, stroke: INK, ...ROLES.repeated },
        has("role", "slot") && { text: "the slot", shape: BOX, ...ROLES.slot },
        touches.length > 0 && { text: "where the deciding chain touches", ...TOUCH },
      ].filter(Boolean),
    );
  }

  #drawTrain({ name, traffic, role, stairs }, x, y) {
    const { colour } = TRAFFIC[traffic];
    const group = draw(this.figure.plot, "g", { fill: colour, stroke: colour, "stroke-width": 0.8, ...ROLES[role] });
    for (const [from, to, one, other, block] of stairs) {
      const box = {
        x: x(from),
        width: x(to) - x(from),
        y: y(Math.min(one, other)),
        height: Math.max(2, Math.abs(y(other) - y(one))),
      };
      this.figure.explain(draw(group, "rect", box), () => [name, this.blocks[block], `blocked for ${to - from} s`]);
    }
  }

  /** Above the highest stair that has room. Where blocks have rows, and for a train that only touches a line, it must fit into a stair. */
  #drawName({ name, stairs }, x, y, room) {
    const width = textWidth(name, 10);
    const [top, bottom] = d3.extent(
      stairs.flatMap((stair) => stair.slice(2, 4)),
      y,
    );
    const inside = this.stairways.byBlock || bottom - top < 20;
    const corners = inside
      ? stairs
          .filter(([from, to]) => x(to) - x(from) >= width)
          .map(([from, to, one, other]) => [x((from + to) / 2) - width / 2, y((one + other) / 2) - 6])
      : d3.sort(stairs, (stair) => stair[2]).map(([from, , one]) => [x(from), y(one) - 13]);
    const box = corners
      .map(([left, high]) => [left, high, left + width, high + 12])
      .find((each) => each[0] >= this.figure.left && each[2] <= this.figure.right && room.take(each));
    if (box) {
      label(this.figure.plot, { x: box[0], y: box[3] - 2, "font-size": 10 }, name);
    }
  }
}
