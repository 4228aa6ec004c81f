// The orders of a run, what each adds to the gain, and the rules of the railway that the plan is compared with.
import { button, element, number, table } from "trasse/dom";
import { draw, Figure, INK, MUTED } from "trasse/figure";

const RULES = {
  booked: "booked sequence",
  firstCome: "first come at each conflict",
  priority: "priority by kind of train",
};
const SERVICE_CHANGES = ["shortTurned", "cancelled", "skippedStop"];
const FCFS = "first come, first served";
const CURVE = { stroke: "#0072b2", "stroke-width": 2.4 };
const RULE = { stroke: MUTED, "stroke-dasharray": "2 3" };

const seconds = (value, otherwise) => (value === null ? otherwise : `${number(value)} s`);

/** Pairs of a rule's name and its delay, which is null if it deadlocks or finds no plan. */
export function rules({ baselines, fcfsDelay }) {
  return [...Object.entries(RULES).map(([key, name]) => [name, baselines[key]]), [FCFS, fcfsDelay]];
}

/** `decide` takes the body of a request to accept or refuse an order. The report, which has no server, gives none. */
export function orderList({ orders, delay, simulatedDelay }, decide) {
  const decision = (text, key, { order }) =>
    button(text, () => decide({ [key]: order }), { class: "quiet", "aria-label": `${text} order ${order}` });
  const rows = orders.map((order) => [
    number(order.order),
    order.by.slice(11, 19),
    element("div", {}, order.text, element("div", { class: "hint" }, order.reason)),
    seconds(order.worth, "needed"),
    element(
      "span",
      { class: "decisions" },
      order.accepted ? "accepted" : decide && decision("Accept", "accept", order),
      decide && decision("Refuse", "refuse", order),
    ),
  ]);
  return element(
    "section",
    { class: "orders" },
    element("h2", {}, "Orders"),
    (simulatedDelay === null || simulatedDelay > delay) &&
      element("p", { class: "error" }, "These orders alone do not bring the plan about. Follow its measures."),
    rows.length
      ? element("div", { class: "long" }, table(["#No.", "By", "What to do, and why", "#Worth", ""], rows))
      : element("p", {}, "No order is needed."),
  );
}

/** An order can depend on one of less worth, so the curve may rise before it falls. The changes to the service are taken as given, and without other orders there is no curve. */
export function orderCurve({ orders: all, baselines, bestRuleDelay }) {
  const orders = all.filter(({ kind }) => !SERVICE_CHANGES.includes(kind));
  if (orders.length === 0) {
    return undefined;
  }
  const given = orders.length < all.length ? " The changes to the service are taken as given." : "";
  const figure = new Figure("orders", "Delay against the number of orders given", { left: 80, right: 30 });
  const points = [
    { rank: 0, delayUpTo: baselines.booked, text: "No order: every train keeps its booked place." },
    ...d3.sort(orders, ({ rank }) => rank).map((order, i) => ({ ...order, rank: i + 1 })),
  ];
  const ended = ({ delayUpTo }) => delayUpTo !== null;
  figure.begin(
    320,
    `Total delay in seconds, with the most valuable orders first.${given}${points.every(ended) ? "" : " Where the line breaks, trains are stuck."}`,
  );
  const x = d3.scaleLinear([0, orders.length], [figure.left, figure.right]);
  const most = d3.max([1, bestRuleDelay, ...points.map(({ delayUpTo }) => delayUpTo)]);
  const y = d3.scaleLinear([0, most], [figure.bottom, figure.top + 6]).nice();
  figure.across(x, x.ticks(12).filter(Number.isInteger), number);
  figure.down(y, number);
  const place = ({ rank, delayUpTo }) => [x(rank), y(delayUpTo)];
  const line = d3
    .line(
      ({ rank }) => x(rank),
      ({ delayUpTo }) => y(delayUpTo),
    )
    .defined(ended);
  draw(figure.back, "path", { d: line(points), fill: "none", ...CURVE });
  if (bestRuleDelay !== null) {
    draw(figure.back, "path", { d: `M${figure.left},${y(bestRuleDelay)}H${figure.right}`, ...RULE });
  }
  for (const point of points.filter(ended)) {
    const [cx, cy] = place(point);
    const dot = draw(figure.back, "circle", {
      cx,
      cy,
      r: 3.5,
      fill: CURVE.stroke,
      stroke: INK,
      "stroke-width": 8,
      "stroke-opacity": 0,
    });
    figure.explain(dot, () => [point.text, `${seconds(point.delayUpTo)} of delay with ${point.rank} of the orders`]);
  }
  figure.legend([
    { text: "with so many orders", ...CURVE },
    ...(bestRuleDelay === null ? [] : [{ text: "the best rule", ...RULE }]),
  ]);
  return figure;
}

export function comparison(run) {
  const { noise } = run;
  const spreads = [...Object.keys(RULES), "fcfs", "plan"].map((key) => noise?.[key]);
  const rows = [...rules(run), ["this plan", run.delay]].map(([name, delay], i) => [
    name,
    seconds(delay, name === FCFS ? "no plan" : "deadlock"),
    ...(noise ? ["mean", "p90"].map((key) => seconds(spreads[i]?.[key] ?? null, "")) : []),
    ...(noise ? [number(spreads[i]?.deadlocks)] : []),
  ]);
  return element(
    "section",
    { class: "baselines" },
    element("h2", {}, "Against the rules of the railway"),
    run.servicePrice > 0 &&
      element("p", { class: "hint" }, "Each rule has the same turns, cancellations and skipped stops as the plan."),
    table(
      [
        "Rule",
        "#Delay",
        ...(noise ? ["#Mean with noise", "#90th percentile", `#Deadlocks in ${number(noise.draws)}`] : []),
      ],
      rows,
    ),
  );
}
