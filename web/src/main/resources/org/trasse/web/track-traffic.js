// Moves the trains of a run over the track plan, with the routes that are set for them and the conflicts among them.
import { button, choice, element, labelled } from "trasse/dom";
import { draw, label, Room, textWidth } from "trasse/figure";
import { pairs, TRAFFIC } from "trasse/model";
import { CANCELLED, LOST } from "trasse/services";
import { Track } from "trasse/track";
import { TrackPlan } from "trasse/track-plan";

const TRAIN = { "stroke-width": 6, "stroke-linecap": "round" };
const ROUTE = { "stroke-width": 5, "stroke-opacity": 0.35 };
const CONFLICT = { stroke: "#c1121f", "stroke-width": 3 };
const CLOSED = { stroke: "#e69f00", "stroke-width": 7, "stroke-dasharray": "3 3" };
const HOLLOW = { stroke: "white", "stroke-width": 2.4, "stroke-linecap": "round" };
const ABSENT = { ...CANCELLED, "stroke-width": 4 };
const SECONDS_PER_FRAME = 2;

export class TrackTraffic {
  #timer;

  /** Without a `now` that gives the time, it has a slider for that. */
  constructor(railway, state, now) {
    Object.assign(this, { railway, state, track: new Track(railway.track) });
    this.plan = new TrackPlan(this.track, ({ code }) => railway.importance(code), now ? 2 : 1);
    this.figure = this.plan.figure;
    this.now = now ?? this.#addControls();
    const colour = TRAFFIC.regional.colour;
    const legend = [
      { text: "train", ...TRAIN, stroke: colour },
      { text: "route that is set", ...ROUTE, stroke: colour },
      { text: "closed", ...CLOSED },
      { text: "conflict", symbol: d3.symbolCircle, fill: "none", ...CONFLICT },
      railway.services("plan").standing.length > 0 && {
        text: "turning or stabled",
        shape: "M2,-2h18a2,2 0 0 1 0,4h-18a2,2 0 0 1 0,-4",
        fill: "white",
        stroke: colour,
        "stroke-width": 1.8,
      },
      railway.services("plan").unserved.length > 0 && { text: "cancelled", ...ABSENT },
    ].filter(Boolean);
    this.plan.overlay = { draw: () => this.draw(), legend };
    this.plan.draw();
  }

  /** Shows other trains, and holds the view. */
  follow(railway) {
    if (railway.track !== this.railway.track) {
      this.track = new Track(railway.track);
      this.plan.track = this.track;
    }
    this.railway = railway;
    this.draw();
  }

  redraw() {
    this.plan.draw();
  }

  #addControls() {
    const { railway } = this;
    const [min, max] = railway.span;
    const value = railway.conflicts[0]?.time ?? (min + max) >> 1;
    this.slider = element("input", { type: "range", name: "time", min, max, value, oninput: () => this.draw() });
    this.clock = element("output");
    this.player = button("Play", () => this.#play(!this.#timer));
    this.figure.controls.append(labelled("Time", this.slider), this.clock, this.player);
    if (railway.conflicts.length > 0) {
      const conflicts = railway.conflicts.map(({ text }, i) => [i, text]);
      const select = choice("conflict", [["", "choose one"], ...conflicts], "", (i) =>
        this.#reveal(railway.conflicts[i]),
      );
      this.figure.controls.append(labelled("Conflict if nobody acts", select));
    }
    return () => {
      this.clock.textContent = railway.time(Number(this.slider.value), true);
      return Number(this.slider.value);
    };
  }

  draw() {
    const { railway, plan, track } = this;
    const time = this.now();
    plan.moving.selectChildren().remove();
    const line = (lines, paint) => draw(plan.moving, "path", { d: plan.path(lines), fill: "none", ...paint });
    const closed = new Set(
      railway.closures.filter(({ from, to }) => from <= time && time < to).flatMap((c) => c.blocks),
    );
    const marks = track.junctions
      .filter(({ block }) => closed.has(block))
      .map(({ at: [x, y] }) => [
        [x - 8, y],
        [x + 8, y],
      ]);
    line([...track.pieces.filter(({ block }) => closed.has(block)).map((piece) => piece.corners), ...marks], CLOSED);
    const users = new Map([...closed].map((block) => [block, 1]));
    const bodies = [];
    const { standing, unserved } = railway.services(this.state.view);
    const vehicles = standing.filter(({ from, to }) => from <= time && time < to);
    for (const train of railway.trains) {
      const { steps, occupations } = railway.journey(train, this.state.view);
      const blocks = new Set(occupations.filter(({ from, to }) => from <= time && time < to).map(({ block }) => block));
      for (const block of blocks) {
        users.set(block, (users.get(block) ?? 0) + 1);
      }
      if (blocks.size > 0) {
        const own = new Set(
          steps.flatMap(({ profile }) => pairs(profile.rails).map(([rail]) => track.pieces[rail >> 1])),
        );
        line(
          [...own].filter(({ block }) => blocks.has(block)).map((piece) => piece.corners),
          { ...ROUTE, stroke: train.colour },
        );
        if (!vehicles.some((vehicle) => vehicle.train === train || vehicle.becomes === train)) {
          bodies.push([train, this.#body(steps, time)]);
        }
      }
    }
    const room = new Room();
    const name = (body, text, chosen, paint) => {
      const [x, y] = plan.at(body.at(-1));
      const half = textWidth(text, 11) / 2;
      if ((plan.close && room.take([x - half, y - 18, x + half, y - 6])) || chosen) {
        label(
          plan.moving,
          { x, y: y - 8, "text-anchor": "middle", "font-size": 11, "font-weight": "bold", ...paint },
          text,
        );
      }
    };
    for (const vehicle of vehicles) {
      const { train, becomes } = vehicle;
      const body = this.#standingBody(vehicle, time);
      if (body.length > 0) {
        const chosen = this.state.highlights(train) || this.state.highlights(becomes);
        line([body], {
          ...TRAIN,
          stroke: train.colour,
          "stroke-width": chosen ? 9 : 7,
          class: becomes ? "turn" : "stabled",
        });
        line([body], HOLLOW);
        name(body, becomes ? `${train.label} → ${becomes.label}` : `${train.label}, stabled`, chosen, {
          fill: train.colour,
        });
      }
    }
    for (const [train, body] of bodies.filter(([, corners]) => corners.length > 0)) {
      const chosen = this.state.highlights(train);
      line([body], { ...TRAIN, stroke: train.colour, "stroke-width": chosen ? 9 : 6, "data-train": train.name });
      name(body, train.label, chosen, { fill: train.colour });
    }
    for (const {
      train,
      journey: { steps, visits },
    } of unserved) {
      const body = time > steps[0].departure && time < visits.at(-1).arrival ? this.#body(steps, time) : [];
      if (body.length > 0) {
        line([body], { ...ABSENT, class: "cancelled" });
        name(body, train.label, this.state.highlights(train), { fill: LOST, "text-decoration": "line-through" });
      }
    }
    // A plan has no conflicts, though the two trains of a turning vehicle claim one platform.
    for (const place of [...(this.state.view === "unattended" ? users : [])]
      .filter(([, count]) => count > 1)
      .map(([block]) => track.placeOf(block))
      .filter(Boolean)) {
      const [cx, cy] = plan.at(place);
      draw(plan.moving, "circle", { cx, cy, r: 7, fill: "none", ...CONFLICT, class: "conflict" });
    }
  }

  /** From tail to head. Before it has entered in motion, and after it has left so, a train is not drawn. */
  #body(steps, time) {
    const { profile, departure } = steps.findLast((step) => step.departure <= time) ?? steps[0];
    const curve = pairs(this.railway.curves[profile.curve]);
    const elapsed = time - departure;
    if (
      (elapsed < 0 && curve[0][1] > 0) ||
      (elapsed > profile.duration && curve.at(-1)[1] > 0 && profile === steps.at(-1).profile)
    ) {
      return [];
    }
    const headM = positionAfter(curve, elapsed / profile.running);
    return this.track.along(pairs(profile.rails), headM - profile.trainLength, headM);
  }

  /** Where it has arrived, where it will leave from, or along the platform to which it has been shunted. */
  #standingBody({ train, becomes, point, stays }, time) {
    const { track } = stays.findLast(({ from }) => from <= time);
    const stepsOf = (own) => this.railway.journey(own, this.state.view).steps;
    if (track === stays[0].track) {
      return this.#body(stepsOf(train), time);
    }
    if (becomes && track === stays.at(-1).track) {
      return this.#body(stepsOf(becomes), time);
    }
    const beside = this.track.pieces.filter(
      ({ block }) => this.railway.blocks[block]?.point === point && this.railway.blocks[block].track === track,
    );
    return d3.greatest(beside, ({ lengthM }) => lengthM)?.corners ?? [];
  }

  #play(playing) {
    this.#timer?.stop();
    this.player.textContent = playing ? "Pause" : "Play";
    this.#timer = playing
      ? d3.interval(() => {
          this.slider.stepUp(SECONDS_PER_FRAME);
          this.draw();
          if (!this.slider.isConnected || this.slider.value === this.slider.max) {
            this.#play(false);
          }
        }, 80)
      : undefined;
  }

  #reveal(conflict) {
    const place = conflict && this.track.placeOf(conflict.block);
    if (place) {
      this.slider.value = conflict.time;
      const station = d3.least(this.track.stations, ({ middle }) =>
        Math.hypot(middle[0] - place[0], middle[1] - place[1]),
      );
      this.plan.show(station, place);
      this.state.change({ view: "unattended" });
    }
  }
}

/** Where a train is after a share of its running time. Between two corners of its curve it accelerates evenly. */
function positionAfter(curve, share) {
  const parts = d3.pairs(curve, ([fromM, v], [toM, w]) => ({
    fromM,
    toM,
    v,
    w,
    time: (toM - fromM) / Math.max(1, v + w),
  }));
  let left = Math.max(0, share) * d3.sum(parts, ({ time }) => time);
  for (const { fromM, toM, v, w, time } of parts) {
    if (left < time) {
      const done = left / time;
      return fromM + ((toM - fromM) * done * (2 * v + (w - v) * done)) / Math.max(1, v + w);
    }
    left -= time;
  }
  return curve.at(-1)[0];
}
