// Channels by bands: each cell is a time line, with a mark whose colour and size say how sure.

// Steps of viridis, which keep their order in grey and for colour-blind readers.
const grades = [
  {most: 1e-4, colour: '#440154', radius: 4.6},
  {most: 1e-3, colour: '#31688e', radius: 4.2},
  {most: 1e-2, colour: '#21a585', radius: 3.8},
  {most: 1, colour: '#b5de2b', radius: 3.4},
];
const noGrade = {
  colour: '#b4bcc7',
  radius: 2.4
};
const gradeOf = (result) =>
    (result.significant ? grades.find((grade) => result.p_adjusted <= grade.most) : noGrade);

function mark(parent, cx, cy, grade) {
  const [fill, stroke] = grade === noGrade ? ['#fff', '#97a1ae'] : [grade.colour, '#1b243066'];
  svg(parent, 'circle', {cx, cy, r: grade.radius, fill, stroke});
}

const warningFlag = (parent, x, y) =>
    svg(parent, 'path', {d: `M${x},${y}v7l-7,-7z`, class: 'flag'});

function drawLegend(parent) {
  const alpha = run.settings.alpha;
  const entry = (text, draw, width = 12) => {
    const span = html(parent, 'span');
    draw(canvasOf(span, width, 12));
    span.append(text);
  };
  html(parent, 'span', {}, run.settings.adjust === 'none' ? 'p' : 'Adjusted p');
  grades.forEach((grade, i) => {
    if (i > 0 && grades[i - 1].most >= alpha) return;
    entry(`≤ ${Math.min(grade.most, alpha)}`, (key) => mark(key, 6, 6, grade));
  });
  entry(`> ${alpha}`, (key) => mark(key, 6, 6, noGrade));
  if (run.settings.confidence) {
    entry('interval', (key) => band(key, 0, 18, 4, 4, {fill: grades[1].colour, opacity: 0.45}), 18);
  }
  if (run.results.some((result) => result.warnings && result.warnings.length)) {
    entry('warning', (key) => warningFlag(key, 9, 3));
  }
}

// A row for each channel and a column for each band, holding indices of results.
function arrange(results) {
  const rows = [];
  const columns = [];
  let seen = [];
  results.forEach((result, index) => {
    let row = rows[rows.length - 1];
    if (!row || row.channel !== result.channel) {
      row = {channel: result.channel, cells: []};
      rows.push(row);
      seen = [];
    }
    let column = columns.findIndex((name, i) => name === result.band && !seen.includes(i));
    if (column < 0) column = columns.push(result.band) - 1;
    seen.push(column);
    row.cells[column] = index;
  });
  return {rows, columns};
}

function cellText(result) {
  const name = `${result.channel}, ${result.band}`;
  if (result.error) return `${name}: ${result.error}`;
  const times = changesOf(result).map((change) => moment(change.time)).join(', ');
  return `${name}: ${times}; adjusted ${pIs(result.p_adjusted)}`;
}

function drawCell(parent, index, x, top, height) {
  const result = run.results[index];
  const cell = svg(parent, 'g', {class: 'cell', 'data-index': index});
  const middle = top + height / 2;
  svg(cell, 'title', {}, cellText(result));
  band(cell, x.from - 4, x.to + 4, top + 1, height - 2, {class: 'track', rx: 2});
  if (result.error) {
    label(cell, (x.from + x.to) / 2, middle + 4, x.to - x.from > 50 ? 'not tested' : '×');
    return;
  }
  const grade = gradeOf(result);
  const thickness = result.significant ? 4 : 1.5;
  for (const change of changesOf(result)) {
    if (change.interval_time) {
      const [from, to] = change.interval_time.map(x);
      band(cell, from, to, middle - thickness / 2, thickness, {fill: grade.colour, opacity: 0.45});
    }
    mark(cell, x(change.time), middle, grade);
  }
  if (result.warnings.length) warningFlag(cell, x.to + 4, top + 1);
}

function wholeSpan(results) {
  const spans = results.filter((result) => !result.error).map(spanOf);
  return spans.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], spans[0] || [0, 1]);
}

function drawOverview(parent, {rows, columns}) {
  const width = parent.clientWidth;
  const longest = rows.reduce((most, row) => Math.max(most, Math.min(16, row.channel.length)), 2);
  const left = 10 + 7 * longest;
  const pitch = Math.max(24, (width - left - 6) / Math.max(1, columns.length));
  const full = Math.max(width, left + pitch * columns.length + 6);
  const [start, end] = wholeSpan(run.results);
  const axes =
      columns.map((_, i) => scale(start, end, left + i * pitch + 8, left + (i + 1) * pitch - 8));
  const height = Math.max(14, Math.min(30, Math.floor(700 / rows.length)));

  const head = canvasOf(html(parent, 'div', {class: 'ruler'}), full, 20);
  const grid = canvasOf(parent, full, rows.length * height + 2, 'Changes by channel and band');
  const foot = canvasOf(html(parent, 'div', {class: 'ruler'}), full, 36);
  axes.forEach((x, i) => {
    label(
        head, (x.from + x.to) / 2, 14, shorten(bandName(columns[i]), Math.floor(pitch / 7)),
        'middle', 'strong');
    const digits = 7.5 * String(Math.round(end)).length;
    // The last tick keeps clear of the next column's first.
    const last = x.to - (i + 1 < columns.length ? digits - 14 : 0);
    bottomAxis(foot, x, 1, '', Math.max(digits + 4, pitch / 8), 0, last);
  });
  label(foot, (left + full) / 2, 32, timeTitle);
  rows.forEach((row, r) => {
    const name = label(grid, left - 2, (r + 0.5) * height + 4, shorten(row.channel, 16), 'end');
    svg(name, 'title', {}, row.channel);
    row.cells.forEach((index, column) => drawCell(grid, index, axes[column], r * height, height));
  });
}
