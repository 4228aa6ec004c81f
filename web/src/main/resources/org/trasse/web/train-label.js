// The name of a train in a time-distance diagram.
import { label, textWidth } from "trasse/figure";

export const LABEL_PX = 11;

/** Names a train along its line, at a free place where that is straight and few others cross. */
export function nameTrain(figure, train, delay, corners, room, crowd) {
  const minutes = Math.round(delay / 60);
  const text = minutes > 0 ? `${train.label} +${minutes}` : train.label;
  const half = textWidth(text, LABEL_PX) / 2;
  const lengths = [0, ...d3.cumsum(d3.pairs(corners), ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]))];
  const along = d3
    .scaleLinear(lengths, corners)
    .interpolate((a, b) => (t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]);
  const places = d3.range(half + 4, lengths.at(-1) - half, 14).map((at) => {
    const [a, b] = [along(at - half), along(at + half)];
    const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
    const spot = (offset) => [
      (a[0] + b[0]) / 2 + offset * Math.cos(angle) + 9 * Math.sin(angle),
      (a[1] + b[1]) / 2 + offset * Math.sin(angle) - 9 * Math.cos(angle),
    ];
    const boxes = d3
      .range(-half, half + 7, 7)
      .map(spot)
      .map(([x, y]) => [x - 6, y - 6, x + 6, y + 6]);
    return { angle, boxes, middle: spot(0), bend: Math.round((2 * half - Math.hypot(b[0] - a[0], b[1] - a[1])) / 3) };
  });
  const inside = ([left, top, right, bottom]) =>
    left > figure.left && right < figure.right && top > figure.top && bottom < figure.bottom;
  const place = d3
    .sort(
      places.filter(({ boxes }) => boxes.every(inside)),
      ({ bend, boxes }) => 2 * bend + crowd.within(boxes),
    )
    .find(({ boxes }) => room.take(...boxes));
  if (place) {
    const transform = `translate(${place.middle.map(Math.round)}) rotate(${Math.round((place.angle * 180) / Math.PI)})`;
    label(
      figure.plot,
      {
        transform,
        y: 4,
        "text-anchor": "middle",
        "font-size": LABEL_PX,
        "font-weight": minutes > 0 ? "bold" : "normal",
        fill: d3.color(train.colour).darker(0.5).formatHex(),
      },
      text,
    );
  }
}
