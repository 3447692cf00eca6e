// Elements and figures. Strings become text nodes here, and nowhere is one parsed as markup.

const model = JSON.parse(document.getElementById("model").textContent);

/** An element. Children may be strings, nodes, arrays of them, or falsy for none. */
function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

const p = (...children) => el("p", {}, children);
const quiet = (...children) => el("p", { class: "quiet" }, children);
const strong = text => el("strong", {}, text);
const code = text => el("code", {}, text);
const link = (text, click) => el("button", { class: "link code", click }, text);
const notice = (...children) => el("div", { class: "card notice" }, children);
const section = (id, title, ...children) => el("section", { id }, el("h2", {}, title), children);
const tile = (id, label, figure) => el("div", { class: "tile" }, el("b", { id }, figure), label);

const count = value => value.toLocaleString("en-US", { maximumFractionDigits: 4 });
const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
const rounded = value => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
const compact = value => value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 5 });
const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);
const sum = values => values.reduce((a, b) => a + b, 0);

function percent(share) {
  if (share > 0 && share < 0.0001) {
    return "<0.01%";
  }
  if (share > 0.999 && share < 1) {
    return ">99.9%";
  }
  const places = Math.abs(share) < 0.01 ? 2 : 1;
  return (100 * share).toLocaleString("en-US", { maximumFractionDigits: places }) + "%";
}

function scaled(value, step, units) {
  let unit = 0;
  for (; value >= step && unit < units.length - 1; unit++) {
    value /= step;
  }
  return `${value >= 100 ? count(Math.round(value)) : rounded(value)}\u00a0${units[unit]}`;
}

const bytes = value => scaled(value, 1024, ["B", "KiB", "MiB", "GiB", "TiB"]);
const nanos = value => scaled(value, 1000, ["ns", "\u00b5s", "ms", "s"]);
