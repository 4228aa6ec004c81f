// Which train has which track of a station, and when.
import { choice, labelled } from "trasse/dom";
import { draw, Figure, GRID, INK, label, MUTED, Room, textWidth } from "trasse/figure";
import { CANCELLED, cancelledText, cross, LEGEND, STABLED, skippedStop, standingText } from "trasse/services";

const ROW = 36;
const LABEL_PX = 10;
const SHUNTING_S = 150;
const TURNING = { fill: "none", "stroke-width": 2.4, "stroke-linejoin": "round" };

export class Platforms {
  constructor(railway, state) {
    Object.assign(this, { railway, state });
    this.figure = new Figure("platforms", "Platform occupation", { left: 80 }, railway.hasServiceMarks ? 2 : 1);
    this.figure.zoomable(() => this.draw(), 0.05);
    const stations = d3.sort(
      [...railway.stations].filter((point) => railway.calls.has(point)),
      (point) => railway.nameOf(point),
    );
    const ending = railway.services("plan").standing.filter(({ becomes, short }) => short || !becomes);
    const first = d3.mode(ending, ({ point }) => point) ?? d3.greatest(stations, (point) => railway.importance(point));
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
      38 + figure.margin.bottom + ROW * tracks.length,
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
    const kept = new Set(stays.map(({ train, block, from, to }) => String([train.whole.number, block, from, to])));
    for (const { train, block, from, to } of shown("timetable").filter(
      (stay) => !kept.has(String([stay.train.number, stay.block, stay.from, stay.to])) && !this.#cancelled(stay),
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
    for (const stay of shown("timetable").filter((each) => this.#cancelled(each))) {
      const mark = draw(figure.plot, "g", { class: "cancelled" });
      draw(mark, "rect", {
        ...span(stay.from, stay.to),
        y: y(stay.block) - 8,
        height: 16,
        ...CANCELLED,
        fill: "white",
        "fill-opacity": 0,
      });
      cross(mark, [x((stay.from + stay.to) / 2), y(stay.block)]);
      figure.explain(mark, () => cancelledText(railway, this.#cancelled(stay)));
    }
    const named = this.#drawVehicles(x, y, room);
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
        stroke: state.highlights(train) ? INK : "none",
        "stroke-width": 2,
      });
      if (visit?.stands) {
        draw(bar, "rect", { ...span(visit.arrival, visit.departure), y: y(block) - 6, height: 12, fill: train.colour });
      }
      figure.explain(bar, () => [
        train.name,
        `Holds track ${railway.blocks[block].track} from ${railway.time(from, true)} to ${railway.time(to, true)}`,
      ]);
      const half = textWidth(train.label, LABEL_PX) / 2;
      const middle = Math.max(figure.left + half, Math.min(figure.right - half, x((from + to) / 2)));
      if (!named.has(train) && room.take([middle - half, y(block) - 20, middle + half, y(block) - 8])) {
        label(
          figure.plot,
          {
            x: middle,
            y: y(block) - 11,
            "text-anchor": "middle",
            "font-size": LABEL_PX,
            "font-weight": railway.departs(train, state.view) ? "bold" : "normal",
          },
          train.label,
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
    const { standing, unserved, skipped } = railway.services(state.view);
    for (const { train, track, time } of skipped.filter((each) => each.point === point)) {
      figure.explain(skippedStop(figure.plot, [x(time), y(this.#blockOf(track))]), () => [
        `${train.label} leaves out this stop`,
      ]);
    }
    const marks = [
      standing.some(({ becomes }) => becomes) && {
        text: "vehicle turns; a slope is a shunting move",
        ...TURNING,
        stroke: MUTED,
      },
      standing.some(({ becomes }) => !becomes) && LEGEND.stabled,
      unserved.length > 0 && LEGEND.cancelled,
      skipped.length > 0 && LEGEND.skipped,
    ];
    figure.legend(marks.filter(Boolean), 1);
  }

  /** Each vehicle is a line along the tracks on which it stands. Returns the trains whose names it has written. */
  #drawVehicles(x, y, room) {
    const { figure, railway, state } = this;
    const named = new Set();
    for (const vehicle of this.#standing(state.view).filter(
      ({ from, to }) => x(to) > figure.left && x(from) < figure.right,
    )) {
      const { train, becomes, stays } = vehicle;
      const level = ({ track }) => y(this.#blockOf(track));
      const corners = stays.flatMap((stay, i) => [
        [x(stay.from), level(stay)],
        [x(i + 1 < stays.length ? Math.max(stay.from, stay.to - SHUNTING_S) : stay.to), level(stay)],
      ]);
      const group = draw(figure.plot, "g", { class: becomes ? "turn" : "stabled" });
      for (const stay of stays) {
        draw(group, "rect", {
          x: x(stay.from),
          width: x(stay.to) - x(stay.from),
          y: level(stay) - 6,
          height: 12,
          fill: train.colour,
          "fill-opacity": 0.3,
        });
      }
      draw(group, "path", { d: d3.line().digits(1)(corners), ...(becomes ? TURNING : STABLED), stroke: train.colour });
      figure.explain(group, () => standingText(railway, vehicle));
      const longest = d3.greatest(stays, ({ from, to }) => to - from);
      const text = becomes ? `${train.label} → ${becomes.label}` : `${train.label}, stabled`;
      const half = textWidth(text, LABEL_PX) / 2;
      const middle = Math.max(figure.left + half, Math.min(figure.right - half, x((longest.from + longest.to) / 2)));
      if (room.take([middle - half, level(longest) - 20, middle + half, level(longest) - 8])) {
        label(
          figure.plot,
          { x: middle, y: level(longest) - 11, "text-anchor": "middle", "font-size": LABEL_PX, "font-weight": "bold" },
          text,
        );
        named.add(train).add(becomes);
      }
    }
    return named;
  }

  #standing(view) {
    return this.railway.services(view).standing.filter(({ point }) => point === this.point);
  }

  #blockOf(track) {
    return this.tracks.find((block) => this.railway.blocks[block].track === track);
  }

  /** The unserved part in which a stay of the timetable lies, unless the train still ends or begins here. */
  #cancelled({ train, from, to }) {
    const { railway, state, point } = this;
    const isHere = (visit) => visit?.point === point;
    const stillCalls = railway.trains
      .filter((part) => part.whole === train)
      .map((part) => railway.journey(part, state.view).visits)
      .some((visits) => isHere(visits[0]) || isHere(visits.at(-1)));
    const covers = ({ visits }) =>
      visits.some((visit) => isHere(visit) && visit.departure >= from && visit.arrival <= to);
    return stillCalls
      ? undefined
      : railway.services(state.view).unserved.find((part) => part.train === train && covers(part.journey));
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
      ...railway.views
        .flatMap(([view]) => this.#standing(view))
        .flatMap(({ stays }) => stays.map(({ track }) => this.#blockOf(track))),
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
