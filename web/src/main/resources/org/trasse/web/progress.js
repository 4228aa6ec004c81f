// The cost of the best plan and the proven bound, as they close in on each other.
import { number } from "trasse/dom";
import { draw, Figure, MUTED } from "trasse/figure";

const COST = { text: "cost of the best plan", stroke: "#0072b2", "stroke-width": 2.4 };
const BOUND = { text: "proven lower bound", stroke: "#d55e00", "stroke-width": 2.4, "stroke-dasharray": "7 3" };
const FCFS = { text: "first come, first served", stroke: MUTED, "stroke-dasharray": "2 3" };

export class Progress {
  figure = new Figure("progress", "Cost and bound over time", { left: 80, right: 30 });

  /** Takes seconds, cost and bound for each moment. */
  draw(moments, fcfsCost = null) {
    const { figure } = this;
    const last = moments.at(-1);
    figure.begin(
      300,
      last
        ? `After ${number(last[0], 2)} s: cost ${number(last[1])}, bound ${number(last[2])}.`
        : "There is no plan yet.",
    );
    const x = d3.scaleLinear([0, last?.[0] || 1], [figure.left, figure.right]).nice();
    const y = d3
      .scaleLinear([0, Math.max(1, fcfsCost ?? 0, moments[0]?.[1] ?? 0)], [figure.bottom, figure.top + 6])
      .nice();
    figure.across(x, x.ticks(10), (seconds) => `${seconds} s`);
    figure.down(y, number);
    const time = (moment) => x(moment[0]);
    draw(figure.back, "path", {
      d: d3
        .area(
          time,
          (moment) => y(moment[2]),
          (moment) => y(moment[1]),
        )
        .curve(d3.curveStepAfter)(moments),
      fill: COST.stroke,
      "fill-opacity": 0.08,
    });
    [COST, BOUND].forEach(({ text: _, ...paint }, i) => {
      draw(figure.back, "path", {
        d: d3.line(time, (moment) => y(moment[i + 1])).curve(d3.curveStepAfter)(moments),
        fill: "none",
        ...paint,
      });
      if (last) {
        draw(figure.back, "circle", { cx: time(last), cy: y(last[i + 1]), r: 5 - 2 * i, fill: paint.stroke });
      }
    });
    if (fcfsCost !== null) {
      draw(figure.back, "line", {
        x1: figure.left,
        x2: figure.right,
        y1: y(fcfsCost),
        y2: y(fcfsCost),
        stroke: FCFS.stroke,
        "stroke-dasharray": FCFS["stroke-dasharray"],
      });
    }
    figure.legend(fcfsCost === null ? [COST, BOUND] : [COST, BOUND, FCFS]);
    return this;
  }
}
