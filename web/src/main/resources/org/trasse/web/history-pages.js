// Stored runs and studies: lists, one run, and two side by side.
import { ask, ended, json } from "trasse/client";
import { button, download, element, number, table, toggle } from "trasse/dom";
import { runView } from "trasse/run";

const link = (run) => element("a", { href: `#/runs/${run}` }, `Run ${run}`);

export async function runPage(run) {
  const status = element("p", { role: "status", class: "status" });
  const decide = async (body) => {
    const list = view.querySelector(".orders");
    list.querySelector("h2").after(status);
    list.inert = true;
    status.className = "status";
    status.textContent = "Planning again …";
    try {
      const next = (await ended(await json(`/api/runs/${run}/decisions`, { method: "POST", body }))).result.run;
      if (location.hash === `#/runs/${run}`) {
        location.assign(`#/runs/${next}`);
      } else {
        view.replaceWith(await runPage(next));
      }
    } catch (error) {
      status.className = "status error";
      status.textContent = error.message;
      list.inert = false;
    }
  };
  const view = runView(await json(`/app/runs/${run}/picture`), decide);
  const save = (text, route, type) =>
    button(text, async () => download(`run-${run}.${type}`, await (await ask(`/api/runs/${run}/${route}`)).blob()));
  view.prepend(
    element("div", { class: "tools aside" }, save("Save report", "report", "html"), save("Save plan", "plan", "json")),
  );
  return view;
}

export async function runsPage(study) {
  const list = element("div");
  const ticked = () => [...list.querySelectorAll("input:checked")].map(({ value }) => value).reverse();
  const compare = button("Compare the two ticked runs", () => location.assign(`#/compare/${ticked().join("/")}`), {
    disabled: true,
  });
  const onchange = () => {
    compare.disabled = ticked().length !== 2;
  };
  const load = async (all) => {
    const { runs } = await json(`/api/runs?limit=1000&${study ? `study=${study}` : `all=${all}`}`);
    const rows = runs.map((run) => [
      element("input", { type: "checkbox", value: run.run, onchange, "aria-label": `Tick run ${run.run}` }),
      link(run.run),
      new Date(run.storedAt).toLocaleString("en-GB"),
      run.area,
      ["study", "contingency", "comparison"].filter((key) => run[key]).map((key) => `${key} ${run[key]}`)[0] ??
        run.kind,
      run.method,
      ...[run.trains, run.seed, run.fcfsCost, run.cost, run.lowerBound].map((value) => number(value)),
      number(run.seconds, 2),
    ]);
    list.replaceChildren(
      rows.length
        ? table(
            ["", "Run", "Stored", "Area", "Kind", "Method", "#Trains", "#Seed", "#FCFS", "#Cost", "#Bound", "#Seconds"],
            rows,
          )
        : "No run is stored yet.",
    );
    onchange();
  };
  await load(false);
  const controls = element(
    "div",
    { class: "controls" },
    compare,
    !study && toggle("all", "With the cycles of replays and the runs of studies", load),
  );
  return element(
    "div",
    {},
    element("h1", {}, study ? `The latest runs of study ${study}` : "The latest runs"),
    controls,
    list,
  );
}

export async function comparePage(before, after) {
  const [one, other, { trains }] = await Promise.all(
    [before, after, `${before}/changes/${after}`].map((path) => json(`/api/runs/${path}`)),
  );
  const figures = [
    ["Trains", "trains"],
    ["First come, first served", "fcfsCost"],
    ["Cost", "cost"],
    ["Lower bound", "lowerBound"],
    ["Seconds", "seconds", 2],
  ];
  const change = (a, b, decimals) => (a === null || b === null ? "" : `${b > a ? "+" : ""}${number(b - a, decimals)}`);
  const totals = figures.map(([name, key, decimals]) => [
    name,
    number(one[key], decimals),
    number(other[key], decimals),
    change(one[key], other[key], decimals),
  ]);
  const cost = (value) => (value === null ? "not in it" : number(value));
  const rows = d3
    .sort(trains, (train) => -Math.abs(train.costAfter - train.costBefore))
    .map((train) => [
      train.train,
      cost(train.costBefore),
      cost(train.costAfter),
      change(train.costBefore, train.costAfter),
      train.measuresBefore,
      train.measuresAfter,
    ]);
  return element(
    "div",
    {},
    element("h1", {}, link(before), " against ", link(after)),
    table(["", `#Run ${before}`, `#Run ${after}`, "#Change"], totals),
    element("h2", {}, "Trains that differ"),
    rows.length
      ? table(
          [
            "Train",
            `#Cost in ${before}`,
            `#Cost in ${after}`,
            "#Change",
            `Measures in ${before}`,
            `Measures in ${after}`,
          ],
          rows,
        )
      : element("p", {}, "None."),
  );
}

/** All studies are in one table for each area, so that equal grids stand side by side. */
export async function studiesPage() {
  const { cells } = await json("/api/studies");
  const sections = d3
    .groups(cells, (cell) => cell.area)
    .map(([area, own]) => {
      const rows = d3
        .sort(
          own,
          (cell) => cell.trains,
          (cell) => cell.k ?? Infinity,
        )
        .map((cell) => [
          number(cell.trains),
          cell.k ?? "all",
          element("a", { href: `#/studies/${cell.study}` }, `${cell.study}: ${cell.name}`),
          number(cell.version),
          cell.method,
          number(cell.gapLimit, 2),
          cell.timeLimit,
          `${cell.runs} of ${cell.draws}`,
          ...[cell.proven, cell.meanFcfsCost, cell.meanCost].map((value) => number(value)),
          ...[cell.meanGap === null ? null : 100 * cell.meanGap, cell.meanSeconds, cell.mostSeconds].map((value) =>
            number(value, 2),
          ),
        ]);
      const headings = [
        "#Trains",
        "#k",
        "Study",
        "#Version",
        "Method",
        "#Gap limit",
        "#Limit, s",
        "#Runs",
        "#Proven",
        "#Mean FCFS",
        "#Mean cost",
        "#Mean gap %",
        "#Mean s",
        "#Most s",
      ];
      return element("section", {}, element("h2", {}, area), table(headings, rows));
    });
  return element(
    "div",
    {},
    element("h1", {}, "Studies"),
    sections.length ? sections : element("p", {}, "None is stored yet; 'trasse study' runs one."),
  );
}
