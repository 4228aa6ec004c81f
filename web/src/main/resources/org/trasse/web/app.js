// Shows the page that the address names.
import { boardPage } from "trasse/board-page";
import { json } from "trasse/client";
import { dispatchPage } from "trasse/dispatch-page";
import { element, labelled } from "trasse/dom";
import { comparePage, runPage, runsPage, studiesPage } from "trasse/history-pages";
import { comparisonPage, planningPage } from "trasse/planning-page";

/** A form stays as it is while the user looks at other pages. */
function kept(page) {
  let form;
  return async () => {
    form ??= await page();
    return form;
  };
}

const dispatchForm = kept(dispatchPage);

/** The first page is the board of a live service, and otherwise the area with its form. */
async function firstPage() {
  const news = await json("/app/board");
  document.querySelector("[href='#/dispatch']").hidden = !news.health;
  return news.health ? boardPage(news) : dispatchForm();
}

const PAGES = [
  [/^#\/runs\/(\d+)$/, runPage],
  [/^#\/runs$/, runsPage],
  [/^#\/compare\/(\d+)\/(\d+)$/, comparePage],
  [/^#\/studies\/(\d+)$/, runsPage],
  [/^#\/studies$/, studiesPage],
  [/^#\/planning$/, kept(planningPage)],
  [/^#\/comparisons\/(\d+)$/, comparisonPage],
  [/^#\/dispatch$/, dispatchForm],
  [/^/, kept(firstPage)],
];

function tokenForm() {
  const input = element("input", { type: "password", name: "token", required: true, pattern: "[!-~]+" });
  const onsubmit = (event) => {
    event.preventDefault();
    sessionStorage.setItem("token", input.value);
    show();
  };
  const text = sessionStorage.getItem("token")
    ? "That token is wrong. Enter the server's"
    : "Enter this server's token";
  return element(
    "form",
    { onsubmit, class: "controls" },
    labelled(text, input),
    element("button", { type: "submit", class: "primary" }, "Go on"),
  );
}

async function show() {
  const address = location.hash;
  const [pattern, page] = PAGES.find(([each]) => each.test(address));
  const content = await page(...pattern.exec(address).slice(1)).catch((error) =>
    error.status === 401 ? tokenForm() : element("p", { role: "alert", class: "status error" }, error.message),
  );
  if (address === location.hash) {
    document.querySelector("main").replaceChildren(content);
  }
}

addEventListener("hashchange", show);
show();
