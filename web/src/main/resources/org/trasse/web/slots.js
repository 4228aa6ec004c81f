// The paths for a further train, and each among the booked trains.
import { button, element, number, table } from "trasse/dom";
import { Stairways } from "trasse/stairways";

const time = (text) => text.slice(11);

export function slotsView(picture) {
  const { slots, points, free } = picture;
  const stairways = new Stairways("The slot among the booked trains", picture.blocks);
  const calls = element("details");
  const pick = (slot) => {
    stairways.show(slot.stairways, {
      caption: `Slot ${slot.slot}, and the blocking times of the booked trains on its blocks.${free ? "" : " Where they overlap it, they must give way."}`,
      span: [slot.stairways.from, slot.stairways.to],
      ticks: (x) => slot.stairways.ticks.filter((_, i) => i % Math.ceil(60 / (x(300) - x(0))) === 0),
    });
    calls.replaceChildren(
      element("summary", {}, `The timetable of slot ${slot.slot}`),
      table(
        ["Point", "Arrival", "Departure or passing"],
        slot.calls.map(({ name, stops, arrival, departure }) => [name, stops ? time(arrival) : "", time(departure)]),
      ),
    );
  };
  pick(slots[0]);
  const rows = slots.map((slot) => [
    button(`Slot ${slot.slot}`, () => pick(slot), { class: "quiet pick" }),
    time(slot.departure),
    time(slot.arrival),
    number(slot.journey / 60, 1),
    number(slot.distance / 1000, 1),
    slot.calls
      .slice(1, -1)
      .filter(({ stops }) => stops)
      .map(({ name }) => name)
      .join(", "),
  ]);
  const [{ cost, lowerBound, effects }] = slots;
  return [
    element("h1", {}, `A further train from ${points[picture.from].name} to ${points[picture.to].name}`),
    element(
      "p",
      {},
      `Type ${picture.type}${picture.length ? `, ${picture.length} m` : ""}, between ${picture.earliest} and ${picture.latest} in area ${picture.area}. `,
      free
        ? "These paths move no other train. Each is checked on its own."
        : `No path is free. This one delays the other trains by ${number(cost)} s, summed over their stops; ${proof(cost, lowerBound)}.`,
    ),
    table(["", "Departure", "Arrival", "#Journey, min", "#Distance, km", "Stands at"], rows),
    !free && element("h2", {}, "Who is in the way"),
    !free &&
      table(
        ["Train", "In the way at", "#Delay, s", ""],
        effects.map(({ train, inTheWayAt, delay, rerouted }) => [
          train,
          inTheWayAt ? (points[inTheWayAt]?.name ?? inTheWayAt) : "(moved by a third train)",
          number(delay),
          rerouted ? "takes other tracks" : "",
        ]),
      ),
    stairways.figure.node,
    calls,
  ];
}

function proof(cost, lowerBound) {
  if (cost === lowerBound) {
    return "no path costs them less";
  }
  return lowerBound === 0
    ? "that is the least found in the time"
    : `every path costs them at least ${number(lowerBound)} s`;
}
