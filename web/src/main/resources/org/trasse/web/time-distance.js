// The time-distance diagram (Bildfahrplan) of one corridor.
import { CorridorServices } from "trasse/corridor-services";
import { choice, labelled, number, toggle } from "trasse/dom";
import { Crowd, draw, Figure, GRID, INK, label, MUTED, Room, shortened, textWidth } from "trasse/figure";
import { TRAFFIC } from "trasse/model";
import { LABEL_PX, nameTrain } from "trasse/train-label";

const HEIGHT = 720;
const CONFLICT = { symbol: d3.symbolDiamond, fill: "#f0e442", stroke: INK, "stroke-width": 1.5 };

export class TimeDistance {
  #direction = "both";
  #stairways = false;

  /** `windowAround` gives the times to show for a time of interest, or for none. Without it, the diagram opens where most happens. */
  constructor(railway, network, state, windowAround) {
    Object.assign(this, { railway, network, state, windowAround });
    const legendRows = railway.hasServiceMarks || windowAround ? 2 : 1;
    this.figure = new Figure("time-distance", "Time and distance", { left: windowAround ? 190 : 235 }, legendRows);
    this.figure.zoomable(() => this.draw(), 0.05);
    this.figure.onreset = () => {
      this.window = windowAround?.() ?? this.window;
    };
    const main = d3.sort(network.mainCorridors(), (corridor) => railway.nameOf(corridor.to));
    const points = d3
      .sort(network.links.keys(), (point) => railway.nameOf(point))
      .map((point) => [point, railway.nameOf(point)]);
    const first = d3.greatest(
      main,
      (corridor) => d3.sum(this.#events(corridor), (event) => event.weight) + corridor.lengthM / 1e6,
    );
    const between = (from, to, time) => {
      [ends[0].value, ends[1].value] = [from, to];
      listed.value = main.findIndex((corridor) => corridor.from === from && corridor.to === to);
      this.#show(this.network.corridor(from, to), time);
    };
    /** Turns to a corridor on which a train passes a point, at that time. */
    this.reveal = ({ train, point, time }) => {
      const { railway } = this;
      // A train that ends early is sought along its booked way, where the change can be seen.
      const journey = railway.journey(
        train.whole,
        train.whole === train && railway.services("plan").unserved.every((part) => part.train !== train)
          ? "plan"
          : "timetable",
      );
      const length = (corridor) =>
        d3.sum(
          corridor.runsOf(journey).filter(({ visits }) => visits.some((visit) => visit.point === point)),
          ({ visits }) => visits.at(-1).m - visits[0].m,
        );
      const { visits } = journey;
      const along = d3.greatest(main.filter(length), length) ?? { from: visits[0].point, to: visits.at(-1).point };
      between(along.from, along.to, time);
      this.figure.node.scrollIntoView({ block: windowAround ? "nearest" : "start" });
    };
    const ends = ["from", "to"].map((end) =>
      choice(end, points, first?.[end], () => between(ends[0].value, ends[1].value)),
    );
    const listed = choice(
      "corridor",
      main.map((corridor, i) => [i, `to ${railway.nameOf(corridor.to)}`]),
      main.indexOf(first),
      (i) => between(main[i].from, main[i].to),
    );
    const directions = [
      ["both", "both"],
      ["down", "down the page"],
      ["up", "up the page"],
    ];
    this.figure.controls.append(
      labelled("Corridor", listed),
      labelled("From", ends[0]),
      labelled("To", ends[1]),
      labelled(
        "Direction",
        choice("direction", directions, "both", (value) => {
          this.#direction = value;
          this.draw();
        }),
      ),
      toggle("stairways", "Blocking times", (shown) => {
        this.#stairways = shown;
        this.draw();
      }),
    );
    this.#show(first);
  }

  /** Shows other trains on the same corridor, and holds the view. */
  follow(railway, network) {
    Object.assign(this, { railway, network });
    this.corridor &&= network.corridor(this.corridor.from, this.corridor.to);
    this.draw();
  }

  draw() {
    const { figure, railway, corridor, state } = this;
    if (!corridor) {
      figure.begin(90, "No train of this run leads from the one point to the other. Choose two others.");
      return;
    }
    const view = railway.views.find(([key]) => key === state.view)[1];
    figure.begin(
      HEIGHT,
      `${railway.nameOf(corridor.from)} – ${railway.nameOf(corridor.to)}, ${railway.date(this.window[0])}. ${state.caption ?? view}.`,
    );
    const x = figure.transform.rescaleX(d3.scaleLinear(this.window, [figure.left, figure.right]));
    const y = this.#distanceScale();
    const [from, to] = x.domain();
    const shown = (runs) =>
      runs.filter(
        (run) =>
          run.visits[0].arrival < to + 900 &&
          run.visits.at(-1).departure > from - 900 &&
          this.#direction !== (run.down ? "up" : "down"),
      );
    const runs = shown(this.#runs(corridor, state.view));
    figure.timeAxis(x, railway);
    this.#drawStations(y);
    const room = new Room();
    this.#drawClosures(x, y, room);
    if (this.#stairways) {
      for (const run of runs) this.#drawStairway(run, x, y);
    }
    const corners = (run) =>
      run.visits.flatMap((visit) => [visit.arrival, visit.departure].map((time) => [x(time), y(run.place(visit.m))]));
    for (const run of shown(this.#runs(corridor, "timetable")).filter(({ train }) =>
      railway.departs(train, state.view),
    )) {
      draw(figure.plot, "path", {
        d: d3.line().digits(1)(corners(run)),
        fill: "none",
        stroke: run.train.colour,
        "stroke-opacity": 0.5,
        "stroke-dasharray": "3 3",
      });
    }
    const services = new CorridorServices(this, x, y);
    services.drawCancelled(shown, corners);
    for (const run of runs) this.#drawTrain(run, corners(run));
    services.drawVehicles(runs, room);
    services.drawSkipped();
    const crowd = new Crowd(runs.map(corners));
    if (state.view === "unattended" || state.marksConflicts) {
      this.#drawConflicts(shown(this.#runs(corridor, "unattended")), x, y, room);
    }
    for (const run of d3.sort(runs, ({ train }) =>
      state.highlights(train) ? -Infinity : -train.delays[state.view] - railway.departs(train, state.view),
    )) {
      nameTrain(figure, run.train, run.train.delays[state.view], corners(run), room, crowd);
    }
    this.#drawLegend();
    figure.legend(services.legend(), 1);
  }

  #show(corridor, time) {
    this.corridor = corridor;
    this.window =
      this.windowAround?.(time) ??
      (corridor && this.railway.busiestWindow(time === undefined ? this.#events(corridor) : [{ time, weight: 1000 }]));
    this.figure.reset();
  }

  #runs(corridor, view) {
    corridor.runs ??= {};
    corridor.runs[view] ??= this.railway.trains.flatMap((train) =>
      corridor.runsOf(this.railway.journey(train, view)).map((run) => ({ ...run, train })),
    );
    return corridor.runs[view];
  }

  /** Where on a corridor each block lies that a train uses along it. */
  #extents(corridor) {
    corridor.extents ??= new Map(
      ["plan", "timetable", "unattended"]
        .flatMap((view) => this.#runs(corridor, view))
        .flatMap((run) => run.occupations.map((each) => [each.block, d3.extent([each.fromM, each.toM], run.place)])),
    );
    return corridor.extents;
  }

  /** What is worth looking at. Every corridor begins at the centre, so what happens there does not tell them apart. */
  #events(corridor) {
    const { measures, conflicts, closures } = this.railway;
    const isOn = (block) => this.#extents(corridor).get(block)?.[0] > 0;
    return [
      ...measures
        .filter(({ point }) => corridor.at.get(point) > 0)
        .map(({ time, lost }) => ({ time, weight: 20 + lost })),
      ...conflicts.filter(({ block }) => isOn(block)).map(({ time }) => ({ time, weight: 100 })),
      ...closures
        .filter(({ blocks }) => blocks.some(isOn))
        .map(({ from, to }) => ({ time: Math.min((from + to) / 2, from + 1800), weight: 3000 })),
    ];
  }

  /** The distance grows with the zoom too, but never shows more than the corridor. */
  #distanceScale() {
    const { top, bottom, transform } = this.figure;
    const k = Math.max(1, transform.k);
    const shift = Math.min(top * (1 - k), Math.max(bottom * (1 - k), transform.y));
    return d3.scaleLinear(
      [0, this.corridor.lengthM],
      [top + 10, bottom - 10].map((y) => k * y + shift),
    );
  }

  #drawStations(y) {
    const { figure, railway, corridor } = this;
    const room = new Room();
    const rank = ({ point }) =>
      point === corridor.from || point === corridor.to
        ? -Infinity
        : -railway.importance(point) - (railway.lostAt.get(point) ?? 0) / 60;
    for (const { point, m } of d3.sort(
      corridor.stops.filter((stop) => y(stop.m) >= figure.top && y(stop.m) <= figure.bottom),
      rank,
    )) {
      const station = railway.stations.has(point);
      if (room.take([0, y(m) - 7, 1, y(m) + 7])) {
        draw(figure.back, "line", {
          x1: figure.left - 14,
          x2: figure.right,
          y1: y(m),
          y2: y(m),
          stroke: station ? "#bfc5cc" : GRID,
        });
        draw(
          figure.back,
          "text",
          { class: "label", x: figure.left - 56, y: y(m) + 4, "text-anchor": "end", fill: station ? INK : MUTED },
          shortened(railway.nameOf(point), figure.left - 48),
        );
        draw(
          figure.back,
          "text",
          { x: figure.left - 20, y: y(m) + 4, "text-anchor": "end", fill: MUTED, "font-size": 10 },
          number(m / 1000, 1),
        );
      }
    }
    const inside = (m) => Math.max(figure.top, Math.min(figure.bottom, y(m)));
    for (const [a, b] of d3.pairs(corridor.stops)) {
      for (const offset of b.tracks === 1 ? [8] : [6, 10]) {
        draw(figure.back, "line", {
          x1: figure.left - offset,
          x2: figure.left - offset,
          y1: inside(a.m),
          y2: inside(b.m),
          stroke: INK,
          "stroke-width": 1.3,
        });
      }
    }
    draw(
      figure.back,
      "text",
      { x: figure.left - 20, y: figure.top - 2, "text-anchor": "end", fill: MUTED, "font-size": 10 },
      "km",
    );
  }

  #drawClosures(x, y, room) {
    const { figure, railway } = this;
    for (const { name, from, to, blocks } of railway.closures) {
      const [top, bottom] = d3.extent(
        blocks.flatMap((block) => this.#extents(this.corridor).get(block) ?? []),
        y,
      );
      if (top !== undefined) {
        const box = { x: x(from), width: x(to) - x(from), y: top - 2, height: bottom - top + 4 };
        const shade = draw(figure.plot, "rect", { class: "closure", ...box, fill: figure.hatch });
        figure.explain(shade, () => [name, `${railway.time(from)} to ${railway.time(to)}`]);
        const left = Math.max(figure.left, x(from)) + 4;
        const text = shortened(name.replace(/^the /, ""), Math.min(figure.right, x(to)) - left);
        // Vehicles turn along both edges of a closure.
        const foot = railway.hasServiceMarks ? (top + bottom) / 2 + 7 : bottom;
        if (
          bottom - top > 24 &&
          text.length > 8 &&
          room.take([left, foot - 15, left + textWidth(text, LABEL_PX), foot])
        ) {
          label(figure.plot, { x: left, y: foot - 3, "font-size": LABEL_PX, fill: "#8a4b00" }, text);
        }
      }
    }
  }

  /** A throat's crossings lie on one another, and one step stands for all. */
  #drawStairway({ train, occupations, place }, x, y) {
    const { figure, railway } = this;
    const steps = d3.rollup(
      occupations.filter(({ block }) => railway.blocks[block].kind !== "restriction"),
      (same) => same[0],
      (each) => `${each.fromM} ${each.from}`,
    );
    for (const { block, from, to, fromM, toM } of steps.values()) {
      const [top, bottom] = d3.extent([fromM, toM], (m) => y(place(m)));
      const paint = {
        fill: train.colour,
        "fill-opacity": 0.18,
        stroke: train.colour,
        "stroke-opacity": 0.5,
        "stroke-width": 0.5,
      };
      const step = draw(figure.plot, "rect", {
        class: "step",
        x: x(from),
        width: x(to) - x(from),
        y: top,
        height: bottom - top,
        ...paint,
      });
      figure.explain(step, () => [
        train.name,
        railway.blocks[block].name,
        `${railway.time(from, true)} to ${railway.time(to, true)}`,
      ]);
    }
  }

  #drawTrain({ train, visits }, corners) {
    const { figure, railway, state } = this;
    const d = d3.line().digits(1)(corners);
    const width = state.highlights(train) ? 4 : railway.departs(train, state.view) ? 2.4 : 1.3;
    draw(figure.plot, "path", {
      d,
      fill: "none",
      stroke: train.colour,
      "stroke-width": width,
      "stroke-linejoin": "round",
    });
    const handle = draw(figure.plot, "path", {
      class: "train",
      d,
      fill: "none",
      stroke: "black",
      "stroke-opacity": 0,
      "stroke-width": 9,
      cursor: "pointer",
    });
    handle.on("click", () => state.change({ train }));
    figure.explain(handle, ([x, y]) => {
      const visit = visits[d3.leastIndex(corners, (corner) => Math.hypot(corner[0] - x, corner[1] - y)) >> 1];
      const booked = d3.least(
        railway.journey(train.whole, "timetable").visits.filter(({ point }) => point === visit.point),
        (each) => Math.abs(train.whole === train ? each.m - visit.m : each.departure - visit.departure),
      );
      const ends = visit === railway.journey(train, state.view).visits.at(-1);
      const late = booked && (ends ? visit.arrival - booked.arrival : visit.departure - booked.departure);
      return [
        `${train.name}${train.line ? `, line ${train.line}` : ""}`,
        `${railway.nameOf(visit.point)}${visit.track ? `, track ${visit.track}` : ""}`,
        [...new Set([visit.arrival, visit.departure])].map((time) => railway.time(time, true)).join(" to ") +
          (late ? `, ${Math.abs(late)} s ${late > 0 ? "late" : "early"}` : ""),
        `${railway.services(state.view).standing.some((each) => each.train === train) ? "Ends" : "Leaves the area"} ${train.delays[state.view] ? `${train.delays[state.view]} s late` : "on time"}`,
      ];
    });
  }

  #drawConflicts(runs, x, y, room) {
    const { figure, railway } = this;
    const { symbol, ...paint } = CONFLICT;
    const involves = ({ block, time }) =>
      runs.some(({ occupations }) =>
        occupations.some((each) => each.block === block && each.from <= time && time <= each.to),
      );
    for (const { time, block, text } of railway.conflicts.filter(involves)) {
      const [left, top] = [x(time), y(d3.mean(this.#extents(this.corridor).get(block)))];
      room.reserve([left - 8, top - 12, left + 8, top + 12]);
      const mark = draw(figure.plot, "path", {
        class: "conflict",
        d: d3.symbol(symbol, 130)(),
        transform: `translate(${left},${top})`,
        ...paint,
      });
      figure.explain(mark, () => [railway.time(time, true), text]);
    }
  }

  #drawLegend() {
    const { figure, railway, state } = this;
    const kinds = Object.entries(TRAFFIC).filter(([kind]) => railway.trains.some((train) => train.traffic === kind));
    figure.legend([
      ...kinds.map(([, { name, colour }]) => ({ text: name, stroke: colour, "stroke-width": 1.3 })),
      { text: "changed; +minutes late on leaving", stroke: MUTED, "stroke-width": 2.6 },
      { text: "timetable", stroke: MUTED, "stroke-dasharray": "3 3" },
      ...(railway.closures.length ? [{ text: "works", symbol: d3.symbolSquare, fill: figure.hatch }] : []),
      ...(state.view === "unattended" ? [{ text: "conflict", ...CONFLICT }] : []),
      ...(state.marksConflicts ? [{ text: "conflict if nobody acts", ...CONFLICT }] : []),
    ]);
  }
}
