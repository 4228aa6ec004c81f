// The network as the trains of a run reveal it, and stretches of it along which journeys can be drawn.

/** Two ways between the same points are one corridor if their lengths differ by no more than this. */
const SAME_WAY = { share: 0.2, metres: 700 };

export class Network {
  /** From each point, by the next: its length, how many journeys take it, and its number of tracks. */
  links = new Map();

  constructor(railway) {
    this.railway = railway;
    for (const train of railway.trains) {
      for (const view of ["timetable", "plan"]) {
        const { visits, occupations } = railway.journey(train, view);
        for (const [from, to] of d3.pairs(visits).filter(([a, b]) => a.point !== b.point)) {
          this.#add(from, to, occupations);
        }
      }
    }
  }

  /** The way between two points, on well used lines where several are alike; null if there is none. */
  corridor(from, to) {
    const reached = new Map([[from, { cost: 0, m: 0, point: from }]]);
    for (const open = new Set([from]); open.size > 0; ) {
      const here = reached.get(d3.least(open, (point) => reached.get(point).cost));
      open.delete(here.point);
      for (const [point, link] of this.links.get(here.point) ?? []) {
        const cost = here.cost + link.lengthM * (1 + 1 / Math.sqrt(link.journeys));
        if (cost < (reached.get(point)?.cost ?? Infinity)) {
          reached.set(point, { cost, m: here.m + link.lengthM, point, before: here, tracks: link.tracks });
          open.add(point);
        }
      }
    }
    const stops = [];
    for (let stop = reached.get(to); stop; stop = stop.before) {
      stops.unshift(stop);
    }
    return stops.length < 2 ? null : new Corridor(stops);
  }

  /** From the busiest station to each place where a train begins or ends, except those that lie on another. */
  mainCorridors() {
    const { railway } = this;
    const centre = d3.greatest(this.links.keys(), (point) => railway.importance(point));
    const ends = new Set(
      railway.trains
        .filter((train) => railway.runs(train, "timetable"))
        .map((train) => railway.journey(train, "timetable").visits)
        .flatMap((visits) => [visits[0].point, visits.at(-1).point]),
    );
    const all = [...ends].map((end) => this.corridor(centre, end)).filter(Boolean);
    return all.filter((one) => !all.some((other) => other !== one && other.at.has(one.to)));
  }

  #add(from, to, occupations) {
    if (!this.links.get(from.point)?.has(to.point)) {
      const [middleM, middleS] = [(from.m + to.m) / 2, (from.departure + to.arrival) / 2];
      const kindOf = (each) => this.railway.blocks[each.block].kind;
      const offM = (each) => Math.max(each.fromM - middleM, middleM - each.toM);
      const onTheLine = occupations.filter((each) => ["open_line", "single_track"].includes(kindOf(each)));
      const under = d3.least(onTheLine, (each) =>
        Number.isNaN(each.fromM) ? Math.abs((each.from + each.to) / 2 - middleS) : offM(each),
      );
      const link = {
        lengthM: Math.max(1, to.m - from.m),
        journeys: 0,
        line: to.line,
        tracks: under && kindOf(under) === "single_track" ? 1 : 2,
      };
      this.links.set(from.point, (this.links.get(from.point) ?? new Map()).set(to.point, link));
      this.links.set(to.point, (this.links.get(to.point) ?? new Map()).set(from.point, link));
    }
    this.links.get(from.point).get(to.point).journeys++;
  }
}

class Corridor {
  constructor(stops) {
    this.stops = stops;
    this.at = new Map(stops.map((stop) => [stop.point, stop.m]));
    this.from = stops[0].point;
    this.to = stops.at(-1).point;
    this.lengthM = stops.at(-1).m;
  }

  /** The parts of a journey that run along it, each in one direction. `place` takes the journey's metres to its own. */
  runsOf(journey) {
    const runs = [];
    for (const [a, b] of d3.pairs(journey.visits.filter((visit) => this.at.has(visit.point)))) {
      const along = this.at.get(b.point) - this.at.get(a.point);
      if (
        along !== 0 &&
        Math.abs(Math.abs(along) - (b.m - a.m)) <= SAME_WAY.metres + SAME_WAY.share * Math.abs(along)
      ) {
        if (runs.at(-1)?.visits.at(-1) !== a || runs.at(-1).down !== along > 0) {
          runs.push({ down: along > 0, visits: [a] });
        }
        runs.at(-1).visits.push(b);
      }
    }
    return runs.map((run) => {
      const place = d3
        .scaleLinear(
          run.visits.map((visit) => visit.m),
          run.visits.map((visit) => this.at.get(visit.point)),
        )
        .clamp(true);
      const occupations = journey.occupations.filter(
        (each) => each.toM >= run.visits[0].m && each.fromM < run.visits.at(-1).m,
      );
      return { ...run, place, occupations };
    });
  }
}
