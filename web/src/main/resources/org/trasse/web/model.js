// Turns the picture of a run into journeys: where each train is when, and what it occupies.

export const VIEWS = [
  ["plan", "The plan"],
  ["fcfs", "First come, first served"],
  ["unattended", "Nobody acts"],
];

// Okabe and Ito's colours, which colour-blind readers can tell apart.
export const TRAFFIC = {
  long_distance: { name: "long distance", colour: "#d55e00" },
  regional: { name: "regional", colour: "#0072b2" },
  suburban: { name: "suburban", colour: "#009e73" },
  freight: { name: "freight", colour: "#333333" },
};

const OPENING_WINDOW_S = 90 * 60;

export function pairs(numbers) {
  return d3.range(0, numbers.length, 2).map((i) => [numbers[i], numbers[i + 1]]);
}

export class Railway {
  #journeys = new Map();
  #services = new Map();

  constructor(picture) {
    Object.assign(this, picture);
    this.trains = picture.movements.map((train, number) => ({
      ...train,
      number,
      ...TRAFFIC[train.traffic],
      name: train.name,
    }));
    // A second part runs under the name of its train, and has that train's timetable.
    for (const train of this.trains) {
      train.whole = this.trains[train.whole];
      train.label = train.whole.name;
    }
    const withTrains = (each) => ({ ...each, train: this.trains[each.train], becomes: this.trains[each.becomes] });
    const unserved = picture.unserved.map((part) => ({ ...withTrains(part), journey: this.#journeyOf(part.path) }));
    for (const [view, vehicles] of Object.entries(picture.standing)) {
      this.#services.set(view, {
        standing: vehicles.map(withTrains),
        unserved,
        skipped: picture.skipped.map(withTrains),
      });
    }
    this.hasServiceMarks = Object.values(this.services("plan")).some((marks) => marks.length > 0);
    this.points = new Map(picture.points.map((point) => [point.code, point]));
    this.blocks = picture.blocks.map(([name, kind, point, track]) => ({ name, kind, point, track }));
    this.views = VIEWS.filter(([view]) => view in (this.trains[0]?.paths ?? { plan: [] }));
    this.stations = new Set(this.blocks.filter((block) => block.track).map((block) => block.point));
    const visits = [
      ...this.trains.map((train) => this.journey(train, "plan")),
      ...unserved.map(({ journey }) => journey),
    ].flatMap((journey) => journey.visits);
    this.calls = d3.rollup(
      visits,
      (all) => d3.sum(all, (visit) => (visit.stands ? 1 : 0.05)),
      (visit) => visit.point,
    );
    this.span = [d3.min(visits, (visit) => visit.arrival), d3.max(visits, (visit) => visit.departure)];
    this.measures = d3.sort(
      this.trains.flatMap((train) => train.measures.map((measure) => ({ ...measure, train }))),
      (measure) => measure.time,
    );
    this.lostAt = d3.rollup(
      this.measures,
      (all) => d3.sum(all, (measure) => measure.lost),
      (measure) => measure.point,
    );
  }

  nameOf(point) {
    return this.points.get(point).name;
  }

  /** Stations where many trains stop come first when labels compete for room. */
  importance(point) {
    return (this.calls.get(point) ?? 0) + (this.stations.has(point) ? 2 : 0);
  }

  time(seconds, exact = false) {
    return this.#iso(seconds).slice(11, exact ? 19 : 16);
  }

  date(seconds) {
    return this.#iso(seconds).slice(0, 10);
  }

  /** The time range in which most of some weighted events lie. Without any, it is where most trains run. */
  busiestWindow(events) {
    const [first, last] = [Math.max(this.span[0], (this.now ?? -Infinity) - 900), this.span[1]];
    const entries = this.trains.map((train) => ({
      time: d3.mean(this.journey(train, "plan").visits, (visit) => visit.arrival),
      weight: 0.01,
    }));
    const all = [...events, ...entries];
    const worth = (start) =>
      d3.sum(all, ({ time, weight }) => weight * Math.max(0, 1 - ((2 * (time - start)) / OPENING_WINDOW_S - 1) ** 2));
    const starts = d3.range(Math.floor(first / 600) * 600, Math.max(first + 1, last - OPENING_WINDOW_S + 600), 600);
    const start = d3.greatest(starts, worth);
    return [start, start + OPENING_WINDOW_S];
  }

  journey(train, view) {
    const key = `${train.number} ${view}`;
    if (!this.#journeys.has(key)) {
      this.#journeys.set(key, this.#journeyOf(train.paths[view]));
    }
    return this.#journeys.get(key);
  }

  /** The vehicles that stand between two trains, the parts that are not run, and the stops that are left out. If nobody acts, there are none. */
  services(view) {
    return this.#services.get(view) ?? { standing: [], unserved: [], skipped: [] };
  }

  /** False for a train that is cancelled all the way, and for a second part if nobody acts. */
  runs(train, view) {
    return train.paths[view].length > 0;
  }

  /** How much later than in the timetable a train leaves a point under the plan. */
  delayAt(train, visit) {
    const booked = d3.least(
      this.journey(train.whole, "timetable").visits.filter(({ point }) => point === visit.point),
      (each) => Math.abs(each.m - visit.m),
    );
    return Math.max(0, booked ? visit.departure - booked.departure : train.delays.plan);
  }

  /** Whether a train runs otherwise in a view than in the timetable. */
  departs(train, view) {
    return String(train.paths[view]) !== String(train.paths.timetable);
  }

  #journeyOf(path) {
    const steps = [];
    let startM = 0;
    for (const [number, departure] of pairs(path)) {
      steps.push({ profile: this.profiles[number], departure, startM });
      startM += this.profiles[number].length;
    }
    return { steps, lengthM: startM, visits: visitsOf(steps), occupations: occupationsOf(steps) };
  }

  #iso(seconds) {
    const [, shift] = this.clock.findLast(([from]) => from <= seconds) ?? this.clock[0];
    return new Date((Math.round(seconds) + shift) * 1000).toISOString();
  }
}

function visitsOf(steps) {
  const visits = [];
  for (const { profile, departure, startM } of steps) {
    for (const [point, line, distanceM, timeS] of profile.points) {
      const last = visits.at(-1);
      const time = departure + timeS;
      if (last?.point === point && distanceM === 0) {
        Object.assign(last, { departure: time, stands: time > last.arrival });
      } else {
        const track = distanceM === 0 ? profile.fromTrack : distanceM === profile.length ? profile.toTrack : "";
        visits.push({
          point,
          line,
          track,
          m: startM + distanceM,
          arrival: time,
          departure: time,
          stands: track !== "",
        });
      }
    }
  }
  return visits;
}

/** A train's uses of a block that touch are one occupation. */
function occupationsOf(steps) {
  const occupations = [];
  const latest = new Map();
  steps.forEach(({ profile, departure, startM }, i) => {
    const wait = i + 1 < steps.length ? steps[i + 1].departure - departure - profile.duration : 0;
    for (const [block, fromS, toS, held, fromM, toM] of profile.uses) {
      const own = {
        block,
        from: departure + fromS,
        to: departure + toS + held * wait,
        fromM: startM + fromM,
        toM: startM + toM,
      };
      const before = latest.get(block);
      if (before && before.to >= own.from) {
        before.to = Math.max(before.to, own.to);
      } else {
        latest.set(block, own);
        occupations.push(own);
      }
    }
  });
  return occupations;
}
