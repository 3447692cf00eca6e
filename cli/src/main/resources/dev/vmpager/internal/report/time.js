// The charts over virtual time, which zoom together.

const TIME_CHARTS = ["map-chart", "rate-chart", "working-set-chart"];

function zoomTo(min, max) {
  for (const plot of TIME_CHARTS.map(id => charts[id])) {
    if (plot && (plot.scales.x.min !== min || plot.scales.x.max !== max)) {
      plot.setScale("x", { min, max });
    }
  }
}

function resetZoom() {
  zoomTo(0, totals.references);
  charts["map-chart"].setScale("y", { min: 0, max: 1 });
}

/** Keeps the left edge, unless that would pass the run's end. */
function zoomBy(factor) {
  const { min, max } = charts["map-chart"].scales.x;
  const length = Math.min(totals.references, Math.max(1, (max - min) * factor));
  const start = Math.min(min, totals.references - length);
  zoomTo(start, start + length);
}

function zoomControls() {
  return el("div", { class: "zoom quiet" },
      el("button", { class: "plain", click: () => zoomBy(0.5) }, "Zoom in"),
      el("button", { class: "plain", click: () => zoomBy(2) }, "Zoom out"),
      el("button", { class: "plain", click: resetZoom }, "Whole run"),
      el("span", { class: "readout" }, " or drag across a chart."));
}

function markPhases(plot) {
  onPlot(plot, (ctx, width, height) => model.phases.forEach(phase => {
    const start = plot.valToPos(phase.start, "x");
    const room = Math.min(width, plot.valToPos(phase.start + phase.references, "x")) - Math.max(0, start);
    if (room > 4 && start >= 0) {
      dashedLine(ctx, start, -20, start, height);
    }
    if (room > 30) {
      haloText(ctx, fitted(ctx, phase.name, room - 8), Math.max(0, start) + 5, -11, "left");
    }
  }));
}

/** A tick at the foot of the chart for each garbage collection. */
function markCollections(plot) {
  onPlot(plot, (ctx, width, height) => model.charts.timeline.collections.forEach(time => {
    const x = plot.valToPos(time, "x");
    if (x >= 0 && x <= width) {
      ctx.fillStyle = colour("green");
      ctx.fillRect(x - 1, height - 12, 2, 12);
    }
  }));
}

function shadeThrashing(plot) {
  onPlot(plot, (ctx, width, height) => model.charts.timeline.thrashing.forEach(span => {
    const start = Math.max(0, plot.valToPos(span.start, "x"));
    const end = Math.min(width, plot.valToPos(span.end, "x"));
    ctx.fillStyle = colour("wash");
    ctx.fillRect(start, 0, Math.max(0, end - start), height);
    if (end - start > 80) {
      haloText(ctx, "thrashing", start + 6, 12, "left");
    }
  }));
}

/** All have the same left margin, wide enough for the map's labels, so that their times line up. */
function timeChart(id, { y, yAxis, series, paint, setCursor, ...options }, data) {
  const labelRoom = Math.max(...layOutBands(model.charts.map).map(band => 24 + 7 * Math.max(12, band.label.length)));
  return chart(id, {
    padding: [model.phases.length > 0 ? 24 : 10, 24, 0, 0],
    scales: { x: { time: false }, y },
    axes: [
      axis("time, in references", { size: 30, space: 90, values: (plot, splits) => splits.map(compact) }),
      axis(undefined, { size: plot => Math.min(labelRoom, plot.width / 4), ...yAxis }),
    ],
    series: [{ label: "reference", value: (plot, time) => (time == null ? "" : count(time)) }, ...series],
    hooks: {
      draw: [paint, markPhases, markCollections],
      setCursor: setCursor ? [setCursor] : [],
      setScale: [(plot, key) => key === "x" && queueMicrotask(() => zoomTo(plot.scales.x.min, plot.scales.x.max))],
      ready: [plot => plot.over.addEventListener("dblclick", resetZoom)],
    },
    ...options,
  }, data);
}

function phaseTable() {
  return model.phases.length > 0 && [
    el("h3", {}, "Phases"),
    model.allPhases > model.phases.length && quiet(`The first ${count(model.phases.length)} of ${count(model.allPhases)}.`),
    table([
      textColumn("Phase", phase => phase.name),
      numberColumn("Starts at", phase => phase.start),
      numberColumn(headingOf("references"), phase => phase.references),
      numberColumn(headingOf("faults"), phase => phase.faults),
      shareColumn("Share", phase => shareOfFaults(phase.faults)),
      numberColumn(headingOf("writeBacks"), phase => phase.writeBacks),
    ], model.phases, { id: "phases" }),
  ];
}

function timeSection() {
  const timeline = model.charts?.timeline;
  if (!timeline) {
    return model.phases.length > 0 && section("time", "Over time", phaseTable());
  }
  // A stretch's value holds from its start, so the last one is repeated at the end of the run.
  const steps = value => [...timeline.stretches, timeline.stretches.at(-1)].map(value);
  const rates = faults => steps(stretch => faults(stretch) / (stretch.end - stretch.start));
  const times = [...timeline.stretches.map(stretch => stretch.start), totals.references];
  const paths = uPlot.paths.stepped({ align: 1 });
  const y = { range: (plot, min, max) => [0, (max || 0.001) * 1.25] };
  return section("time", "Fault rate and working set",
      quiet(`The working set is the pages used in the last ${counted(timeline.window, "reference")}. `,
          `A stretch of ${count(model.thrashing.stretch)} references is shaded as thrashing if at least one in `,
          `${count(model.thrashing.oneIn)} of them faults on a page that had been evicted.`,
          model.isReal && [" A green tick marks a garbage collection; the run had ",
            el("span", { id: "collections" }, count(totals.garbageCollections ?? 0)), "."]),
      el("h3", {}, "Share of references that fault"),
      timeChart("rate-chart", {
        height: 230, y, paint: shadeThrashing,
        yAxis: { values: (plot, splits) => splits.map(rate => rounded(100 * rate) + "%") },
        series: [
          line(model.isReal ? "on old memory" : "fault rate", "red", percent, { paths, width: 2 }),
          ...(model.isReal ? [line("on new memory", "amber", percent, { paths, width: 1.5 })] : []),
        ],
      }, [
        times,
        rates(stretch => stretch.faults - stretch.newMemoryFaults),
        ...(model.isReal ? [rates(stretch => stretch.newMemoryFaults)] : []),
      ]),
      el("h3", {}, "Working set"),
      timeChart("working-set-chart", {
        height: 230, y, paint: shadeThrashing,
        yAxis: {
          incrs: Array.from({ length: 44 }, (unused, power) => pageSize * 2 ** power),
          values: (plot, splits) => splits.map(bytes),
        },
        series: [line("working set", "blue", bytes, { paths }), line("memory", "ink", bytes, { dash: [6, 5], width: 1.5 })],
      }, [times, steps(stretch => stretch.workingSet * pageSize), steps(() => frameCount * pageSize)]),
      zoomControls(), phaseTable());
}
