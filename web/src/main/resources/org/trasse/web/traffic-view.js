// The map or track plan and the time-distance diagram side by side, both at one time, for a timetable or for plan after plan.
import { Network } from "trasse/corridor";
import { Railway } from "trasse/model";
import { TimeDistance } from "trasse/time-distance";
import { TrackTraffic } from "trasse/track-traffic";
import { TrafficMap } from "trasse/traffic-map";

/** The diagram shows so much before and after now, and moves on in steps so that it stands still while it is read. */
const SHOWN_S = { before: 600, after: 3000, step: 300 };

export class TrafficView {
  #chosen;
  #following;

  /** Takes the picture of a timetable, a function that gives the time, and what the diagrams are to say and offer. */
  constructor(timetable, now, { onchange = () => {}, ...options }) {
    this.now = now;
    this.#setTimetable(timetable);
    this.railway = this.area;
    this.state = {
      view: "plan",
      ...options,
      highlights: (train) => train !== undefined && train.label === this.#chosen,
      change: ({ train }) => {
        this.#chosen = train.label === this.#chosen && !options.trainHint ? undefined : train.label;
        this.map.draw();
        this.diagram.draw();
        onchange(train);
      },
    };
    this.map = this.area.track
      ? new TrackTraffic(this.area, this.state, now)
      : new TrafficMap(this.area, this.network, this.state, now);
    this.diagram = new TimeDistance(this.area, this.network, this.state, (time) => this.#windowAround(time));
    this.map.figure.fill(() => this.map.redraw());
    this.diagram.figure.fill(() => this.diagram.draw());
    this.nodes = [this.map.figure.node, this.diagram.figure.node];
  }

  /** Shows the trains of a plan, whose timetable is given if it is another than before. */
  show(picture, timetable) {
    if (timetable) {
      const [before] = this.area.clock;
      this.#setTimetable(timetable);
      const laterS = this.area.clock[0][1] - before[1];
      this.diagram.window = this.diagram.window.map((time) => time - laterS);
      this.#following &&= this.diagram.window;
    }
    // Names are ranked by the whole timetable, so that they do not come and go with the trains.
    this.railway = Object.assign(new Railway({ ...this.timetable, ...picture }), {
      points: this.area.points,
      calls: this.area.calls,
      lostAt: new Map(),
    });
    this.map.follow(this.railway, this.network);
    this.diagram.follow(this.railway, this.network);
    this.tick();
  }

  /** Moves the trains and the line for now. The diagram moves on only as long as the user has not moved it. */
  tick() {
    const { diagram } = this;
    const untouched =
      diagram.window === this.#following && diagram.figure.transform.toString() === d3.zoomIdentity.toString();
    this.railway.now = this.now();
    if (untouched && this.#opening()[0] !== diagram.window[0]) {
      diagram.window = this.#windowAround();
      diagram.draw();
    }
    diagram.figure.markNow?.(this.now());
    this.map.draw();
  }

  /** Highlights a train, and turns the diagram to where it passes a point. */
  reveal(name, point, time) {
    const train = this.railway.trains.find((each) => each.name === name);
    if (train) {
      this.#chosen = train.label;
      const { visits } = this.railway.journey(train, "plan");
      this.diagram.reveal({
        train,
        time,
        point: point ?? (visits.find(({ departure }) => departure > this.now()) ?? visits.at(-1)).point,
      });
      this.map.draw();
    }
  }

  #setTimetable(timetable) {
    const known = this.area?.points ?? [];
    this.timetable = timetable;
    this.area = new Railway(timetable);
    this.area.points = new Map([...known, ...this.area.points]);
    this.network = new Network(this.area);
  }

  #opening() {
    const start = Math.floor(this.now() / SHOWN_S.step) * SHOWN_S.step;
    return [start - SHOWN_S.before, start + SHOWN_S.after];
  }

  /** The window goes on following the clock, unless the time of interest lies beyond it. */
  #windowAround(time) {
    this.#following = this.#opening();
    return time > this.#following[1] - SHOWN_S.step
      ? this.#following.map((each) => each + time - this.now() - 1200)
      : this.#following;
  }
}
