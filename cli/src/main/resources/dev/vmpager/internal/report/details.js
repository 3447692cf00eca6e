// Whatever else the result holds, including counters and settings that this version has never heard of.

const BASIC_COUNTERS = new Set([...Object.keys(model.coreLabels), "faultRate", "foreignWrites", "peakResidentBytes",
  "newMemoryFaults", "garbageCollections"]);

function counterTable(id, counters) {
  const format = (value, { key }) => (key.endsWith("Bytes") ? bytes : key.endsWith("Rate") ? percent : count)(value);
  return table([textColumn("Counter", it => it.label), numberColumn("Value", it => it.value, format)], counters, { id });
}

function mechanismsSection() {
  const counters = model.counters.filter(counter => !BASIC_COUNTERS.has(counter.key));
  return counters.length > 0 && section("mechanisms", "Mechanisms", counterTable("mechanism-table", counters));
}

function processesSection() {
  const keys = [...new Set(model.processes.flatMap(Object.keys))];
  const column = key => {
    const words = key.replace(/[._]/g, " ").replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();
    const title = capitalised(words);
    return key !== "name" && model.processes.every(process => /^-?\d[\d.E-]*$/.test(process[key] ?? ""))
      ? numberColumn(title, process => Number(process[key]))
      : textColumn(title, process => process[key] ?? "");
  };
  return keys.length > 0 && section("processes", "Processes", table(keys.map(column), model.processes));
}

function detailsSection() {
  const settings = Object.entries(model.config).filter(([, value]) => value !== "");
  return section("details", "Details",
      model.warnings.length > 0 && [el("h3", {}, "Warnings"), el("ul", {}, model.warnings.map(it => el("li", {}, it)))],
      el("div", { class: "pair" },
          counterTable("counter-table", model.counters.filter(counter => BASIC_COUNTERS.has(counter.key))),
          table([textColumn("Setting", ([name]) => name), textColumn("Value", ([, value]) => value)], settings)));
}
