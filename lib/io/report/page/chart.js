// Elements, scales and axes.

function append(parent, node, attributes, text) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== undefined) node.textContent = text;
  return parent.appendChild(node);
}

const html = (parent, tag, attributes = {}, text = undefined) =>
    append(parent, document.createElement(tag), attributes, text);
const svg = (parent, tag, attributes = {}, text = undefined) =>
    append(parent, document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, text);

function canvasOf(parent, width, height, label) {
  const described = label ? {role: 'img', 'aria-label': label} : {};
  return svg(parent, 'svg', {width, height, viewBox: `0 0 ${width} ${height}`, ...described});
}

const label = (parent, x, y, text, anchor = 'middle', style = '') =>
    svg(parent, 'text', {x, y, 'text-anchor': anchor, class: style}, text);
const line = (parent, x1, y1, x2, y2, style) => svg(parent, 'line', {x1, y1, x2, y2, class: style});

// A rectangle between two x, at least `least` wide.
function band(parent, from, to, y, height, attributes, least = 1) {
  const width = Math.max(least, to - from);
  return svg(parent, 'rect', {x: (from + to - width) / 2, y, width, height, ...attributes});
}

const polyline = (points) =>
    `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join('L')}`;
const shorten = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

// A linear map from [low, high] to the pixels [from, to].
function scale(low, high, from, to) {
  const top = high > low ? high : low + 1;
  const map = (value) => from + ((value - low) / (top - low)) * (to - from);
  return Object.assign(map, {low, high: top, from, to});
}

// Round values about `spacing` pixels apart, and at least `least` apart in value.
function ticks(axis, spacing, least = 0) {
  const pixels = Math.max(spacing, Math.abs(axis.to - axis.from));
  const rough = Math.max(least, ((axis.high - axis.low) * spacing) / pixels);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * 0.999);
  const first = Math.ceil(axis.low / step - 1e-9);
  const count = Math.floor(axis.high / step + 1e-9) - first + 1;
  return Array.from({length: count || 0}, (_, i) => (first + i) * step);
}

const tickText = (value) => String(Number(value.toPrecision(10))).replace('-', '−');

function bottomAxis(parent, x, y, title, spacing = 55, least = 0, last = Infinity) {
  line(parent, x.from, y, x.to, y, 'axis');
  for (const value of ticks(x, spacing, least)) {
    line(parent, x(value), y, x(value), y + 4, 'axis');
    if (x(value) <= last + 0.5) label(parent, x(value), y + 15, tickText(value));
  }
  if (title) label(parent, (x.from + x.to) / 2, y + 30, title);
}

function sideTitle(parent, x, y, text) {
  label(parent, 0, 0, text).setAttribute('transform', `translate(${x},${y}) rotate(-90)`);
}

// Rules across the plot. A power of ten joins the `units` where the ticks would be long.
function leftAxis(parent, x, y, name, units) {
  const size = Math.max(Math.abs(y.low), Math.abs(y.high));
  const exponent = size >= 2e3 || size < 0.1 ? 3 * Math.floor(Math.log10(size) / 3) : 0;
  for (const value of ticks(y, 22)) {
    line(parent, x.from, y(value), x.to, y(value), 'rule');
    label(parent, x.from - 6, y(value) + 4, tickText(value / 10 ** exponent), 'end');
  }
  const factors = exponent ? [`10${superscript(exponent)}`, ...units] : units;
  const middle = (y.from + y.to) / 2;
  sideTitle(parent, x.from - (factors.length ? 52 : 39), middle, name);
  if (factors.length) sideTitle(parent, x.from - 39, middle, `(${factors.join(' ')})`);
}
