// What the charts share: the theme's colours, sizing, printing, and marks on the plot.

const PRINT_WIDTH = 700;
const CHART_FONT = "14px system-ui, sans-serif";
/** Each chart by its element's id, once drawn. */
const charts = {};
const pendingCharts = [];

const colour = name => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();

function axis(label, more) {
  return {
    label,
    font: CHART_FONT,
    labelFont: CHART_FONT,
    stroke: () => colour("quiet"),
    grid: { stroke: () => colour("rule"), width: 1 },
    ticks: { show: false },
    ...more,
  };
}

function line(label, name, format, more) {
  return {
    label,
    stroke: () => colour(name),
    width: 2.5,
    spanGaps: true,
    points: { show: false },
    value: (plot, value) => (value == null ? "" : format(value)),
    ...more,
  };
}

/** An element that gets its chart once it is on the page and has a width. */
function chart(id, options, data) {
  const element = el("div", { id, class: "chart" });
  pendingCharts.push(() => {
    const legend = { markers: { dash: (plot, i) => (plot.series[i].dash ? "dashed" : "solid") } };
    charts[id] = new uPlot({ width: element.clientWidth, legend, ...options }, data, element);
  });
  return element;
}

function drawCharts() {
  pendingCharts.splice(0).forEach(draw => draw());
  const refresh = width => Object.values(charts).forEach(plot => {
    plot.setSize({ width: width ?? plot.root.parentElement.clientWidth, height: plot.height });
    plot.root.querySelectorAll(".u-marker").forEach((marker, i) => {
      marker.style.borderColor = i > 0 ? plot.series[i].stroke(plot, i) : "transparent";
    });
  });
  const printing = () => document.documentElement.classList.contains("printing");
  const refit = () => refresh(printing() ? PRINT_WIDTH : undefined);
  addEventListener("resize", refit);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refit);
  // A canvas keeps its pixels, so it must be drawn again in the colours and the width of paper.
  for (const event of ["beforeprint", "afterprint"]) {
    addEventListener(event, () => {
      document.documentElement.classList.toggle("printing", event === "beforeprint");
      refit();
    });
  }
}

/** Draws in CSS pixels from the plot's top left corner. */
function onPlot(plot, draw) {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  ctx.translate(bbox.left, bbox.top);
  ctx.scale(ratio, ratio);
  ctx.font = CHART_FONT;
  ctx.textBaseline = "middle";
  ctx.setLineDash([]);
  draw(ctx, bbox.width / ratio, bbox.height / ratio);
  ctx.restore();
}

/** Text with an edge of the paper's colour, so that it can be read across lines. */
function haloText(ctx, text, x, y, align) {
  Object.assign(ctx, { textAlign: align, lineWidth: 4, lineJoin: "round", strokeStyle: colour("paper") });
  ctx.setLineDash([]);
  ctx.strokeText(text, x, y);
  ctx.fillStyle = colour("ink");
  ctx.fillText(text, x, y);
}

function dashedLine(ctx, x0, y0, x1, y1) {
  Object.assign(ctx, { lineWidth: 1.5, strokeStyle: colour("quiet") });
  ctx.setLineDash([5, 4]);
  ctx.beginPath();
  ctx.moveTo(x0, y0);
  ctx.lineTo(x1, y1);
  ctx.stroke();
}

/** The text, cut to fit. */
function fitted(ctx, text, width) {
  let kept = text.slice(0, 80);
  while (kept.length > 1 && ctx.measureText(kept + "\u2026").width > width) {
    kept = kept.slice(0, -1);
  }
  return kept === text ? text : kept + "\u2026";
}
