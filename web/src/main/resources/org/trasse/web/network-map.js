// The network of an area in grey, with some of its lines and points picked out.
import { Crowd, draw, Figure, INK, Room } from "trasse/figure";
import { drawName, projected } from "trasse/map";

const HEIGHT = 720;
const MOST_NAMES = 25;

export class NetworkMap {
  /**
   * Takes features in the order of their weight. One with several `points` is a line, and one with a single point has a
   * `symbol` and a `size`. Each has its `paint`, its `lines` of explanation, and perhaps an `onclick`.
   */
  constructor(picture, { name, title, caption, features, legends }) {
    Object.assign(this, { picture, caption, features, legends });
    this.figure = new Figure(name, title, { left: 4, right: 4, bottom: 10 + 20 * legends.length }, legends.length);
    this.figure.zoomable(() => this.draw(), 0.5);
    this.draw();
  }

  draw() {
    const { figure, picture } = this;
    const placed = (codes) => codes.filter((code) => picture.points[code]?.at);
    const used = picture.links.flat();
    if (used.length === 0) {
      figure.begin(40, "The points of this area have no coordinates.");
      return;
    }
    figure.begin(HEIGHT, this.caption);
    const place = projected(
      figure,
      used.map((code) => picture.points[code].at),
    );
    const at = (code) => place(picture.points[code].at);
    const line = (codes) => d3.line().digits(1)(codes.map(at));
    const round = { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" };
    draw(figure.plot, "path", {
      d: picture.links.map(line).join(""),
      ...round,
      stroke: "#b4bac2",
      "stroke-width": 1.4,
    });
    const room = new Room();
    const features = this.features.filter(({ points }) => placed(points).length > 0);
    const layers = [figure.plot.append("g"), figure.plot.append("g")];
    for (const { points, symbol, size, paint, lines, onclick } of features.toReversed()) {
      const [x, y] = at(placed(points)[0]);
      const shape = symbol
        ? draw(layers[1], "path", { d: d3.symbol(symbol, size)(), transform: `translate(${x},${y})`, ...paint })
        : draw(layers[0], "path", { d: line(placed(points)), ...round, ...paint });
      figure.explain(shape.on("click", onclick ?? null), () => lines);
    }
    const links = d3.rollup(
      used,
      (all) => all.length,
      (code) => code,
    );
    const weighty = features.flatMap(({ points }) => placed([points[0], points.at(-1)]));
    const first = [...new Set(weighty)].slice(0, MOST_NAMES * figure.transform.k ** 2);
    const crowd = new Crowd(picture.links.map((pair) => pair.map(at)));
    [...new Set([...first, ...used.filter((code) => links.get(code) === 1)])].forEach((code, rank) => {
      const gap =
        5 + Math.sqrt((features.find(({ points, symbol }) => symbol && points[0] === code)?.size ?? 0) / Math.PI);
      drawName(figure, picture.points[code].name, at(code), { gap, room, crowd, needed: rank < 4, fill: INK });
    });
    this.legends.forEach((entries, row) => {
      figure.legend(entries, row);
    });
  }
}
