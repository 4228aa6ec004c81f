// The marks for changes to the service, which the diagrams share: turns, stabled vehicles, and what is not served.
import { draw, MUTED } from "trasse/figure";

export const LOST = "#c1121f";
export const CANCELLED = { fill: "none", stroke: LOST, "stroke-width": 1.3, "stroke-dasharray": "5 3" };
export const STABLED = { fill: "none", "stroke-width": 3, "stroke-dasharray": "0.1 5", "stroke-linecap": "round" };
const STROKE = { fill: "none", stroke: LOST, "stroke-width": 1.6 };
const CROSS = "m-3.5,-3.5l7,7m0,-7l-7,7";
const STRIKES_APART_PX = 46;

/** Entries for a legend, by what they stand for. */
export const LEGEND = {
  turn: { text: "vehicle turns", shape: "M0,-3q0,7 7,7h8q7,0 7,-7", fill: "none", stroke: MUTED, "stroke-width": 2 },
  stabled: { text: "vehicle is stabled", ...STABLED, stroke: MUTED },
  cancelled: { text: "cancelled", shape: `M0,0h5m12,0h5M11,0${CROSS}`, ...STROKE },
  skipped: { text: "stop left out", shape: `M14,0${CROSS}M8,0a6,6 0 1 0 12,0a6,6 0 1 0 -12,0`, ...STROKE },
};

export function cross(parent, [x, y]) {
  return draw(parent, "path", { d: `M${Math.round(x)},${Math.round(y)}${CROSS}`, ...STROKE });
}

/** A booked path that is not run, dashed and struck at even distances. */
export function struckLine(parent, corners) {
  const group = draw(parent, "g", { class: "cancelled" });
  const d = d3.line().digits(1)(corners);
  draw(group, "path", { d, fill: "none", stroke: "black", "stroke-opacity": 0, "stroke-width": 9 });
  draw(group, "path", { d, ...CANCELLED });
  const lengths = [0, ...d3.cumsum(d3.pairs(corners), ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]))];
  const along = d3.scaleLinear(lengths, corners);
  const strikes = Math.min(60, Math.max(1, Math.round(lengths.at(-1) / STRIKES_APART_PX)));
  for (const i of d3.range(strikes)) cross(group, along(((i + 0.5) * lengths.at(-1)) / strikes));
  return group;
}

export function skippedStop(parent, [cx, cy]) {
  const group = draw(parent, "g", { class: "skipped" });
  draw(group, "circle", { cx, cy, r: 6, ...STROKE, fill: "white" });
  cross(group, [cx, cy]);
  return group;
}

/** The lines of text that explain a vehicle which turns or is stabled. */
export function standingText(railway, { train, becomes, short, point, stays }) {
  const where = railway.nameOf(point);
  return [
    becomes
      ? `${train.label} turns${short ? " short" : ""} at ${where} to become ${becomes.label}`
      : `${train.label} ends at ${where}, and its vehicle is stabled`,
    ...stays.map(
      ({ track, from, to }) => `Track ${track} from ${railway.time(from, true)} to ${railway.time(to, true)}`,
    ),
  ];
}

export function cancelledText(railway, { train, journey: { visits } }) {
  return [
    `${train.label} is cancelled`,
    `from ${railway.nameOf(visits[0].point)} to ${railway.nameOf(visits.at(-1).point)}`,
    `Booked from ${railway.time(visits[0].departure)} to ${railway.time(visits.at(-1).arrival)}`,
  ];
}
