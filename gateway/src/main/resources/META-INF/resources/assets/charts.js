// Draws the charts that the server describes in data-chart attributes.

/**
 * @typedef {{ name: string, scale: "LINEAR" | "LOG" | "CATEGORY", labels: string[] }} Axis
 * @typedef {{ name: string, mark: "LINE" | "POINTS" | "BARS", x: number[], y: number[] }} Series
 * @typedef {{ x: Axis, y: Axis, series: Series[], band?: { name: string, from: number, to: number } }} Chart
 */

const COLOURS = ["#1d5c8f", "#b7791f", "#1a7f5a", "#b3261e", "#5b3f8c"];
// Lines differ in their dashes too, so that they can be told apart without colour.
const DASHES = ["solid", [8, 4], [2, 3], [10, 3, 2, 3], [4, 6]];
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number} value */
function short(value) {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(0) : compact.format(value);
}

/**
 * @param {Axis} axis
 * @param {number} nameGap
 */
function axisOption({ name, scale, labels }, nameGap) {
  const title = { name, nameGap, nameLocation: "middle", nameTextStyle: { color: "#1c2530" } };
  return scale === "CATEGORY"
    ? { ...title, type: "category", data: labels }
    : {
        ...title,
        type: scale === "LOG" ? "log" : "value",
        minorSplitLine: { show: scale === "LOG" },
        axisLine: { onZero: false },
        axisLabel: { formatter: short, hideOverlap: true },
      };
}

/** @param {Chart} chart */
function option({ x, y, series, band }) {
  const shade = band && {
    silent: true,
    itemStyle: { color: "rgba(183, 121, 31, 0.18)" },
    label: { position: "insideTop", color: "#1c2530" },
    data: [[{ name: band.name, xAxis: band.from }, { xAxis: band.to }]],
  };
  return {
    animation: false,
    color: COLOURS,
    grid: { left: 62, right: 20, top: series.length > 1 ? 48 : 16, bottom: 46 },
    legend: { show: series.length > 1, itemWidth: 30, itemStyle: { opacity: series.some(({ mark }) => mark === "POINTS") ? 1 : 0 } },
    // Drawn on the canvas, so that no name is ever read as HTML.
    tooltip: {
      trigger: "axis",
      renderMode: "richText",
      confine: true,
      valueFormatter: (/** @type {number} */ value) => String(Number(value.toPrecision(3))),
    },
    xAxis: axisOption(x, 28),
    yAxis: axisOption(y, 48),
    series: series.map((one, index) => ({
      name: one.name,
      type: { LINE: "line", POINTS: "scatter", BARS: "bar" }[one.mark],
      data: one.x.map((value, i) => [value, one.y[i]]),
      showSymbol: false,
      symbolSize: 6,
      barMaxWidth: 70,
      lineStyle: { type: DASHES[index % DASHES.length], width: 2 },
      markArea: shade,
    })),
  };
}

export function drawCharts() {
  for (const element of document.querySelectorAll("[data-chart]:empty")) {
    if (element instanceof HTMLElement) {
      const chart = echarts.init(element, undefined, { devicePixelRatio: Math.max(2, window.devicePixelRatio) });
      chart.setOption(option(JSON.parse(element.dataset.chart ?? "")));
      new ResizeObserver(() => chart.resize()).observe(element);
    }
  }
}
