// Two runs side by side.

const difference = change => change.after - change.before;
const relative = change => (difference(change) === 0 ? 0 : difference(change) / change.before);

function signed(value, format) {
  const text = value === Infinity ? "new" : (value > 0 ? "+" : value < 0 ? "\u2212" : "") + format(Math.abs(value));
  return el("span", { class: value > 0 ? "worse" : value < 0 && "better" }, text);
}

function changeTable(id, title, changes) {
  const most = Math.max(1, ...changes.flatMap(change => [change.before, change.after]));
  const side = (heading, key) => (id === "totals" ? numberColumn(heading, change => change[key])
    : { ...shareColumn(heading, change => change[key] / most), format: (share, change) => count(change[key]) });
  return table([
    textColumn(title, change => change.label),
    side("Before", "before"),
    side("After", "after"),
    numberColumn("Change", difference, value => signed(value, count)),
    numberColumn("Relative", relative, value => signed(value, percent)),
  ], changes, { id });
}

function verdict({ faults }) {
  if (difference(faults) === 0) {
    return p("Both runs took ", strong(counted(faults.before, "fault")), ".");
  }
  return p("Faults ", strong(difference(faults) < 0 ? "fell" : "rose"), ` from ${count(faults.before)} to `,
      strong(count(faults.after)), " (", signed(relative(faults), percent), ").");
}

function largestChange(what, [change]) {
  return change && difference(change) !== 0
    && p(`The ${what} that changed most is `, code(change.label), ": ", signed(difference(change), count), ".");
}

document.title = "vmpager diff";
document.querySelector("main").append(el("div", {},
    el("h1", {}, `${model.before} \u2192 ${model.after}`),
    quiet("vmpager diff \u00b7 matched by method and by data structure, so moved lines do not show"),
    el("div", { class: "lead", id: "lead" },
        verdict(model), largestChange("method", model.methods), largestChange("data", model.data)),
    model.settings.length > 0 && notice(
        p(strong("The configurations differ"), ", which may explain the change:"),
        el("ul", {}, model.settings.map(it => el("li", {}, `${it.name}: ${it.before} \u2192 ${it.after}`)))),
    section("by-method", "Faults by method", changeTable("methods", "Method", model.methods)),
    section("by-data", "Faults by data structure", changeTable("data", "Data", model.data)),
    section("all", "Totals", changeTable("totals", "Counter", model.totals))));
