// Lays out the answer to a planner's question. The pages that the commands write and the app both show it through this.
import { capacityView } from "trasse/capacity";
import { comparisonView } from "trasse/comparison";
import { element } from "trasse/dom";
import { slotsView } from "trasse/slots";

const VIEWS = { capacity: capacityView, slots: slotsView, comparison: comparisonView };

export function planningView(picture) {
  const credit = picture.credit && element("p", { class: "hint" }, picture.credit);
  return element("article", { "data-shows": picture.shows }, VIEWS[picture.shows](picture), credit);
}
