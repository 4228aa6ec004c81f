// What a dispatcher should know beside the orders: conflicts, contradictions, late trains, and what is not used.
import { button, element } from "trasse/dom";
import { LATE_MIN } from "trasse/traffic-map";

/** A list that folds, and stays as it is folded and scrolled while its entries change. */
class Notices {
  #count = element("span", { class: "count" });
  #list = element("ul");
  #shown;

  constructor(name, title, open) {
    this.node = element(
      "details",
      { "data-notices": name, open },
      element("summary", {}, `${title} `, this.#count),
      this.#list,
    );
  }

  /** Each entry has a `text`, and perhaps a `mark` before it and an `onclick`. */
  show(entries) {
    const said = JSON.stringify(entries);
    if (said !== this.#shown) {
      this.#shown = said;
      const focused = this.#list.contains(document.activeElement) && document.activeElement.textContent;
      this.#count.textContent = entries.length;
      this.node.classList.toggle("empty", entries.length === 0);
      this.#list.replaceChildren(
        ...entries.map(({ mark, text, onclick }) =>
          element(
            "li",
            {},
            mark && element("span", { class: "by" }, mark),
            onclick ? button(text, onclick, { class: "text" }) : text,
          ),
        ),
      );
      [...this.#list.querySelectorAll("button")]
        .find(({ textContent }) => textContent === focused)
        ?.focus({ preventScroll: true });
    }
  }
}

export class BoardNotices {
  #conflicts = new Notices("conflicts", "Conflicts ahead, if nobody acts", true);
  #contradictions = new Notices("contradictions", "Contradictions", true);
  #late = new Notices("late", "Late and cancelled trains", false);
  #unused = new Notices("unused", "Not used", false);

  /** `reveal` takes the name of a train, and perhaps a point and a time. */
  constructor(reveal) {
    this.reveal = reveal;
    this.node = element(
      "section",
      { class: "notices" },
      [this.#contradictions, this.#conflicts, this.#late, this.#unused].map(({ node }) => node),
    );
  }

  show(plan, railway) {
    this.#conflicts.show(
      railway.conflicts.map(({ time, block, train, text }) => {
        const { point } = railway.blocks[block];
        return { mark: railway.time(time), text, onclick: () => this.reveal(train, point, time) };
      }),
    );
    this.#contradictions.show(
      plan.contradictions.map(({ time, train, text }) => ({
        mark: time.slice(11, 16),
        text,
        onclick: () => this.reveal(train),
      })),
    );
    const late = plan.late.filter(({ exitDelay }) => exitDelay >= 60 * LATE_MIN);
    this.#late.show([
      ...d3
        .sort(late, ({ exitDelay }) => -exitDelay)
        .map(({ train, exitDelay }) => ({
          mark: `+${Math.floor(exitDelay / 60)} min`,
          text: train,
          onclick: () => this.reveal(train),
        })),
      ...plan.cancelled.map((text) => ({ mark: "cancelled", text })),
    ]);
    this.#unused.show([...plan.leftOut, ...plan.passedOver].map((text) => ({ text })));
  }
}
