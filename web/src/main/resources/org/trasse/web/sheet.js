// The plan as a control centre's sheet: what each line does, and which stops lose calls.
import { element, number, table } from "trasse/dom";

const STOPS_PER_COLUMN = 5;
const MOST_COLUMNS = 3;

const time = (text) => text.slice(11, 16);
const minutes = (seconds) => `${number(Math.ceil(seconds / 60))} min`;
const strong = (text) => element("strong", {}, text);

export function sheetView({ closures, lines, stops, lostCalls, greatestDelay, normalFrom, outlastsTimetable }) {
  const [altered, delayed] = [true, false].map((wanted) =>
    lines.filter(({ provisions }) => provisions.length > 0 === wanted),
  );
  return element(
    "section",
    { class: "sheet" },
    element("h2", {}, "The control centre's sheet"),
    closures.map(({ name, from, to }) => element("p", {}, `For ${name}, ${time(from)} to ${time(to)}.`)),
    element(
      "p",
      {},
      strong(lostCalls === 0 ? "No call" : `${number(lostCalls)} call${lostCalls === 1 ? "" : "s"}`),
      `${lostCalls > 1 ? " are" : " is"} lost, and the greatest delay is `,
      strong(minutes(greatestDelay)),
      ". Service is normal again from ",
      strong(time(normalFrom)),
      outlastsTimetable ? ", if no later train is hit; the timetable ends before." : ".",
    ),
    altered.length > 0 && lineTable(altered),
    delayed.length > 0 &&
      element(
        "details",
        { open: altered.length === 0 },
        element("summary", {}, `Only delayed: ${delayed.map(({ line }) => line).join(", ")}`),
        lineTable(delayed),
      ),
    stops.length > 0 && [element("h3", {}, "Stops that lose calls"), stopTables(stops)],
  );
}

function lineTable(lines) {
  const rows = lines.map(({ line, ends, provisions, trains, lostCalls, greatestDelay, normalFrom }) => [
    element("div", {}, strong(line), element("div", { class: "hint" }, ends)),
    provisions.length
      ? provisions.map((each) =>
          element("div", {}, each.text, " ", element("span", { class: "hint" }, each.trains.join(", "))),
        )
      : "Its trains are only delayed.",
    number(trains),
    number(lostCalls),
    minutes(greatestDelay),
    time(normalFrom),
  ]);
  return table(["Line", "What happens", "#Trains hit", "#Calls lost", "#Greatest delay", "#Normal from"], rows);
}

/** The worst hit come first, down one column after another. */
function stopTables(stops) {
  const length = Math.max(STOPS_PER_COLUMN, Math.ceil(stops.length / MOST_COLUMNS));
  const rows = stops.map(({ name, lostCalls, bookedCalls }) => {
    const lost = element("span");
    lost.style.width = `${(100 * lostCalls) / bookedCalls}%`;
    return [name, `${lostCalls} of ${bookedCalls}`, element("span", { class: "share" }, lost)];
  });
  return element(
    "div",
    { class: "stops" },
    d3.range(0, rows.length, length).map((first) => table(["Stop", "#Lost", ""], rows.slice(first, first + length))),
  );
}
