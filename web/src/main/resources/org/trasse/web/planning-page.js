// A planner's forms: occupancy, a slot, a variant and a comparison.
import { ended, json } from "trasse/client";
import { amount, button, choice, element, field, labelled, number, table, valuesOf } from "trasse/dom";
import { planningView } from "trasse/planning";

const EXAMPLE =
  "name: my-variant\nbase: demo\nchanges:\n  - {change: speed, between: [Westerau, Birkenau West], speedKmh: 100}";

const point = (name, text, required) => field(name, text, { list: "places", required });
const timeWindow = () => [field("earliest", "Earliest", { type: "time" }), field("latest", "Latest", { type: "time" })];
const lines = (name, text, placeholder, required) =>
  labelled(text, element("textarea", { name, placeholder, required, rows: 5, cols: 90, spellcheck: "false" }));
const numbers = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));

export async function comparisonPage(id) {
  return planningView(await json(`/app/comparisons/${id}`));
}

export async function planningPage() {
  const places = element("datalist", { id: "places" });
  const status = element("p", { role: "status", class: "status" });
  const result = element("div");
  const stored = element("div");
  const area = choice("area", [], "", () => failing(listPlaces));
  const variant = choice("variant", [], "");
  let sets;
  let running;
  const tell = (text, failed = false) => {
    status.textContent = text;
    status.classList.toggle("error", failed);
  };
  const failing = (work) => work().catch((error) => tell(error.message, true));
  const stop = button("Stop", () => failing(() => json(`/api/jobs/${running}`, { method: "DELETE" })), {
    disabled: true,
  });

  const listPlaces = async () => {
    const { points } = await json(`/api/profile-sets/${sets.get(area.value)}`);
    places.replaceChildren(...points.map(({ name }) => element("option", { value: name })));
  };
  const listStored = async () => {
    const [{ areas }, { comparisons }] = await Promise.all([json("/api/areas"), json("/api/comparisons")]);
    sets = new Map(areas.filter(({ fromProblem }) => !fromProblem).map((each) => [each.area, each.profileSet]));
    for (const select of [area, variant]) {
      const chosen = select.value;
      select.replaceChildren(
        ...[...sets.keys()].map((name) => element("option", { value: name, selected: name === chosen }, name)),
      );
    }
    stored.replaceChildren(comparisons.length ? comparisonTable(comparisons) : "");
  };
  const queued = async (path, body) => {
    const job = await json(path, { method: "POST", body });
    running = job.id;
    stop.disabled = false;
    const done = await ended(job).finally(() => {
      stop.disabled = true;
    });
    tell(done.warnings.join("\n"));
    await listStored();
    return done.result;
  };
  const question = (title, action, fields, answer) => {
    const submit = element("button", { type: "submit", class: "primary" }, action);
    const onsubmit = async (event) => {
      event.preventDefault();
      submit.disabled = true;
      tell("Working …");
      result.replaceChildren();
      await failing(async () => result.replaceChildren(await answer(valuesOf(form))));
      submit.disabled = false;
      status.scrollIntoView();
    };
    const form = element(
      "form",
      { onsubmit, "aria-label": title },
      element("fieldset", {}, element("legend", {}, title), fields, submit),
    );
    return form;
  };

  await listStored();
  if (sets.size === 0) {
    return element(
      "p",
      {},
      "No area is stored yet. Run 'trasse demo' or 'trasse preprocess AREA.yaml', and reload this page.",
    );
  }
  failing(listPlaces);
  return element(
    "div",
    { class: "planning" },
    element("div", { class: "bar" }, labelled("Area", area), stop),
    question(
      "How full is it?",
      "Compress",
      [point("from", "Station, or from"), point("to", "To"), ...timeWindow()],
      async (values) => {
        const picture = await json(`/app/profile-sets/${sets.get(area.value)}/capacity?${new URLSearchParams(values)}`);
        tell("");
        return planningView(picture);
      },
    ),
    question(
      "Where does one more train fit?",
      "Find slots",
      [
        point("from", "From", true),
        point("via", "Via"),
        point("to", "To", true),
        ...timeWindow(),
        field("type", "Type", { placeholder: "freight", size: 10 }),
        amount("length", "Length, m", { min: 1 }),
        amount("buffer", "Buffer, s", { placeholder: "0" }),
      ],
      async ({ via, length, buffer, ...texts }) =>
        planningView(
          await queued("/app/slots", {
            area: area.value,
            ...texts,
            via: via && [via],
            length: length && Number(length),
            buffer: buffer && Number(buffer),
          }),
        ),
    ),
    question(
      "What if it were different?",
      "Make the variant",
      [lines("file", "A variant file", EXAMPLE, true)],
      async ({ file }) => {
        const made = await queued("/api/variants", { file });
        variant.value = made.area;
        return element(
          "div",
          { "data-shows": "variant" },
          element("h2", {}, `Variant ${made.area} is stored, with ${made.trains} trains`),
          element(
            "ul",
            {},
            made.changes.map((change) => element("li", {}, change)),
          ),
        );
      },
    ),
    question(
      "What is a variant worth?",
      "Compare",
      [
        labelled("Variant", variant),
        amount("trains", "First trains", { min: 1, placeholder: "all" }),
        amount("draws", "Draws", { min: 2, placeholder: "50" }),
        amount("timeLimit", "Time limit of a run, s", { min: 0.1, step: "any", placeholder: "10" }),
        lines(
          "situation",
          "On both sides, as in a situation file",
          "closures: [{between: [Here, There], towards: There, to: 09:00}]",
        ),
      ],
      async ({ variant: other, situation, ...amounts }) =>
        planningView(
          await queued("/app/comparisons", { base: area.value, variant: other, situation, ...numbers(amounts) }),
        ),
    ),
    stored,
    places,
    status,
    result,
  );
}

function comparisonTable(comparisons) {
  const rows = comparisons.map(({ comparison, base, variant, trains, situation, runs }) => [
    element("a", { href: `#/comparisons/${comparison}` }, `Comparison ${comparison}`),
    base,
    variant,
    situation ? "yes" : "no",
    trains ?? "all",
    number(runs),
  ]);
  return element(
    "details",
    {},
    element("summary", {}, "Stored comparisons"),
    table(["", "Base", "Variant", "Situation", "#Trains", "#Runs"], rows),
  );
}
