// The orders of a live plan by their deadlines, each to accept or refuse.
import { button, element, number } from "trasse/dom";

const URGENT_S = 120;

export class BoardOrders {
  #cards = new Map();
  #orders = [];
  #pointedAt = false;
  #list = element("ol", {
    class: "cards",
    onpointerenter: () => this.#hold(true),
    onpointerleave: () => this.#hold(false),
  });
  #count = element("span", { class: "count" });
  #none = element("p", { class: "hint" }, "No order is needed.");
  #refusal = element("p", { role: "alert", class: "error", hidden: true });

  /** `decide` takes the body of a request, and `reveal` an order. */
  constructor(decide, reveal) {
    Object.assign(this, { decide, reveal });
    this.node = element(
      "section",
      { class: "board-orders" },
      element("h2", {}, "Orders ", this.#count),
      this.#refusal,
      this.#none,
      this.#list,
    );
  }

  /** Each order has its deadline in seconds under `byS`. */
  show(orders) {
    this.#orders = orders;
    const open = orders.filter(({ accepted }) => !accepted).length;
    this.#count.textContent = orders.length ? `${open} open, ${orders.length - open} accepted` : "";
    this.#none.hidden = orders.length > 0;
    for (const order of orders) {
      if (!this.#cards.has(order.id)) {
        this.#cards.set(order.id, this.#card(order.id));
      }
      this.#cards.get(order.id).fill(order);
    }
    for (const [id, card] of this.#cards) {
      card.withdraw(!orders.some((order) => order.id === id));
    }
    this.#arrange();
  }

  tick(now) {
    for (const card of this.#cards.values()) card.tick(now);
  }

  #hold(pointedAt) {
    this.#pointedAt = pointedAt;
    this.#arrange();
  }

  /** Under the pointer nothing moves, so that a click never meets another order than was meant. New orders then come last. */
  #arrange() {
    const wanted = this.#orders.map(({ id }) => this.#cards.get(id).node);
    if (this.#pointedAt) {
      this.#list.append(...wanted.filter((node) => !node.isConnected));
      return;
    }
    for (const [id, { node }] of this.#cards) {
      if (!wanted.includes(node)) {
        node.remove();
        this.#cards.delete(id);
      }
    }
    const focused = document.activeElement;
    wanted.forEach((node, i) => {
      if (this.#list.children[i] !== node) this.#list.insertBefore(node, this.#list.children[i] ?? null);
    });
    if (focused.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  }

  #card(id) {
    let order;
    let busy = false;
    const [by, left, reason, worth, state] = ["by", "left", "hint", "hint", "state"].map((name) =>
      element("span", { class: name }),
    );
    const send = (key) => async () => {
      if (busy || node.classList.contains("withdrawn")) return;
      busy = true;
      node.setAttribute("aria-busy", true);
      this.#refusal.hidden = true;
      await this.decide({ [key]: id }).catch((error) => {
        this.#refusal.textContent = `${order.text} ${error.message}`;
        this.#refusal.hidden = false;
      });
      node.removeAttribute("aria-busy");
      busy = false;
    };
    const text = button("", () => this.reveal(order), { class: "text", title: "Show in the diagram" });
    const [accept, refuse] = [button("Accept", send("accept"), { class: "primary" }), button("Refuse", send("refuse"))];
    const node = element(
      "li",
      { "data-order": id },
      element("div", { class: "when" }, by, left),
      element(
        "div",
        { class: "what" },
        text,
        reason,
        element("div", { class: "actions" }, worth, state, accept, refuse),
      ),
    );
    return {
      node,
      fill(next) {
        order = next;
        by.textContent = order.by.slice(11, 19);
        text.textContent = order.text;
        reason.textContent = order.reason;
        worth.textContent = order.worth === null ? "needed" : `saves ${number(order.worth)} s`;
        accept.setAttribute("aria-label", `Accept: ${order.text}`);
        refuse.setAttribute("aria-label", `Refuse: ${order.text}`);
        node.classList.toggle("accepted", order.accepted);
      },
      withdraw(gone) {
        node.classList.toggle("withdrawn", gone);
        state.textContent = gone ? "no longer in the plan" : order.accepted ? "✓ accepted" : "";
        accept.hidden = gone || order.accepted;
        refuse.disabled = gone;
      },
      tick(now) {
        const seconds = Math.round(order.byS - now);
        left.textContent =
          seconds <= 0 ? "now" : seconds < URGENT_S ? `in ${seconds} s` : `in ${Math.floor(seconds / 60)} min`;
        node.classList.toggle("urgent", seconds < URGENT_S && !order.accepted);
      },
    };
  }
}
