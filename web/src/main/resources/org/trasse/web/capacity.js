// Occupancy: the ranking, the coloured map, and the compressed stairways of one part with the chain that decides it.
import { button, element, number, percent, table } from "trasse/dom";
import { INK } from "trasse/figure";
import { NetworkMap } from "trasse/network-map";
import { Stairways } from "trasse/stairways";

const LEVELS = [
  { upTo: 0.5, text: "under half of its limit", colour: "#9ecae1", width: 2.5 },
  { upTo: 0.8, text: "up to 80 % of it", colour: "#0072b2", width: 3.5 },
  { upTo: 1, text: "up to its limit", colour: "#e69f00", width: 5 },
  { upTo: Infinity, text: "over its limit", colour: "#c1121f", width: 6.5 },
];

export function capacityView(picture) {
  const { parts } = picture;
  const stairways = new Stairways("The compressed timetable", picture.blocks);
  const chain = element("section", { class: "chain" });
  const pick = (part) => {
    stairways.show(part.stairways, {
      caption: `${part.part}: ${number(part.occupied)} s of ${number(picture.window)} s are occupied, which is ${percent(part.occupancy)}.`,
      span: [
        Math.min(
          0,
          d3.min(
            part.stairways.trains.flatMap(({ stairs }) => stairs),
            ([from]) => from,
          ),
        ),
        Math.max(
          picture.window,
          d3.max(
            part.stairways.trains.flatMap(({ stairs }) => stairs),
            ([, to]) => to,
          ),
        ),
      ],
      ticks: (x) =>
        d3.ticks(...x.domain().map((seconds) => seconds / 60), 12).map((minutes) => [60 * minutes, `${minutes} min`]),
      marks: [
        [part.occupied, "occupied"],
        [part.limit * picture.window, "limit"],
        [picture.window, "window"],
      ],
    });
    chain.replaceChildren(
      element("h2", {}, "The chain that decides it"),
      element(
        "div",
        { class: "long" },
        table(
          ["First", "Second", "#Headway, s", "They touch on"],
          part.chain.map(({ first, second, headway, block }) => [first, second, number(headway), block]),
        ),
      ),
    );
  };
  const jump = (part) => () => {
    pick(part);
    stairways.figure.node.scrollIntoView();
  };
  const rows = parts.map((part) => [
    button(part.part, jump(part), { class: "quiet pick" }),
    number(part.trains),
    element(part.occupancy > part.limit ? "mark" : "span", {}, percent(part.occupancy)),
    percent(part.limit, 0),
    `${part.limits.map((limit) => number(100 * limit)).join(" to ")} %`,
    part.criticalBlock,
  ]);
  if (parts.length > 0) {
    pick(parts[0]);
  }
  const over = parts.filter((part) => part.occupancy > part.limit).length;
  return [
    element("h1", {}, `Occupancy in area ${picture.area}`),
    element(
      "p",
      {},
      `From ${picture.earliest} to ${picture.latest}, compressed as UIC leaflet 406 describes. Parts over their limit: ${over} of ${parts.length}.`,
    ),
    picture.wholeArea && map(picture, jump),
    element(
      "div",
      { class: "long ranking" },
      table(["Part", "#Trains", "#Occupancy", "#Limit", "#The leaflet's range", "Critical block"], rows),
    ),
    parts.length > 0 && stairways.figure.node,
    chain,
  ];
}

/** A station is drawn by its fullest part, which comes first. */
function map(picture, jump) {
  const fullest = d3.groups(picture.parts, (part) => (part.kind === "line" ? part : part.from)).map(([, own]) => own);
  const features = fullest.map((own) => {
    const [part] = own;
    const { colour, width } = LEVELS.find(({ upTo }) => part.occupancy <= upTo * part.limit);
    return {
      points: part.points,
      lines: own.map((each) => `${each.part}: ${percent(each.occupancy)}`),
      onclick: jump(part),
      ...(part.kind === "line"
        ? { paint: { stroke: colour, "stroke-width": width } }
        : {
            symbol: d3.symbolCircle,
            size: 3.5 * width ** 2,
            paint: { fill: colour, stroke: INK, "stroke-width": 0.6 },
          }),
    };
  });
  return new NetworkMap(picture, {
    name: "occupancy",
    title: "Where the timetable is full",
    caption:
      "A line shows its fuller direction, and a station its fullest throat or track. Click one for its stairways.",
    features,
    legends: [LEVELS.map(({ text, colour, width }) => ({ text, stroke: colour, "stroke-width": width }))],
  }).figure.node;
}
