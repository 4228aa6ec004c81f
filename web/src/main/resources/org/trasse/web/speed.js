// One train's speed along its way, with the limits and the profiles that it could have taken.
import { number } from "trasse/dom";
import { draw, Figure, INK, label, MUTED, Room, textWidth } from "trasse/figure";
import { pairs } from "trasse/model";

const HEIGHT = 400;
const LIMIT = { stroke: INK, "stroke-width": 1.2 };
const OTHER = { stroke: "#a9b2bd", "stroke-width": 0.8 };

export class Speed {
  constructor(railway, state) {
    Object.assign(this, { railway, state });
    this.figure = new Figure("speed", "Speed and distance", { top: 66, left: 70 });
    this.figure.zoomable(() => this.draw());
    this.usual = d3.greatest(railway.trains, (train) =>
      railway.runs(train, "plan") ? d3.sum(train.measures, (measure) => 30 + measure.lost) : -1,
    );
    this.draw();
  }

  draw() {
    const { figure, railway } = this;
    const train = this.state.train ?? this.usual;
    if (!railway.runs(train, "plan")) {
      figure.begin(40, `${train.name} is cancelled, so it has no speed to show.`);
      return;
    }
    const { steps, visits, lengthM } = railway.journey(train, "plan");
    const curveAt = (curve, startM) => pairs(railway.curves[curve]).map(([m, kmh]) => [startM + m, kmh]);
    const driven = steps.flatMap(({ profile, startM }) => curveAt(profile.curve, startM));
    const limits = steps.flatMap(({ profile, startM }) => pairs(profile.limits).map(([m, kmh]) => [startM + m, kmh]));
    const others = pairs(train.alternatives).map(([curve, startM]) => curveAt(curve, startM));
    figure.begin(
      HEIGHT,
      `${train.name}, of type ${train.type}, under the plan.${limits.length ? "" : " An earlier release stored its profiles without curves and limits."}`,
    );
    const { k, x: shift } = figure.transform;
    const x = d3.zoomIdentity
      .translate(Math.min(figure.left * (1 - k), Math.max(figure.right * (1 - k), shift)), 0)
      .scale(k)
      .rescaleX(d3.scaleLinear([0, lengthM], [figure.left, figure.right]));
    const y = d3
      .scaleLinear(
        [0, 10 + d3.max([...driven, ...limits, ...others.flat()], ([, kmh]) => kmh)],
        [figure.bottom, figure.top],
      )
      .nice();
    const line = d3
      .line(
        ([m]) => x(m),
        ([, kmh]) => y(kmh),
      )
      .digits(1);
    figure.across(x, x.ticks(10), (m) => `${m / 1000} km`);
    figure.down(y, (kmh) => `${kmh} km/h`);
    this.#drawStations(
      visits.filter(({ m }) => x(m) >= figure.left - 1 && x(m) <= figure.right + 1),
      x,
    );
    draw(figure.plot, "path", { d: others.map(line).join(""), fill: "none", ...OTHER });
    if (limits.length) {
      draw(figure.plot, "path", {
        class: "limit",
        d: line.curve(d3.curveStepAfter)([...limits, [lengthM, limits.at(-1)[1]]]),
        fill: "none",
        ...LIMIT,
      });
    }
    draw(figure.plot, "path", {
      d: line.curve(d3.curveLinear)(driven),
      fill: "none",
      stroke: train.colour,
      "stroke-width": 2.6,
      "stroke-linejoin": "round",
    });
    const speedAt = d3.scaleLinear(
      driven.map(([m]) => m),
      driven.map(([, kmh]) => kmh),
    );
    figure.explain(
      draw(figure.plot, "rect", { width: figure.right, height: HEIGHT, "fill-opacity": 0 }),
      ([pointer]) => {
        const m = x.invert(pointer);
        const limit = limits.findLast(([from]) => from <= m);
        const near = d3.least(visits, (visit) => Math.abs(visit.m - m));
        return [
          `km ${number(m / 1000, 1)}, near ${railway.nameOf(near.point)}`,
          `${number(speedAt(m))} km/h${limit ? `, limit ${limit[1]}` : ""}`,
        ];
      },
    );
    figure.legend([
      { text: "driven", stroke: train.colour, "stroke-width": 2.6 },
      { text: "limit on its tracks", ...LIMIT },
      { text: "its other profiles on these lines", ...OTHER },
    ]);
  }

  #drawStations(visits, x) {
    const { figure, railway } = this;
    const room = new Room();
    for (const { point, m, stands } of d3.sort(
      visits.filter((visit) => visit.stands || railway.stations.has(visit.point)),
      (visit) => -railway.importance(visit.point) - 1000 * visit.stands,
    )) {
      const half = textWidth(railway.nameOf(point), 11) / 2;
      const middle = Math.max(half + 4, Math.min(figure.right + 16 - half, x(m)));
      const y = [figure.top - 8, figure.top - 24].find((row) =>
        room.take([middle - half - 3, row - 11, middle + half + 3, row + 3], [x(m) - 1, row + 3, x(m) + 1, figure.top]),
      );
      if (y) {
        draw(figure.back, "line", {
          x1: x(m),
          x2: x(m),
          y1: y + 3,
          y2: figure.bottom,
          stroke: "#bfc5cc",
          "stroke-dasharray": "2 3",
        });
        label(
          figure.back,
          { x: middle, y, "text-anchor": "middle", "font-size": 11, fill: stands ? INK : MUTED },
          railway.nameOf(point),
        );
      }
    }
  }
}
