// Draws the changes to the service into the time-distance diagram.
import { draw } from "trasse/figure";
import { cancelledText, LEGEND, STABLED, skippedStop, standingText, struckLine } from "trasse/services";

const BOW_PX = 8;
const LANE_PX = 4;

export class CorridorServices {
  /** Takes the diagram once it has begun to draw, and its two scales. */
  constructor({ figure, railway, corridor, state }, x, y) {
    Object.assign(this, { figure, railway, corridor, state, x, y }, railway.services(state.view));
  }

  /** `shown` keeps those of some runs that are in sight, and `corners` places one. */
  drawCancelled(shown, corners) {
    for (const part of this.unserved) {
      for (const run of shown(this.corridor.runsOf(part.journey))) {
        this.figure.explain(struckLine(this.figure.plot, corners(run)), () => cancelledText(this.railway, part));
      }
    }
  }

  drawSkipped() {
    const { figure, railway, corridor, x, y } = this;
    for (const { train, point, time } of this.skipped.filter((each) => corridor.at.has(each.point))) {
      figure.explain(skippedStop(figure.plot, [x(time), y(corridor.at.get(point))]), () => [
        `${train.label} leaves out ${railway.nameOf(point)}`,
        `Booked for ${railway.time(time)}`,
      ]);
    }
  }

  /** A turn is a bow from the arrival to the departure, on the side to which the train would have gone on. Those at one time and place are nested. */
  drawVehicles(runs, room) {
    const { figure, railway, corridor, state, x, y } = this;
    const lanes = new Map();
    for (const vehicle of d3.sort(this.standing, ({ from }) => from)) {
      const { train, becomes, point } = vehicle;
      const arrival = runs.find((run) => run.train === train && run.visits.at(-1).point === point);
      const departure = runs.find((run) => run.train === becomes && run.visits[0].point === point);
      if (arrival || departure) {
        const [left, right, level] = [x(vehicle.from), x(vehicle.to), y(corridor.at.get(point))];
        const busyUntil = lanes.get(point) ?? [];
        const lane = [...busyUntil, -Infinity].findIndex((time) => time <= vehicle.from);
        if (becomes) {
          busyUntil[lane] = vehicle.to;
          lanes.set(point, busyUntil);
        }
        const bow = ((arrival ? arrival.down : !departure.down) ? 1 : -1) * (BOW_PX + LANE_PX * lane);
        const bend = Math.min(BOW_PX, (right - left) / 2);
        const d = becomes
          ? `M${left},${level}q0,${bow} ${bend},${bow}H${right - bend}q${bend},0 ${bend},${-bow}`
          : `M${left},${level}H${right}`;
        const width = [train, becomes].some((each) => state.highlights(each)) ? 4 : 2;
        const group = draw(figure.plot, "g", { class: becomes ? "turn" : "stabled" });
        draw(group, "path", { d, fill: "none", stroke: "black", "stroke-opacity": 0, "stroke-width": 9 });
        draw(group, "path", {
          d,
          fill: "none",
          "stroke-width": width,
          ...(becomes ? {} : STABLED),
          stroke: train.colour,
        });
        for (const cx of becomes ? [left, right] : [left]) {
          draw(group, "circle", { cx, cy: level, r: 3, fill: "white", stroke: train.colour, "stroke-width": 1.6 });
        }
        room.reserve([left, Math.min(level, level + bow), right, Math.max(level, level + bow)]);
        figure.explain(group, () => standingText(railway, vehicle));
      }
    }
  }

  legend() {
    return [
      this.standing.some(({ becomes }) => becomes) && LEGEND.turn,
      this.standing.some(({ becomes }) => !becomes) && LEGEND.stabled,
      this.unserved.length > 0 && LEGEND.cancelled,
      this.skipped.length > 0 && LEGEND.skipped,
    ].filter(Boolean);
  }
}
