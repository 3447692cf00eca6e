// Source text with each line's faults.

const sourceRows = new Map();

/** The line of a listing that a place names, if the report has it. */
function sourceLine(place) {
  const packageName = place.className.slice(0, Math.max(0, place.className.lastIndexOf(".")));
  return model.listings
      .find(listing => listing.file === place.file && listing.packageName === packageName)
      ?.lines.find(it => it.number === place.line);
}

function revealSource(source) {
  const row = sourceRows.get(source);
  document.querySelector(".listing .marked")?.classList.remove("marked");
  row.classList.add("marked");
  row.closest("details").open = true;
  row.scrollIntoView({ block: "center" });
}

function listingRow(source, previous, mostFaults) {
  const heat = source.faults > 0 ? Math.max(1, 100 * source.faults / mostFaults) : 0;
  const row = el("tr", { class: previous && previous.number + 1 < source.number && "gap" },
      el("td", {}, source.faults > 0 && strong(count(source.faults))),
      el("td", {}, source.references > 0 && count(source.references)),
      el("td", {}, String(source.number)),
      el("td", { class: "text bar", style: `--share: ${heat.toFixed(1)}%` }, source.text));
  sourceRows.set(source, row);
  return row;
}

function sourceSection() {
  if (totals.faults === 0) {
    return null;
  }
  const mostFaults = Math.max(1, ...model.listings.flatMap(listing => listing.lines.map(it => it.faults)));
  return section("source", "Source",
      model.listings.length === 0 && (model.sourcesGiven
        ? quiet("None of the source files that faulted was found in ", code("--sources"), ".")
        : quiet("Give ", code("--sources DIR"), " to see the source with each line's faults.")),
      model.listings.map((listing, i) => el("details", { open: i === 0 },
          el("summary", {}, `${listing.file}: ${counted(listing.faults, "fault")}`),
          el("table", { class: "listing code" },
              el("tr", {}, [headingOf("faults"), headingOf("references"), "Line"]
                  .map(title => el("th", { scope: "col" }, title))),
              listing.lines.map((source, at) => listingRow(source, listing.lines[at - 1], mostFaults))))));
}
