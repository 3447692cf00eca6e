// Faults against memory size. Both axes hold logarithms.

const POLICY_STYLES = {
  lru: ["blue"], clock: ["red"], arc: ["purple", [10, 4, 2, 4]], fifo: ["amber", [3, 4]], opt: ["green", [8, 5]],
};

function wholeSteps(min, max, most) {
  const step = Math.max(1, Math.ceil((max - min) / most));
  const steps = [];
  for (let value = Math.ceil(min); value <= max; value += step) {
    steps.push(value);
  }
  return steps;
}

/** Powers of ten, with 2 and 5 between them if the range is short. */
function logSplits(plot, index, min, max) {
  const between = max - min > 3 ? [1] : max - min > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  return wholeSteps(min - 1, max, 12)
      .flatMap(power => between.map(factor => power + Math.log10(factor)))
      .filter(split => split >= min && split <= max && (split >= 1 || Math.abs(10 ** split - Math.round(10 ** split)) < 0.01));
}

/** Labels the smaller size on its left and the larger on its right, where there is room, and at different heights. */
function markSizes(plot, marks) {
  onPlot(plot, (ctx, width, height) => marks.sort((a, b) => a[1] - b[1]).forEach(([label, frames], i) => {
    const x = plot.valToPos(Math.log2(frames), "x");
    if (x >= -1 && x <= width + 1) {
      const left = i === 0 ? x > 70 : x > width - 110;
      const y = -12 - 18 * i;
      dashedLine(ctx, x, y, x, height);
      haloText(ctx, `${label} ${bytes(frames * pageSize)}`, x + (left ? -5 : 5), y, left ? "right" : "left");
    }
  }));
}

function memoryChart({ curves: all, knee }) {
  // In the order of the styles, which puts the dashed lines over the solid ones that they often coincide with.
  const rank = curve => Object.keys(POLICY_STYLES).indexOf(curve.policy);
  const curves = all
      .slice().sort((a, b) => rank(a) - rank(b));
  const sizes = [...new Set(curves.flatMap(curve => curve.points.map(point => point.frames)))].sort((a, b) => a - b);
  const logFaults = curve => {
    const faults = new Map(curve.points.map(point => [point.frames, Math.log10(point.faults)]));
    return sizes.map(frames => faults.get(frames) ?? null);
  };
  const sizeOf = log => bytes(Math.round(2 ** log) * pageSize);
  return chart("memory-chart", {
    height: 420,
    padding: [42, 24, 0, 0],
    scales: { x: { time: false }, y: { range: (plot, min, max) => [Math.max(0, min - 0.12), max + 0.08] } },
    axes: [
      axis("memory", {
        size: 30,
        splits: (plot, index, min, max) => wholeSteps(min, max, plot.width / 100),
        values: (plot, splits) => splits.map(sizeOf),
      }),
      axis(model.coreLabels.faults,
          { size: 58, splits: logSplits, values: (plot, splits) => splits.map(it => compact(Math.round(10 ** it))) }),
    ],
    series: [
      { label: "memory", value: (plot, log) => (log == null ? "" : sizeOf(log)) },
      ...curves.map(({ policy, points }) => {
        const [name, dash] = Object.hasOwn(POLICY_STYLES, policy) ? POLICY_STYLES[policy] : ["ink"];
        return line(policy, name, log => count(Math.round(10 ** log)), { dash, points: { show: points.length < 12, size: 7 } });
      }),
    ],
    hooks: { draw: [plot => markSizes(plot, [["this run", frameCount], ["knee", knee]])] },
  }, [sizes.map(Math.log2), ...curves.map(logFaults)]);
}

function policyTable(curves) {
  const rows = curves
      .map(({ policy, points }) => ({ policy, ...points.find(point => point.frames === frameCount) }))
      .sort((a, b) => a.faults - b.faults);
  const best = rows.find(row => row.policy === "opt").faults;
  return table([
    textColumn("Policy", row => row.policy),
    numberColumn(headingOf("faults"), row => row.faults),
    numberColumn("Against opt", row => row.faults / best, times => times.toFixed(2) + "\u00d7"),
    ...(model.charts.memory.isEstimated ? [] : [numberColumn(headingOf("writeBacks"), row => row.writeBacks)]),
  ], rows, { id: "policies", marked: row => row.policy === model.charts.policy });
}

function memorySection() {
  const memory = model.charts?.memory;
  return memory && section("memory", "Faults against memory size",
      quiet("The same references, replayed. Past the knee, more memory gains LRU little. Opt knows the future, so no ",
          "policy can beat it.", memory.isEstimated
        ? " The curve of lru is exact. The others are estimates, from samples of the faults that lru took in this run's memory."
        : memory.isReduced && " Repeated references were dropped first, which keeps lru and opt exact and the others close.",
          memory.grownTo > 0 && ` Memory grew to ${bytes(memory.grownTo * pageSize)}, so below that the curves lack the faults that came afterwards.`,
          model.isReal && " Faults on new memory are left out here, though opt minimises all faults."),
      el("div", { class: "pair" }, memoryChart(memory),
          el("div", {}, el("h3", {}, `With this run's ${bytes(frameCount * pageSize)}`), policyTable(memory.curves))));
}
