// An area with its timetable, the form for a situation, and the run that comes of it.
import { json } from "trasse/client";
import { amount, button, choice, element, field, labelled, toggle, valuesOf } from "trasse/dom";
import { runPage } from "trasse/history-pages";
import { Progress } from "trasse/progress";
import { timetableView } from "trasse/timetable-view";

const point = (name, text) => field(name, text, { list: "points", required: true });
const timeWindow = () => [
  field("from", "From", { type: "time" }),
  field("to", "Until", { type: "time", required: true }),
];

/** For each kind of entry: the list of the situation that it goes into, its fields, and what their values mean. */
const ENTRIES = {
  Delay: {
    list: "trains",
    fields: () => [
      field("train", "Train", { list: "trains", required: true }),
      amount("minutes", "Minutes late", { step: "any", required: true }),
    ],
    read: ({ train, minutes }) => ({ train, delay: Math.round(60 * minutes) }),
  },
  Cancellation: {
    list: "trains",
    fields: () => [field("train", "Train", { list: "trains", required: true })],
    read: ({ train }) => ({ train, cancelled: true }),
  },
  "Closed platform": {
    list: "closures",
    fields: () => [point("at", "Station"), field("track", "Track", { size: 5, placeholder: "all" }), ...timeWindow()],
    read: (values) => values,
  },
  "Closed line": {
    list: "closures",
    fields: () => [
      point("a", "Between"),
      point("b", "and"),
      labelled(
        "Tracks",
        choice(
          "tracks",
          [
            ["", "all"],
            ["one", "only in this direction"],
          ],
          "",
        ),
      ),
      ...timeWindow(),
    ],
    read: ({ a, b, tracks, from, to }) => ({ between: [a, b], towards: tracks && b, from, to }),
  },
  "Closed switch": {
    list: "closures",
    byClick: true,
    fields: () => [field("switch", "Switch", { required: true }), ...timeWindow()],
    read: (values) => values,
  },
  "Closed track": {
    list: "closures",
    byClick: true,
    fields: () => [field("track", "Track", { required: true }), ...timeWindow()],
    read: (values) => values,
  },
  "Speed restriction": {
    list: "speedRestrictions",
    fields: () => [
      point("a", "Between"),
      point("b", "and"),
      amount("kmh", "km/h", { min: 5, required: true }),
      ...timeWindow(),
    ],
    read: ({ a, b, kmh, from, to }) => ({ between: [a, b], speedKmh: Number(kmh), from, to }),
  },
};

/** The measures that a situation can list under "allow". */
const ALLOWANCES = { skipStops: "leave out stops", shortTurn: "turn trains short", cancel: "cancel trains" };

export async function dispatchPage() {
  const { areas } = await json("/api/areas");
  if (areas.length === 0) {
    return element(
      "p",
      {},
      "No area is stored yet. Run 'trasse demo' or 'trasse preprocess AREA.yaml', and reload this page.",
    );
  }
  const lists = { trains: element("datalist", { id: "trains" }), points: element("datalist", { id: "points" }) };
  const about = element("p", { class: "hint" });
  const status = element("p", { role: "status", class: "status" });
  const result = element("div", { class: "result" });
  const overview = element("div");
  let lastTime;
  const entries = element("div", { class: "entries" });
  const tell = (text, failed = false) => {
    status.textContent = text;
    status.classList.toggle("error", failed);
  };
  const failing = (work) => (event) => work(event).catch((error) => tell(error.message, true));

  const loadArea = failing(async (name) => {
    const { profileSet, fromProblem } = areas.find(({ area }) => area === name);
    about.textContent = fromProblem ? "An imported problem takes no situation." : "Loading its profiles …";
    overview.replaceChildren();
    result.replaceChildren();
    if (!fromProblem) {
      const set = await json(`/api/profile-sets/${profileSet}`);
      lists.trains.replaceChildren(
        ...set.trains.map(({ train, from, to, departure }) =>
          element("option", { value: train }, `${departure.slice(11, 16)} ${from} – ${to}`),
        ),
      );
      lists.points.replaceChildren(
        ...set.points.map(({ name, tracks }) =>
          element("option", { value: name }, tracks.length ? `tracks ${tracks.join(", ")}` : ""),
        ),
      );
      about.textContent = `${set.trains.length} trains, from ${set.from.slice(0, 16)} to ${set.to.slice(0, 16)}.`;
      lastTime = set.to.slice(11, 16);
      const timetable = await json(`/app/profile-sets/${profileSet}/timetable`);
      if (settings.querySelector("[name=area]").value === name) {
        overview.replaceChildren(timetableView(timetable));
        about.append(timetable.track ? " Click a track or a switch in the track plan to close it." : "");
      }
    }
  });
  const add = (kind) => {
    const row = element(
      "fieldset",
      { "data-kind": kind },
      element("legend", {}, kind),
      ENTRIES[kind].fields(),
      button("Remove", () => row.remove(), { class: "quiet" }),
    );
    entries.append(row);
    row.querySelector("input").focus();
    return row;
  };
  /** What is picked in a diagram gets an entry, with the focus on what is still to be said. */
  const picked = (kind, values) => {
    const row = add(kind);
    for (const [key, value] of Object.entries(values)) row.elements[key].value = value;
    (row.elements.minutes ?? row.elements.from).focus();
  };
  const page = element("div", {
    class: "wide dispatch",
    ontrainclick: ({ detail }) => picked("Delay", { train: detail }),
    onlineclick: ({ detail: [a, b] }) => picked("Closed line", { a, b, to: lastTime }),
    ontrackclick: ({ detail }) => picked(`Closed ${Object.keys(detail)[0]}`, { ...detail, to: lastTime }),
  });
  const settings = element(
    "div",
    { class: "controls" },
    labelled(
      "Area",
      choice(
        "area",
        areas.map(({ area }) => [area, area]),
        areas[0].area,
        loadArea,
      ),
    ),
    amount("trains", "First trains", { min: 1, placeholder: "all" }),
    field("now", "Now, if trains are inside", { type: "time" }),
    amount("seed", "Seed of drawn delays", { placeholder: "none" }),
    amount("timeLimit", "Time limit, s", { min: 0.1, step: "any", placeholder: "10" }),
    labelled(
      "Prices on orders",
      choice(
        "prices",
        [
          ["default", "default"],
          ["", "none"],
        ],
        "default",
      ),
    ),
  );
  const allowances = element(
    "div",
    { class: "controls allow", role: "group", "aria-label": "A plan may also" },
    element("span", { class: "hint" }, "A plan may also"),
    Object.entries(ALLOWANCES).map(([name, text]) => toggle(name, text, () => {})),
  );
  let running;
  const cancel = button(
    "Stop",
    failing(() => json(`/api/dispatches/${running}`, { method: "DELETE" })),
    { disabled: true },
  );
  const submit = element("button", { type: "submit", class: "primary" }, "Dispatch");

  const dispatch = async () => {
    let job = await json("/api/dispatches", { method: "POST", body: request(settings, entries, allowances, areas) });
    const progress = new Progress().draw([]);
    result.replaceChildren(progress.figure.node);
    running = job.id;
    cancel.disabled = false;
    while (job.state === "queued" || job.state === "running") {
      tell(
        job.state === "queued" ? "Waiting for another solve …" : job.progress.length ? "Searching …" : "Preparing …",
      );
      job = await json(`/api/dispatches/${job.id}?wait=0.2`);
      progress.draw(job.progress.map(({ seconds, cost, lowerBound }) => [seconds, cost, lowerBound]));
    }
    tell(
      job.result
        ? [`Stored as run ${job.result.run}.`, ...job.warnings].join("\n")
        : (job.error ?? "Stopped before it began."),
      !job.result,
    );
    result.replaceChildren(job.result ? await runPage(job.result.run) : "");
    form.scrollIntoView();
  };
  const onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    await failing(dispatch)();
    submit.disabled = false;
    cancel.disabled = true;
  };
  loadArea(areas[0].area);
  const adders = element(
    "div",
    { class: "controls" },
    Object.keys(ENTRIES)
      .filter((kind) => !ENTRIES[kind].byClick)
      .map((kind) => button(`+ ${kind}`, () => add(kind))),
  );
  const form = element(
    "form",
    { onsubmit },
    settings,
    about,
    entries,
    allowances,
    element("div", { class: "bar" }, adders, element("div", { class: "tools" }, cancel, submit)),
    Object.values(lists),
  );
  page.append(overview, element("div", { class: "narrow" }, form, status, result));
  return page;
}

function request(settings, entries, allowances, areas) {
  const { area, now, prices, ...numbers } = valuesOf(settings);
  const situation = now ? { now } : {};
  for (const row of entries.children) {
    const { list, read } = ENTRIES[row.dataset.kind];
    situation[list] = [...(situation[list] ?? []), read(valuesOf(row))];
  }
  const allow = [...allowances.querySelectorAll("input:checked")].map(({ name }) => name);
  if (allow.length > 0) {
    situation.allow = allow;
  }
  const given = Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, Number(value)]));
  const { fromProblem } = areas.find((each) => each.area === area);
  return {
    area,
    ...given,
    prices: fromProblem ? undefined : prices,
    situation: Object.keys(situation).length ? situation : undefined,
  };
}
