// The dispatcher's board: follows a live service plan by plan.
import { BoardNotices } from "trasse/board-notices";
import { BoardOrders } from "trasse/board-orders";
import { json } from "trasse/client";
import { element, number } from "trasse/dom";
import { TrafficView } from "trasse/traffic-view";

/** The server answers at once with a new plan, and otherwise after this long, so that the state of the feeds stays current. */
const WAIT_S = 3;
const RETRY_MS = 2000;
const TICK_MS = 500;
/** A fast clock waits for the cycles, so the page's must not run further ahead of the server's than this. */
const MOST_AHEAD_S = 40;

function ago(seconds) {
  return seconds < 100
    ? `${seconds} s`
    : seconds < 6000
      ? `${Math.round(seconds / 60)} min`
      : `${Math.round(seconds / 3600)} h`;
}

class Board {
  #cycle = 0;
  #view;
  /** The server's time in seconds, when that was heard, and how fast it runs. */
  #heard = { now: 0, atMs: 0, speed: 0 };
  #clock = element("strong", { class: "clock" });
  #date = element("span", { class: "hint" });
  #figures = element("div", { class: "facts" });
  #feeds = element("div", { class: "feeds" });
  #alerts = element("div", { role: "alert", class: "alerts" });
  #credit = element("p", { class: "hint" });
  #orders = new BoardOrders(
    (body) => json("/api/live/decisions", { method: "POST", body }),
    ({ train, at, byS }) => this.#view.reveal(train, at, byS),
  );
  #notices = new BoardNotices((...place) => this.#view.reveal(...place));
  #panels = element(
    "div",
    { class: "panels" },
    element("p", { class: "hint" }, "The first plan is being made. With new profiles, that can take a minute or two."),
  );

  constructor(news) {
    const strip = element(
      "header",
      {},
      element("div", { class: "time" }, this.#clock, this.#date),
      this.#figures,
      this.#feeds,
    );
    this.node = element("div", { class: "board wide" }, strip, this.#alerts, this.#panels);
    this.#follow(news);
    setInterval(() => this.#tick(), TICK_MS);
  }

  /** Between two answers the time runs on, but not for long without one. */
  #now = () => {
    const { now, atMs, speed } = this.#heard;
    return now + Math.min(MOST_AHEAD_S, speed * Math.min(WAIT_S + 1, (performance.now() - atMs) / 1000));
  };

  async #follow(first) {
    for (let news = first; ; news = undefined) {
      try {
        await this.#take(
          news ?? (await json(`/app/board?after=${this.#cycle}&wait=${WAIT_S}`, { patienceS: 5 * WAIT_S })),
        );
        this.node.classList.remove("lost");
      } catch (error) {
        this.node.classList.add("lost");
        this.#alert([`${error.message} What is shown is no longer current.`]);
        // A server that starts again counts its cycles anew.
        this.#cycle = 0;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  async #take({ health, now, plan, picture }) {
    if (!health) {
      location.reload();
    }
    const other = plan && plan.profileSet !== this.#view?.timetable.profileSet;
    const heard = { now, atMs: performance.now(), speed: health.finished ? 0 : health.speed };
    const timetable = other ? await json("/app/board/timetable") : undefined;
    this.#showHealth(health);
    if (now === undefined || (other && timetable.profileSet !== plan.profileSet)) {
      return;
    }
    this.#heard = heard;
    if (plan) {
      this.#showPlan(plan, picture, timetable);
    }
    this.#tick();
  }

  #showPlan(plan, picture, timetable) {
    if (!this.#view) {
      this.#view = new TrafficView(timetable, this.#now, { marksConflicts: true });
      this.#panels.replaceChildren(
        ...this.#view.nodes,
        element("aside", {}, this.#orders.node, this.#notices.node, this.#credit),
      );
    }
    this.#view.show(picture, timetable === this.#view.timetable ? undefined : timetable);
    this.#cycle = plan.cycle;
    this.node.dataset.cycle = plan.cycle;
    this.#orders.show(plan.orders.map((order, i) => ({ ...order, byS: picture.deadlines[i] })));
    this.#notices.show(plan, this.#view.railway);
    this.#credit.textContent = plan.credit ?? "";
    const fact = (name, value) =>
      element("div", {}, element("span", { class: "hint" }, name), element("strong", {}, value));
    const minutes = (seconds) => (seconds === null ? "no plan" : `${number(seconds / 60)} min`);
    this.#figures.replaceChildren(
      fact("Trains in the plan", number(plan.trains)),
      fact("Delay under the plan", minutes(plan.delay)),
      fact("Under the best rule", minutes(plan.bestRuleDelay)),
      fact(
        `Plan of ${plan.time.slice(11)}`,
        plan.status === "optimal" ? "optimal" : `gap ${number(Math.ceil(plan.gap * 1000) / 10, 1)} %`,
      ),
    );
    const open = plan.orders.filter(({ accepted }) => !accepted).length;
    document.title = `${open ? `(${open}) ` : ""}Trasse`;
  }

  #showHealth({ area, now, speed, finished, feeds, problems }) {
    this.#date.textContent = `${area}, ${now.slice(0, 10)}${finished ? ", ended" : speed === 1 ? "" : `, ${number(speed, speed < 1 ? 1 : 0)} times as fast`}`;
    this.#feeds.replaceChildren(
      ...feeds.map(({ feed, ok, age }) =>
        element(
          "span",
          { class: ok ? "feed" : "feed failing" },
          `${feed}: ${age === null ? "no answer yet" : `${ago(age)} old`}`,
        ),
      ),
    );
    const trouble = feeds
      .filter(({ ok, age, error }) => !ok && (error || age !== null))
      .map(({ feed, error, nextTry }) =>
        error
          ? `Feed ${feed} fails: ${error} It is tried again at ${nextTry.slice(11)}.`
          : `Feed ${feed} answers, but has nothing new.`,
      );
    this.#alert([...problems, ...trouble]);
  }

  /** A screen reader says an alert again whenever it is replaced. */
  #alert(sentences) {
    if (sentences.join("") !== this.#alerts.textContent) {
      this.#alerts.replaceChildren(...sentences.map((sentence) => element("p", { class: "error" }, sentence)));
    }
  }

  #tick() {
    if (this.#view && this.node.isConnected && !document.hidden) {
      this.#clock.textContent = this.#view.railway.time(this.#now(), true);
      this.#view.tick();
      this.#orders.tick(this.#now());
    }
  }
}

/** Takes the server's first answer about its service. */
export function boardPage(news) {
  return new Board(news).node;
}
