// Which train has which track of a station, and when.
import { choice, labelled } from "trasse/dom";
import { draw, Figure, GRID, INK, label, MUTED, Room, textWidth } from "trasse/figure";

const ROW = 36;
const LABEL_PX = 10;

export class Platforms {
  constructor(railway, state) {
    Object.assign(this, { railway, state });
    this.figure = new Figure("platforms", "Platform occupation", { left: 80 });
    this.figure.zoomable(() => this.draw(), 0.05);
    const stations = d3.sort(
      [...railway.stations].filter((point) => railway.calls.has(point)),
      (point) => railway.nameOf(point),
    );
    const first = d3.greatest(stations, (point) => railway.importance(point));
    this.figure.controls.append(
      labelled(
        "Station",
        choice(
          "station",
          stations.map((point) => [point, railway.nameOf(point)]),
          first,
          (point) => this.#show(point),
        ),
      ),
    );
    this.#show(first);
  }

  draw() {
    const { figure, railway, state, tracks, point } = this;
    const view = railway.views.find(([key]) => key === state.view)[1];
    figure.begin(
      90 + ROW * tracks.length,
      point ? `${railway.nameOf(point)}. ${view}.` : "This run has no station tracks.",
    );
    const x = figure.transform.rescaleX(d3.scaleLinear(this.window, [figure.left, figure.right]));
    const y = (block) => figure.top + ROW * tracks.indexOf(block) + 24;
    const span = (from, to) => ({ x: x(from), width: Math.max(2, x(to) - x(from)) });
    const shown = (view) => this.#stays(view).filter(({ from, to }) => x(to) > figure.left && x(from) < figure.right);
    figure.timeAxis(x, railway);
    for (const block of tracks) {
      draw(figure.back, "line", {
        x1: figure.left - 4,
        x2: figure.right,
        y1: y(block),
        y2: y(block),
        stroke: GRID,
        "stroke-width": 2,
      });
      draw(
        figure.back,
        "text",
        { x: figure.left - 8, y: y(block) + 4, "text-anchor": "end" },
        `Track ${railway.blocks[block].track}`,
      );
      for (const { name, from, to } of railway.closures.filter(({ blocks }) => blocks.includes(block))) {
        figure.explain(
          draw(figure.plot, "rect", {
            class: "closure",
            ...span(from, to),
            y: y(block) - 12,
            height: 24,
            fill: figure.hatch,
          }),
          () => [name],
        );
      }
    }
    const stays = shown(state.view);
    const kept = new Set(stays.map(({ train, block, from, to }) => String([train.number, block, from, to])));
    for (const { train, block, from, to } of shown("timetable").filter(
      (stay) => !kept.has(String([stay.train.number, stay.block, stay.from, stay.to])),
    )) {
      const outline = draw(figure.plot, "rect", {
        ...span(from, to),
        y: y(block) - 8,
        height: 16,
        fill: "white",
        "fill-opacity": 0,
        stroke: train.colour,
        "stroke-dasharray": "3 2",
        "stroke-opacity": 0.7,
      });
      figure.explain(outline, () => [`${train.name} in the timetable`]);
    }
    const room = new Room();
    for (const { train, block, from, to, visit } of d3.sort(
      stays,
      (stay) => !railway.departs(stay.train, state.view),
    )) {
      const bar = draw(figure.plot, "g", { class: "stay", cursor: "pointer" }).on("click", () =>
        state.change({ train }),
      );
      draw(bar, "rect", {
        ...span(from, to),
        y: y(block) - 6,
        height: 12,
        fill: train.colour,
        "fill-opacity": 0.3,
        stroke: train === state.train ? INK : "none",
        "stroke-width": 2,
      });
      if (visit?.stands) {
        draw(bar, "rect", { ...span(visit.arrival, visit.departure), y: y(block) - 6, height: 12, fill: train.colour });
      }
      figure.explain(bar, () => [
        train.name,
        `Holds track ${railway.blocks[block].track} from ${railway.time(from, true)} to ${railway.time(to, true)}`,
      ]);
      const half = textWidth(train.name, LABEL_PX) / 2;
      const middle = Math.max(figure.left + half, Math.min(figure.right - half, x((from + to) / 2)));
      if (room.take([middle - half, y(block) - 20, middle + half, y(block) - 8])) {
        label(
          figure.plot,
          {
            x: middle,
            y: y(block) - 11,
            "text-anchor": "middle",
            "font-size": LABEL_PX,
            "font-weight": railway.departs(train, state.view) ? "bold" : "normal",
          },
          train.name,
        );
      }
    }
    for (const { time, block, text } of state.view === "unattended"
      ? railway.conflicts.filter((each) => tracks.includes(each.block))
      : []) {
      const mark = draw(figure.plot, "path", {
        d: d3.symbol(d3.symbolDiamond, 90)(),
        transform: `translate(${x(time)},${y(block)})`,
        fill: "#f0e442",
        stroke: INK,
      });
      figure.explain(mark, () => [text]);
    }
    figure.legend([
      { text: "standing, or starting or ending here", stroke: MUTED, "stroke-width": 10 },
      { text: "blocking time", stroke: MUTED, "stroke-width": 10, "stroke-opacity": 0.3 },
      {
        text: "timetable, where it differs",
        symbol: d3.symbolSquare,
        fill: "none",
        stroke: MUTED,
        "stroke-dasharray": "3 2",
      },
    ]);
  }

  #show(point) {
    const { railway } = this;
    const order = new Intl.Collator("en", { numeric: true }).compare;
    this.point = point;
    this.tracks = d3
      .range(railway.blocks.length)
      .filter((block) => railway.blocks[block].track && railway.blocks[block].point === point);
    const used = new Set([
      ...["timetable", ...railway.views.map(([view]) => view)].flatMap((view) =>
        this.#stays(view).map((stay) => stay.block),
      ),
      ...railway.closures.flatMap(({ blocks }) => blocks),
    ]);
    this.tracks = this.tracks
      .filter((block) => used.has(block))
      .sort((a, b) => order(railway.blocks[a].track, railway.blocks[b].track));
    const events = [
      ...railway.measures.filter((measure) => measure.point === point).map(({ time }) => ({ time, weight: 3 })),
      ...this.#stays("plan").map(({ from }) => ({ time: from, weight: 1 })),
    ];
    this.window = railway.busiestWindow(events);
    this.figure.reset();
  }

  #stays(view) {
    return this.railway.trains.flatMap((train) => {
      const { occupations, visits } = this.railway.journey(train, view);
      return occupations
        .filter(({ block }) => this.tracks.includes(block))
        .map((stay) => ({
          ...stay,
          train,
          visit: visits.find(
            ({ point, arrival }) => point === this.point && arrival >= stay.from && arrival <= stay.to,
          ),
        }));
    });
  }
}
