// The map of pages against time. Its y axis runs from 0 to 1, down through one band for each data structure.

const MAP_LEVELS = 15;
const MIN_BAND_SHARE = 0.05;
const MAX_OTHER_SHARE = 0.25;

function layOutBands({ bands }) {
  const pages = sum(bands.map(band => band.pages));
  const heights = bands.map(band => Math.max(MIN_BAND_SHARE, Math.min(band.pages / pages, band.data < 0 ? MAX_OTHER_SHARE : 1)));
  return bands.map((band, i) => ({
    ...band,
    label: model.tables.data[band.data]?.label ?? "other data",
    firstRow: sum(bands.slice(0, i).map(it => it.rows)),
    top: sum(heights.slice(0, i)) / sum(heights),
    bottom: sum(heights.slice(0, i + 1)) / sum(heights),
  }));
}

/** For each pixel along an axis, the first and last cell under it, given the cell at any position. */
function cellRanges(pixels, cellAt) {
  return Array.from({ length: pixels }, (unused, pixel) => {
    const first = Math.floor(cellAt(pixel / pixels));
    return [first, Math.max(first, Math.floor(cellAt((pixel + 1) / pixels)) - 1)];
  });
}

function rowAt(bands, y) {
  const band = bands.find(it => y < it.bottom) ?? bands.at(-1);
  return band.firstRow + band.rows * (y - band.top) / (band.bottom - band.top);
}

/** Paints pixel by pixel with the strongest cell under each, as scaling an image down would lose lone faults. */
function paintMap(plot, { columns }, cells, bands) {
  const [width, height] = [Math.floor(plot.bbox.width), Math.floor(plot.bbox.height)];
  if (width < 1) {
    return;
  }
  const { x, y } = plot.scales;
  const xs = cellRanges(width, at => (x.min + at * (x.max - x.min)) / totals.references * columns);
  const ys = cellRanges(height, at => rowAt(bands, y.min + at * (y.max - y.min)));
  const [hit, fault] = ["blue", "red"].map(name => [1, 3, 5].map(at => parseInt(colour(name).substr(at, 2), 16)));
  const image = new ImageData(width, height);
  ys.forEach(([firstRow, lastRow], py) => xs.forEach(([firstColumn, lastColumn], px) => {
    let cell = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        cell = Math.max(cell, cells[row * columns + column] ?? 0);
      }
    }
    if (cell > 0) {
      const at = 4 * (py * width + px);
      image.data.set(cell >> 4 ? fault : hit, at);
      image.data[at + 3] = 110 + 145 * (cell >> 4 || cell) / MAP_LEVELS;
    }
  }));
  plot.ctx.putImageData(image, plot.bbox.left, plot.bbox.top);
}

function labelBands(plot, bands) {
  onPlot(plot, (ctx, width, height) => bands.forEach(band => {
    const top = Math.max(0, plot.valToPos(band.top, "y"));
    const bottom = Math.min(height, plot.valToPos(band.bottom, "y"));
    const margin = plot.bbox.left / uPlot.pxRatio;
    if (bottom > top) {
      ctx.fillStyle = colour("quiet") + "66";
      [top, bottom].forEach(edge => ctx.fillRect(-margin, edge - 0.5, width + margin, 1));
    }
    if (bottom - top >= 14) {
      const roomy = bottom - top > 44;
      const middle = (top + bottom) / 2;
      ctx.font = plot.width < 800 ? "11px system-ui, sans-serif" : "13px system-ui, sans-serif";
      haloText(ctx, fitted(ctx, band.label, margin - 10), -8, middle - (roomy ? 9 : 0), "right");
      ctx.fillStyle = colour("quiet");
      ctx.fillText(roomy ? counted(band.pages, "page") : "", -8, middle + 9);
    }
  }));
}

function describeCursor(plot, bands) {
  if (!(plot.cursor.left >= 0)) {
    return "";
  }
  const y = plot.posToVal(plot.cursor.top, "y");
  const band = bands.find(it => y < it.bottom) ?? bands.at(-1);
  const page = Math.min(band.pages, 1 + Math.floor(band.pages * (y - band.top) / (band.bottom - band.top)));
  const time = Math.round(plot.posToVal(plot.cursor.left, "x"));
  return `${band.label}: page ${count(page)} of ${count(band.pages)}, near reference ${count(time)}`;
}

function mapSection() {
  const map = model.charts?.map;
  if (!map) {
    return null;
  }
  const cells = Uint8Array.from(atob(map.cells), character => character.charCodeAt(0));
  const bands = layOutBands(map);
  const readout = el("p", { class: "quiet readout" });
  const swatch = name => el("span", { class: "swatch", style: `background: var(--${name})` });
  return section("map", "Pages against time",
      quiet("Each data structure's pages, in address order. A sweep is a diagonal; scattered use is a haze.",
          swatch("blue"), "hits only", swatch("red"), "faults"),
      timeChart("map-chart", {
        height: Math.max(440, 54 * bands.length),
        legend: { show: false },
        cursor: { drag: { x: true, y: true, uni: 20 }, points: { show: false } },
        y: { dir: -1, auto: false, min: 0, max: 1, range: (plot, min, max) => [min ?? 0, max ?? 1] },
        yAxis: { values: () => [], grid: { show: false } },
        series: [{ paths: () => null, points: { show: false } }],
        paint: plot => {
          paintMap(plot, map, cells, bands);
          labelBands(plot, bands);
        },
        setCursor: plot => readout.replaceChildren(describeCursor(plot, bands)),
      }, [[0, totals.references], [0, 1]]),
      zoomControls(), readout);
}
