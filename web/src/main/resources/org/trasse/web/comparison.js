// A variant beside its base: what the draws say, where on the map it arises, and what differs in the timetable.
import { element, number, percent, table } from "trasse/dom";
import { MUTED } from "trasse/figure";
import { NetworkMap } from "trasse/network-map";

const LOWER = "#0072b2";
const HIGHER = "#d55e00";
const VERDICTS = { same: "the same in every draw", noise: "within the noise", lower: "lower", higher: "higher" };
const MARKS = {
  lower: { fill: LOWER, "fill-opacity": 0.55, stroke: LOWER },
  higher: { fill: HIGHER, "fill-opacity": 0.55, stroke: HIGHER },
  noise: { fill: "white", "fill-opacity": 0.3, stroke: MUTED },
};
const SYMBOLS = { lower: d3.symbolCircle, higher: d3.symbolSquare, noise: d3.symbolCircle };
const LARGEST_AREA = 900;

/** What rounds to nothing has no sign. */
const signed = (value, decimals = 0) =>
  value.toLocaleString("en-GB", {
    signDisplay: "exceptZero",
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });

function figureRow({ title, name, isShare, base, variant, difference, low, high, verdict }) {
  const [scale, decimals, unit] = isShare ? [100, 2, " %"] : [1, 0, " s"];
  const change = (value) => signed(scale * value, decimals);
  return [
    title ?? name,
    number(scale * base, decimals) + unit,
    number(scale * variant, decimals) + unit,
    change(difference) + unit,
    `${change(low)} to ${change(high)}`,
    element(verdict === "lower" || verdict === "higher" ? "strong" : "span", {}, VERDICTS[verdict]),
  ];
}

function section(title, headings, rows, otherwise) {
  return element(
    "section",
    {},
    element("h2", {}, title),
    rows.length ? element("div", { class: "long" }, table(headings, rows)) : element("p", {}, otherwise),
  );
}

export function comparisonView(picture) {
  const name = (code) => picture.points[code]?.name ?? code;
  const pattern = ({ type, stops }) =>
    `${type}${stops.length ? `, ${stops.length} ${stops.length === 1 ? "stop" : "stops"}` : ""}`;
  const times = ({ beforeSeconds, afterSeconds }) => [
    number(beforeSeconds),
    number(afterSeconds),
    signed(afterSeconds - beforeSeconds),
  ];
  const figures = ["#Base", "#Variant", "#Difference", "#95 % interval", ""];
  const seconds = ["#Base, s", "#Variant, s", "#Change, s"];
  const trains = (text, names) => names.length > 0 && element("p", {}, `${text}: ${names.join(", ")}.`);
  return [
    element("h1", {}, `Comparison ${picture.comparison}: ${picture.variant} against ${picture.base}`),
    element(
      "ul",
      {},
      picture.changes.map((change) => element("li", {}, change)),
    ),
    element(
      "div",
      { class: "findings" },
      picture.findings.map((sentence) => element("p", {}, sentence)),
    ),
    section(
      `Means over ${picture.draws} draws`,
      ["", ...figures],
      picture.figures.map(figureRow),
      "There are too few draws.",
    ),
    element(
      "p",
      { class: "hint" },
      `${picture.trains ?? "All"} trains, of which ${percent(picture.delayedShare, 0)} enter late, by ${number(picture.meanDelay)} s on average. Each side's delays count from its own reference timetable.`,
    ),
    picture.situation &&
      element(
        "details",
        {},
        element("summary", {}, "The situation on both sides"),
        element("pre", {}, picture.situation),
      ),
    map(picture),
    section(
      "Time lost to other trains and to works",
      ["Point", ...figures],
      picture.lostTime.map(figureRow),
      "Trains lose the same time everywhere.",
    ),
    section(
      "Occupancy",
      ["Part", "#Base", "#Variant", "#Limit"],
      picture.occupancy.map(({ part, base, variant, limit }) => [
        part,
        percent(base),
        percent(variant),
        percent(limit, 0),
      ]),
      "No occupancy differs.",
    ),
    section(
      "Booked running times",
      ["From", "To", "Type", ...seconds, "Trains"],
      picture.runningTimes.map((run) => [name(run.from), name(run.to), run.type, ...times(run), run.trains.join(", ")]),
      "No running time differs.",
    ),
    section(
      "Minimum headways",
      ["From", "To", "First", "Second", ...seconds, "Critical block"],
      picture.headways.map((pair) => [
        name(pair.from),
        name(pair.to),
        pattern(pair.first),
        pattern(pair.second),
        ...times(pair),
        pair.criticalBlock,
      ]),
      "No headway differs.",
    ),
    element("h2", {}, "The timetable"),
    trains("New, or with other times or tracks", picture.movedTrains) ||
      element("p", {}, "Every train keeps its times and tracks."),
    trains("Only in the base", picture.removedTrains),
  ];
}

function map(picture) {
  const area = d3.scaleLinear(
    [0, Math.max(30, d3.max(picture.lostTime, ({ difference }) => Math.abs(difference)) ?? 0)],
    [12, LARGEST_AREA],
  );
  const marks = picture.lostTime.map(({ point, name, difference, low, high, verdict }) => ({
    points: [point],
    symbol: SYMBOLS[verdict] ?? SYMBOLS.noise,
    size: area(Math.abs(difference)),
    paint: MARKS[verdict] ?? MARKS.noise,
    lines: [name, `${signed(difference)} s a draw (${signed(low)} to ${signed(high)})`, VERDICTS[verdict]],
  }));
  const ways = picture.occupancy
    .filter(
      ({ kind, base, variant }) =>
        kind === "line" && base !== null && variant !== null && Math.abs(variant - base) >= 0.001,
    )
    .map(({ part, points, base, variant }) => ({
      points,
      paint: { stroke: variant < base ? LOWER : HIGHER, "stroke-width": 4 },
      lines: [part, `${percent(base)} becomes ${percent(variant)}`],
    }));
  const mark = (verdict, text) => ({ text, symbol: SYMBOLS[verdict], ...MARKS[verdict] });
  return new NetworkMap(picture, {
    name: "differences",
    title: "Where the differences arise",
    caption: "A mark's area is the mean difference in the time that trains lose there.",
    features: [...marks, ...ways],
    legends: [
      [
        mark("lower", "less time lost"),
        mark("higher", "more time lost"),
        mark("noise", "within the noise"),
        { text: "lower occupancy", stroke: LOWER, "stroke-width": 4 },
        { text: "higher occupancy", stroke: HIGHER, "stroke-width": 4 },
      ],
    ],
  }).figure.node;
}
