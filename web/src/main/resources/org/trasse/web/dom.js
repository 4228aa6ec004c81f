// Builds HTML. Whatever is not a node becomes a text node, so users' text is never read as markup.

export function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) {
      node.addEventListener(name.slice(2), value);
    } else if (value !== undefined && value !== false) {
      node.setAttribute(name, value);
    }
  }
  node.append(...children.flat().filter((child) => child !== undefined && child !== null && child !== false));
  return node;
}

export function labelled(text, control) {
  return element("label", {}, element("span", {}, text), control);
}

export function field(name, text, properties = {}) {
  return labelled(text, element("input", { name, autocomplete: "off", ...properties }));
}

export function amount(name, text, properties) {
  return field(name, text, { type: "number", min: 0, ...properties });
}

/** Empty fields are left out. */
export function valuesOf(parent) {
  return Object.fromEntries(
    [...parent.querySelectorAll("[name]")].filter(({ value }) => value !== "").map(({ name, value }) => [name, value]),
  );
}

/** Takes the options as pairs of value and text. */
export function choice(name, options, value, onchange = () => {}) {
  const list = options.map(([key, text]) => element("option", { value: key }, text));
  const select = element("select", { name, onchange: () => onchange(select.value) }, list);
  select.value = value;
  return select;
}

export function toggle(name, text, onchange) {
  const box = element("input", { type: "checkbox", name, onchange: () => onchange(box.checked) });
  return element("label", { class: "toggle" }, box, text);
}

export function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

/** A heading that begins with "#" is that of a column of numbers. */
export function table(headings, rows) {
  const kind = (column) => ({ class: headings[column].startsWith("#") && "number" });
  const head = headings.map((text, column) => element("th", { scope: "col", ...kind(column) }, text.replace(/^#/, "")));
  const body = rows.map((cells) =>
    element(
      "tr",
      {},
      cells.map((cell, column) => element("td", kind(column), cell)),
    ),
  );
  return element("table", {}, element("thead", {}, element("tr", {}, head)), element("tbody", {}, body));
}

export function number(value, decimals = 0) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value === null || value === undefined ? "" : value.toLocaleString("en-GB", digits);
}

export function percent(share, decimals = 1) {
  return share === null ? "" : `${number(100 * share, decimals)} %`;
}

export function download(name, blob) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10000);
}
