// Lays out one run. The report and the app both show it through this.
import { Network } from "trasse/corridor";
import { delayChart, measureList } from "trasse/delays";
import { choice, element, labelled, number, table } from "trasse/dom";
import { AreaMap } from "trasse/map";
import { Railway } from "trasse/model";
import { comparison, orderCurve, orderList, rules } from "trasse/orders";
import { Platforms } from "trasse/platforms";
import { Progress } from "trasse/progress";
import { sheetView } from "trasse/sheet";
import { Speed } from "trasse/speed";
import { TimeDistance } from "trasse/time-distance";
import { TrackTraffic } from "trasse/track-traffic";

export function runView(picture, decide) {
  const sections = picture.movements?.length ? railwaySections(new Railway(picture)) : [costTable(picture)];
  const progress = new Progress().draw(picture.progress, picture.fcfsCost);
  return element(
    "article",
    { "data-run": picture.run },
    element("h1", {}, `Run ${picture.run}, area ${picture.area}`),
    caveats("What makes these results doubtful", picture.doubts),
    caveats("Trains that are left out", picture.leftOut),
    summary(picture),
    picture.sheet && sheetView(picture.sheet),
    picture.orders && orderList(picture, decide),
    sections,
    picture.orders && orderCurve(picture)?.node,
    picture.baselines && comparison(picture),
    progress.figure.node,
    picture.credit && element("p", { class: "hint" }, picture.credit),
  );
}

// A long list is folded after its gravest entries, so that the plan stays in sight.
function caveats(title, sentences) {
  const shown = 3;
  const list = (some) =>
    element(
      "ul",
      {},
      some.map((sentence) => element("li", {}, sentence)),
    );
  const more = sentences.slice(shown);
  return sentences.length === 0
    ? []
    : element(
        "section",
        { class: "caveats" },
        element("h2", {}, title),
        list(sentences.slice(0, shown)),
        more.length === 0 ? [] : element("details", {}, element("summary", {}, `${more.length} more`), list(more)),
      );
}

function summary(run) {
  const { cost, lowerBound, status, gap, trains, method, seconds, exitDelayOnly, conflicts, orders, prices } = run;
  const delay = run.delay ?? cost;
  const priced = prices || run.servicePrice > 0;
  const rivals = run.baselines ? rules(run) : [["first come, first served", run.fcfsCost]];
  const [rule, ruleDelay] = d3.least(
    rivals.filter(([, value]) => value !== null),
    ([, value]) => value,
  ) ?? ["", null];
  const amount = (value) => `${number(value)}${exitDelayOnly ? " s" : ""}`;
  const tile = (name, value, note) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, element("strong", {}, value), note));
  return element(
    "dl",
    { class: "summary" },
    tile(
      exitDelayOnly && (orders || !priced) ? "Delay under the plan" : "Cost of the plan",
      amount(delay),
      ruleDelay > delay ? `${number((100 * (ruleDelay - delay)) / ruleDelay)} % less than the best rule` : "",
    ),
    tile(
      "Best rule",
      ruleDelay === null ? "no plan" : amount(ruleDelay),
      rule && run.servicePrice > 0 ? `${rule}, with the same changes` : rule,
    ),
    run.servicePrice > 0 &&
      tile("Price of lost service", amount(run.servicePrice), orders ? "beside the delay" : "part of the cost"),
    orders && tile("Orders", number(orders.length), priced ? `cost with prices ${amount(cost)}` : "without prices"),
    tile(
      priced && orders ? "Bound on that cost" : "Proven lower bound",
      amount(lowerBound),
      status === "optimal" ? "the plan is optimal" : `gap ${number(Math.ceil(gap * 1000) / 10, 1)} %`,
    ),
    tile(
      "Trains",
      number(trains),
      conflicts ? `${conflicts.length} conflict${conflicts.length === 1 ? "" : "s"} if nobody acts` : "",
    ),
    tile("Found in", `${number(seconds, 2)} s`, `by ${method}`),
  );
}

function railwaySections(railway) {
  const state = {
    view: "plan",
    train: undefined,
    /** A train and its second part light up together. */
    highlights: (train) => train !== undefined && train.whole === state.train?.whole,
    change(changes) {
      Object.assign(state, changes);
      for (const select of trainChoices) select.value = state.train?.number ?? "";
      for (const view of views) view.firstChild.checked = view.firstChild.value === state.view;
      for (const diagram of following) diagram.draw();
    },
  };
  const network = new Network(railway);
  const following = [
    new TimeDistance(railway, network, state),
    new Platforms(railway, state),
    new Speed(railway, state),
    ...(railway.track ? [new TrackTraffic(railway, state)] : []),
  ];
  const order = new Intl.Collator("en", { numeric: true }).compare;
  const trains = d3.sort(railway.trains, (a, b) => order(a.name, b.name)).map((train) => [train.number, train.name]);
  const trainChoices = ["none", following[2].usual.name].map((none) =>
    choice("train", [["", none], ...trains], "", (chosen) => state.change({ train: railway.trains[chosen] })),
  );
  following[2].figure.controls.append(labelled("Train", trainChoices[1]));
  const views = railway.views.map(([view, name]) =>
    element(
      "label",
      { class: "toggle" },
      element("input", {
        type: "radio",
        name: "view",
        value: view,
        checked: view === "plan",
        onchange: () => state.change({ view }),
      }),
      name,
    ),
  );
  const hint = element(
    "span",
    { class: "hint" },
    "Drag or use the arrow keys to pan; Ctrl and the wheel, or + and −, to zoom.",
  );
  const switches = element(
    "div",
    { class: "switches" },
    element("div", { role: "radiogroup", "aria-label": "View" }, views),
    labelled("Highlight", trainChoices[0]),
    hint,
  );
  const [timeDistance, platforms, speed, trackPlan] = following.map((diagram) => diagram.figure.node);
  return [
    element("div", {}, switches, trackPlan, timeDistance, platforms),
    delayChart(railway).node,
    measureList(railway, (measure) => {
      state.change({ train: measure.train });
      following[0].reveal(measure);
    }),
    new AreaMap(railway, network).figure.node,
    speed,
  ];
}

/** An imported problem has no stations to draw. */
function costTable({ byTrain }) {
  const rows = byTrain.map(({ train, fcfsCost, cost }) => [train, number(fcfsCost), number(cost)]);
  return element(
    "section",
    {},
    element("h2", {}, "Trains that cost anything"),
    table(["Train", "#First come, first served", "#The plan"], rows),
  );
}
