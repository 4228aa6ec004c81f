// The area from its coordinates, with where delay comes in and where more arises.
import { number } from "trasse/dom";
import { Crowd, draw, Figure, INK, label, MUTED, Room, textWidth } from "trasse/figure";

const HEIGHT = 760;
const BROUGHT = { symbol: d3.symbolCircle, fill: "#56b4e9", "fill-opacity": 0.45, stroke: "#0072b2" };
const ARISING = { symbol: d3.symbolSquare, fill: "#e69f00", "fill-opacity": 0.7, stroke: "#8a4b00" };
const LARGEST_AREA = 1600;

export class AreaMap {
  constructor(railway, network) {
    this.railway = railway;
    this.figure = new Figure("map", "The area, and where delay arises", { left: 4, right: 4, bottom: 30 });
    this.figure.zoomable(() => this.draw(), 0.5);
    Object.assign(this, mapped(railway, network));
    this.brought = d3.rollup(
      railway.trains.filter((train) => railway.runs(train, "plan")),
      (trains) => d3.sum(trains, (train) => train.entryDelay),
      (train) => railway.journey(train, "plan").visits[0].point,
    );
    this.draw();
  }

  draw() {
    const { figure, railway, points, brought } = this;
    if (points.length < 2) {
      figure.begin(40, "The points of this area have no coordinates.");
      return;
    }
    figure.begin(HEIGHT, "The lines that the trains of this run use. A mark's area is its delay under the plan.");
    const degrees = (point) => [railway.points.get(point).longitude, railway.points.get(point).latitude];
    const place = projected(figure, points.map(degrees));
    const at = (point) => place(degrees(point));
    drawLines(figure.plot, this.links, at, "#444b54");

    const area = d3.scaleLinear(
      [0, Math.max(600, d3.max([...brought.values(), ...railway.lostAt.values()]))],
      [0, LARGEST_AREA],
    );
    const delays = (point) => [brought.get(point) ?? 0, railway.lostAt.get(point) ?? 0];
    const notable = points.filter((point) => railway.stations.has(point) || d3.sum(delays(point)) > 0);
    const room = new Room();
    const crowd = new Crowd(this.links.map(({ from, to }) => [at(from), at(to)]));
    const radius = (point) => Math.sqrt(area(d3.max(delays(point))) / Math.PI);
    for (const point of d3.sort(notable, (each) => -d3.max(delays(each)))) {
      const mark = draw(figure.plot, "g", { transform: `translate(${at(point).map(Math.round)})` });
      delays(point).forEach((seconds, i) => {
        const { symbol, ...paint } = [BROUGHT, ARISING][i];
        draw(mark, "path", { d: seconds > 0 ? d3.symbol(symbol, area(seconds))() : "", ...paint });
      });
      const [[x, y], r] = [at(point), 0.8 * radius(point) + 1];
      room.reserve([x - r, y - r, x + r, y + r]);
      draw(mark, "circle", { r: 2.4, fill: "white", stroke: INK });
      figure.explain(mark, () => [
        railway.nameOf(point),
        `${number(delays(point)[0])} s of delay come in here`,
        `${number(delays(point)[1])} s are lost here`,
      ]);
    }
    const ends = (point) => this.links.filter(({ from, to }) => from === point || to === point).length === 1;
    for (const point of d3.sort(
      notable,
      (each) => -railway.importance(each) - d3.sum(delays(each)) / 20 - (ends(each) ? 40 : 0),
    )) {
      const seconds = d3.sum(delays(point));
      if (seconds >= 60 || ends(point) || railway.importance(point) * figure.transform.k ** 2 > 14) {
        drawName(figure, railway.nameOf(point), at(point), {
          gap: 5 + radius(point),
          room,
          crowd,
          needed: railway.importance(point) > 30,
          fill: railway.lostAt.get(point) ? INK : MUTED,
        });
      }
    }
    figure.legend([
      { text: "single track", stroke: "#444b54", "stroke-width": 1.2 },
      {
        text: "double track",
        d: `M${44 + textWidth("single track")},${HEIGHT - 13.6}h22m0,3.2h-22`,
        stroke: "#444b54",
        "stroke-width": 1.2,
      },
      { text: "delay that trains bring in", ...BROUGHT },
      { text: "time lost to other trains and to works", ...ARISING },
    ]);
  }
}

/** The points of a network that have coordinates, and the links between them. */
export function mapped(railway, network) {
  const placed = (point) => railway.points.get(point).latitude !== undefined;
  const points = [...network.links.keys()].filter(placed);
  return {
    points,
    links: points.flatMap((from) => linksFrom(network, from, placed)).filter(({ from, to }) => from < to),
  };
}

/** Single and double track. */
export function drawLines(parent, links, at, stroke) {
  const d = (tracks) =>
    links
      .filter((link) => link.tracks === tracks)
      .map(({ from, to }) => d3.line().digits(1)([at(from), at(to)]))
      .join("");
  const track = { fill: "none", stroke, "stroke-linecap": "round" };
  draw(parent, "path", { d: d(1), ...track, "stroke-width": 1.2 });
  draw(parent, "path", { d: d(2), ...track, "stroke-width": 4.4 });
  draw(parent, "path", { d: d(2), ...track, stroke: "white", "stroke-width": 2 });
}

/** Gives the place in a figure for a longitude and a latitude, such that all those given fit before it is zoomed. */
export function projected(figure, coordinates, margin = 130) {
  const corners = [
    [margin, figure.top + 30],
    [figure.right - margin, figure.bottom - 30],
  ];
  const projection = d3.geoMercator().fitExtent(corners, { type: "MultiPoint", coordinates });
  return (degrees) => figure.transform.apply(projection(degrees));
}

/** Names a point on the side where that covers least of the network. Only a name that is needed may cover much. */
export function drawName(figure, text, [x, y], { gap, room, crowd, needed, fill }) {
  const width = textWidth(text, 11);
  const corners = [
    [x + gap, y - 7],
    [x - gap - width, y - 7],
    [x - width / 2, y - gap - 13],
    [x - width / 2, y + gap],
    [x + gap, y - gap - 9],
    [x + gap, y + gap - 4],
    [x - gap - width, y - gap - 9],
    [x - gap - width, y + gap - 4],
  ];
  const boxes = corners
    .map(([left, top]) => [left, top, left + width, top + 14])
    .filter((box) => box[0] > figure.left && box[2] < figure.right && box[1] > figure.top && box[3] < figure.bottom);
  const covered = (box) => crowd.within([box]);
  const box = d3.sort(boxes, covered).find((each) => (covered(each) < 5 || needed) && room.take(each));
  if (box) {
    const side =
      box[2] <= x ? { x: box[2], "text-anchor": "end" } : box[0] >= x ? { x: box[0] } : { x, "text-anchor": "middle" };
    label(figure.plot, { ...side, y: box[1] + 11, "font-size": 11, fill }, text);
  }
}

/** To the next points that have coordinates, over any that have none. */
function linksFrom(network, from, placed) {
  const found = [];
  const seen = new Set([from]);
  for (const open = [from]; open.length > 0; ) {
    for (const [to, { tracks }] of [...network.links.get(open.pop())].filter(([point]) => !seen.has(point))) {
      seen.add(to);
      if (placed(to)) {
        found.push({ from, to, tracks });
      } else {
        open.push(to);
      }
    }
  }
  return found;
}
