// Covariance surfaces as heat maps.

const mapTitles = {
  before: 'Before',
  after: 'After',
  difference: 'After − before'
};

// The value in a map's upper triangle, as a share of its peak.
function cellOf(map, side, row, column) {
  const [i, j] = row < column ? [row, column] : [column, row];
  const at = 2 * (i * side - (i * (i - 1)) / 2 + j - i);
  return parseInt(map.cells.slice(at, at + 2), 16) / 127 - 1;
}

function mapAxes(chart, result, x, y) {
  const isJoint = result.channels > 1;
  const name = run.curves ? 'Place on the curve' : 'Time in the epoch (s)';
  const title = isJoint ? 'Channel, from 0' : name;
  const least = isJoint ? 1 : 0;
  bottomAxis(chart, x, y.from, title, 28, least);
  for (const value of ticks(y, 28, least)) {
    line(chart, x.from - 4, y(value), x.from, y(value), 'axis');
    label(chart, x.from - 6, y(value) + 4, tickText(value), 'end');
  }
  sideTitle(chart, 10, (y.from + y.to) / 2, title);
}

function drawMap(parent, result, map, limit, width) {
  const {points, span} = result.surfaces;
  const side = points * result.channels;
  const size = width - 54;
  const half = span * result.epoch_length / (2 * points);
  const range =
      result.channels > 1 ? [-0.5, result.channels - 0.5] : [-half, (2 * points - 1) * half];
  const x = scale(...range, 44, 44 + size);
  const y = scale(...range, 22 + size, 22);
  const title = mapTitles[map.name] || `Eigenfunction ${map.index + 1}`;
  const chart = canvasOf(parent, width, size + 86, title);
  const middle = (x.from + x.to) / 2;
  const gain = limit > 0 ? map.peak / limit : 0;
  const zoom = result.channels > 1 || location.hash === '#all' ? 1 : Math.ceil(size / side);
  const href =
      picture(side, side, zoom, (column, row) => gain * cellOf(map, side, side - 1 - row, column));
  label(chart, middle, 15, title, 'middle', 'strong');
  svg(chart, 'image', {
    x: x.from,
    y: y.to,
    width: size,
    height: size,
    href,
    class: result.channels > 1 ? 'blocks' : ''
  });
  mapAxes(chart, result, x, y);
  svg(chart, 'image', {
    x: x.from,
    y: size + 61,
    width: size,
    height: 7,
    href: colourBar,
    preserveAspectRatio: 'none'
  });
  label(chart, x.from, size + 81, number(-limit, 2), 'start');
  label(chart, middle, size + 81, '0');
  label(chart, x.to, size + 81, number(limit, 2), 'end');
}

// Before and after share one scale of colours.
function drawMaps(parent, result, width) {
  const {maps, span, points} = result.surfaces;
  if (!maps.length) return;
  const isSide = (map) => map.name === 'before' || map.name === 'after';
  const shared = Math.max(0, ...maps.filter(isSide).map((map) => map.peak));
  const part = run.curves ? `${number(100 * span, 2)}% of a curve` :
                            `${number(span * result.epoch_length, 2)} s of an epoch`;
  const remarks = [`in ${unitOf(result, 2)}`, `around ${moment(result.time)}`];
  if (span < 1) remarks.push(`the first ${part}`);
  if (points === 1) remarks.push('between channels, averaged over the epoch');
  heading(parent, 'Covariance', remarks.join(', '));
  const row = html(parent, 'div', {class: 'row'});
  const each = Math.floor(width / (width < 520 ? 2 : 3));
  for (const map of maps) drawMap(row, result, map, isSide(map) ? shared : map.peak, each);
}
