// Each train's delay before and after, and the measures in words.
import { button, element, number, table } from "trasse/dom";
import { draw, Figure, GRID, INK, MUTED, shortened } from "trasse/figure";

const ROW = 20;
const MOST_ROWS = 40;
const MARKS = [
  [
    "unattended",
    {
      text: "if nobody acted and nothing clashed",
      symbol: d3.symbolCircle,
      fill: "white",
      stroke: INK,
      "stroke-width": 1.3,
    },
  ],
  ["fcfs", { text: "first come, first served", symbol: d3.symbolDiamond, fill: "#e69f00", stroke: "#8a4b00" }],
];
const PRIMARY = { text: "the plan: primary delay", stroke: "#0072b2", "stroke-width": 10 };
const KNOCK_ON = { text: "knock-on delay", stroke: "#56b4e9", "stroke-width": 10 };

export function delayChart(railway) {
  const worst = (train) => d3.max(Object.values(train.delays));
  const late = d3.sort(
    railway.trains.filter((train) => worst(train) > 0),
    (train) => -train.delays.plan,
    (train) => -worst(train),
  );
  const trains = late.slice(0, MOST_ROWS);
  const figure = new Figure("delays", "Delay on leaving the area", { left: 130, right: 70 });
  const caption =
    late.length > MOST_ROWS
      ? `The ${MOST_ROWS} latest of ${late.length} trains.`
      : "Trains that are on time in every case are left out.";
  figure.begin(90 + ROW * trains.length, trains.length ? caption : "Every train is on time.");
  const x = d3
    .scaleLinear([0, Math.max(1, d3.max(trains, worst) / 60 || 0)], [figure.left + 8, figure.right - 8])
    .nice();
  figure.across(x, x.ticks(10), (minutes) => `${minutes} min`);
  const marks = MARKS.filter(([view]) => view in railway.trains[0].delays);
  trains.forEach((train, row) => {
    const y = figure.top + ROW * row + 14;
    const group = figure.back.append("g");
    const bar = (from, to, { stroke }) =>
      draw(group, "rect", { x: x(from / 60), width: x(to / 60) - x(from / 60), y: y - 5, height: 10, fill: stroke });
    draw(group, "line", { x1: figure.left, x2: figure.right, y1: y, y2: y, stroke: GRID });
    draw(
      group,
      "text",
      { x: figure.left - 4, y: y + 4, "text-anchor": "end" },
      shortened(train.whole === train ? train.name : `${train.label}, part 2`, figure.left - 4),
    );
    draw(
      group,
      "text",
      { x: figure.right + 60, y: y + 4, "text-anchor": "end", fill: MUTED },
      railway.runs(train, "plan") ? `${number(train.delays.plan)} s` : "cancelled",
    );
    bar(0, train.primaryDelay, PRIMARY);
    bar(train.primaryDelay, train.delays.plan, KNOCK_ON);
    for (const [view, { symbol, text: _, ...paint }] of marks.filter(([each]) => railway.runs(train, each))) {
      draw(group, "path", {
        d: d3.symbol(symbol, view === "fcfs" ? 45 : 75)(),
        transform: `translate(${x(train.delays[view] / 60)},${y})`,
        ...paint,
      });
    }
    figure.explain(group, () => [
      train.name,
      ...railway.views.map(
        ([view, name]) => `${name}: ${railway.runs(train, view) ? `${number(train.delays[view])} s` : "does not run"}`,
      ),
    ]);
  });
  figure.legend([PRIMARY, KNOCK_ON, ...marks.map(([, mark]) => mark)]);
  if (late.length > 0) {
    const rows = late.map((train) => [
      train.name,
      number(train.entryDelay),
      ...railway.views.map(([view]) => (railway.runs(train, view) ? number(train.delays[view]) : "does not run")),
    ]);
    figure.node.append(
      element(
        "details",
        {},
        element("summary", {}, "As a table, in seconds"),
        table(["Train", "#On entry", ...railway.views.map(([, name]) => `#${name}`)], rows),
      ),
    );
  }
  return figure;
}

export function measureList(railway, show) {
  const rows = railway.measures.map((measure) => [
    railway.time(measure.time),
    measure.text,
    button("Show", () => show(measure), { class: "quiet", "aria-label": `Show ${measure.train.name} in the diagram` }),
  ]);
  const connections = [
    ...(railway.cancelled?.length ? [`Cancelled: ${railway.cancelled.join(", ")}.`] : []),
    ...(railway.connections ?? []).map(
      ({ feeder, onward, at, kept }) =>
        `The connection from ${feeder} to ${onward} in ${railway.nameOf(at)} is ${kept ? "kept" : "broken"}.`,
    ),
    ...(railway.exitConnections ?? []).map(
      ({ train, kept }) => `The connection of ${train} beyond the area is ${kept ? "kept" : "broken"}.`,
    ),
  ];
  const conflicts = railway.conflicts.map(({ time, text }) => [railway.time(time), `${text}.`]);
  return element(
    "section",
    { class: "measures" },
    element("h2", {}, "Measures"),
    connections.map((text) => element("p", {}, text)),
    rows.length
      ? element("div", { class: "long" }, table(["Time", "What happens, and why", ""], rows))
      : element("p", {}, "No train has to do anything but run."),
    conflicts.length > 0 &&
      element(
        "details",
        {},
        element("summary", {}, `Conflicts if nobody acts: ${conflicts.length}`),
        table(["Time", "What would clash"], conflicts),
      ),
  );
}
