// An area with its timetable at a time of the user's choice. A click on a train is told as the event "trainclick".
import { element, labelled } from "trasse/dom";
import { TrafficView } from "trasse/traffic-view";

export function timetableView(timetable) {
  const slider = element("input", { type: "range", "aria-label": "Time shown" });
  const clock = element("output");
  const departures = timetable.movements.map(({ paths }) => paths.timetable[1]);
  Object.assign(slider, { min: d3.min(departures), max: d3.max(departures) + 1800, step: 10 });
  slider.value = d3.quantile(departures, 0.4);
  const view = new TrafficView(timetable, () => Number(slider.value), {
    caption: "Click a train to delay it",
    mapCaption: "Click a train to delay it, or a line to close it.",
    trainHint: "Click to delay it.",
    picksLines: true,
    onchange: ({ name }) => node.dispatchEvent(new CustomEvent("trainclick", { detail: name, bubbles: true })),
  });
  const move = () => {
    clock.textContent = view.railway.time(Number(slider.value));
    view.tick();
  };
  slider.addEventListener("input", move);
  const node = element("div", { class: "timetable" }, view.nodes);
  view.map.figure.controls.append(labelled("Time shown", slider), clock);
  move();
  return node;
}
