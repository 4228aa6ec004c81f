// The surveyed track of an area, in metres east and north: its pieces, signals, switches and platforms.
import { pairs } from "trasse/model";

export class Track {
  constructor({ credit, pieces, signals, junctions, names }) {
    this.credit = credit;
    this.pieces = pieces.map(([source, usage, lengthM, block, point, platform, corners]) => ({
      source,
      usage,
      lengthM,
      block,
      point,
      platform,
      corners: pairs(corners),
    }));
    this.signals = signals.map(([rail, name, derived]) => ({ name, derived, way: this.corners(rail).slice(-2) }));
    this.junctions = junctions.map(([source, kind, name, block, ...at]) => ({ source, kind, name, block, at }));
    const platforms = this.pieces.filter(({ point }) => point);
    this.stations = d3.sort(
      d3.groups(platforms, ({ point }) => point).map(([code, own]) => station(code, names[code], own)),
      ({ name }) => name,
    );
  }

  /** A rail is a piece in one direction. */
  corners(rail) {
    const { corners } = this.pieces[rail >> 1];
    return rail % 2 ? corners.toReversed() : corners;
  }

  /** The corners between two positions of a way, which is given as rails and where each begins. */
  along(way, fromM, toM) {
    return way.flatMap(([rail, startM]) => {
      const { lengthM } = this.pieces[rail >> 1];
      const [from, to] = [Math.max(0, fromM - startM), Math.min(lengthM, toM - startM)];
      return from < to ? part(this.corners(rail), from / lengthM, to / lengthM) : [];
    });
  }

  /** The middle of a block, which is given by its number. */
  placeOf(block) {
    const corners = this.pieces.filter((piece) => piece.block === block).flatMap((piece) => piece.corners);
    return this.junctions.find((junction) => junction.block === block)?.at ?? corners[corners.length >> 1];
  }
}

/** How far a place is from a line through some corners. */
export function distance([x, y], corners) {
  return d3.min(d3.pairs(corners), ([[ax, ay], [bx, by]]) => {
    const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
    const on = Math.max(0, Math.min(1, share));
    return Math.hypot(ax + on * (bx - ax) - x, ay + on * (by - ay) - y);
  });
}

function station(code, name, pieces) {
  const corners = pieces.flatMap((piece) => piece.corners);
  // Doubling the angles makes opposite directions agree.
  const steps = pieces.flatMap((piece) => d3.pairs(piece.corners, ([ax, ay], [bx, by]) => [bx - ax, by - ay]));
  const sum = (wave) => d3.sum(steps, ([x, y]) => Math.hypot(x, y) * wave(2 * Math.atan2(y, x)));
  return {
    code,
    name,
    platforms: d3.groups(pieces, ({ platform }) => platform),
    middle: [0, 1].map((axis) => d3.mean(d3.extent(corners, (corner) => corner[axis]))),
    axis: Math.atan2(sum(Math.sin), sum(Math.cos)) / 2,
  };
}

function part(corners, fromShare, toShare) {
  const ends = [0, ...d3.cumsum(d3.pairs(corners), ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]))];
  const at = d3.scaleLinear(ends, corners);
  const [from, to] = [fromShare * ends.at(-1), toShare * ends.at(-1)];
  return [[...at(from)], ...corners.filter((_, i) => ends[i] > from && ends[i] < to), [...at(to)]];
}
