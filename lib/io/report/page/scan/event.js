// One event's figure: its course, the spectra before and after, and where it happened.

const panelHeight = 246;
const [plotTop, plotBottom] = [30, 195];
const whatBits = {
  power: 1,
  shape: 2,
  coupling: 4
};

const panelTitle = (parent, x, text) => label(parent, x, 16, text, 'start', 'strong');

// A course always runs from 0 to 1, but a fall should be drawn going down.
const falls = (event) => kindOf(event) === 'fall' ||
    (kindOf(event) === 'coupling' && event.coupling?.after < event.coupling?.before);

function drawCourse(parent, event, width) {
  const times = event.course_times;
  if (times.length < 2) return;
  const x = scale(times[0], times[times.length - 1], 54, width - 26);
  // A stray value must not flatten the rest, so the outermost lie on the edge.
  const sorted = [...event.course].sort((a, b) => a - b);
  const stray = Math.floor(sorted.length / 100);
  const low = Math.min(-0.3, sorted[stray]);
  const high = Math.max(1.3, sorted[sorted.length - 1 - stray]);
  const ends = [plotBottom - 5, plotTop + 5];
  const y = scale(low, high, ...(falls(event) ? ends.reverse() : ends));
  const inside = (axis, value) => axis(Math.max(axis.low, Math.min(axis.high, value)));
  const [from, to] = event.interval_time.map((time) => inside(x, time));
  panelTitle(parent, x.from, 'What changed, over time');
  band(parent, from, to, plotTop, plotBottom - plotTop, {class: 'spread'}, 3);
  ['before', 'after'].forEach((name, level) => {
    line(parent, x.from, y(level), x.to, y(level), 'rule');
    label(parent, x.from - 7, y(level) + 4, name, 'end');
  });
  const dots =
      times.map((time, i) => `M${x(time).toFixed(1)},${inside(y, event.course[i]).toFixed(1)}h0`);
  svg(parent, 'path', {d: dots.join(''), class: 'course'});
  const [left, right] = event.kind === 'gradual' ? [from, to] : [x(event.time), x(event.time)];
  const fit = [[x.from, y(0)], [left, y(0)], [right, y(1)], [x.to, y(1)]];
  svg(parent, 'path', {d: polyline(fit), class: 'fit'});
  timeAxis(parent, x, plotBottom);
}

// A line that breaks where a frequency has no value, or where some are left out.
function spectrumPath(levels, x, y) {
  const hertz = recording.frequencies;
  const steps = levels.map((level, i) => {
    if (level === null) return '';
    const joins = i > 0 && levels[i - 1] !== null && hertz[i] - hertz[i - 1] < 3.8 * reachOf(i);
    return `${joins ? 'L' : 'M'}${x(hertz[i]).toFixed(1)},${y(level).toFixed(1)}h.1`;
  });
  return steps.join('');
}

function drawSpectra(parent, event, width) {
  const levels = [...event.before, ...event.after].filter((level) => level !== null);
  if (!levels.length) return;
  const x = frequencyScale(56, width - 20);
  const y = scale(Math.min(...levels) - 2, Math.max(...levels) + 2, plotBottom, plotTop);
  panelTitle(parent, x.from, 'Spectrum');
  const changed = recording.bands.filter(({name}) => event.bands.includes(name));
  for (const each of changed.length < recording.bands.length ? changed : []) {
    band(parent, ...bandEnds(each, x), plotTop, plotBottom - plotTop, {class: 'lane'});
  }
  for (const level of ticks(y, 30)) {
    line(parent, x.from, y(level), x.to, y(level), 'rule');
    label(parent, x.from - 6, y(level) + 4, tickText(level), 'end');
  }
  const unit = recording.unit.replace(/^uV$/, 'µV');
  sideTitle(
      parent, 16, (plotTop + plotBottom) / 2,
      unit ? `dB re 1 ${shorten(unit, 10)}²/Hz` : 'Power (dB)');
  ['before', 'after'].forEach((side, i) => {
    svg(parent, 'path', {d: spectrumPath(event[side], x, y), class: side});
    const key = x.to - 130 + 75 * i;
    line(parent, key, 12, key + 20, 12, side);
    label(parent, key + 25, 16, side, 'start');
  });
  line(parent, x.from, plotBottom, x.to, plotBottom, 'axis');
  for (const hertz of frequencyTicks(x, 26)) {
    line(parent, x(hertz), plotBottom, x(hertz), plotBottom + 4, 'axis');
    label(parent, x(hertz), plotBottom + 17, number(hertz));
  }
  label(parent, (x.from + x.to) / 2, plotBottom + 34, frequencyTitle);
}

// A dot in each cell for each thing that changed there, and their key.
function drawMarks(parent, event, x, y) {
  const bands = recording.bands.length;
  const radius = Math.min(3.2, (y(0) - y(1)) / (2 * event.what.length));
  const half = Math.min(radius, (x(1) - x(0)) / 2);
  let key = x.to;
  [...event.what].reverse().forEach((what, row) => {
    const offset = 2.3 * radius * ((event.what.length - 1) / 2 - row);
    const marks = event.moved.map((bits, i) => {
      if (!(bits & whatBits[what])) return '';
      const left = x(Math.floor(i / bands) + 0.5) - half;
      const middle = y((i % bands) + 0.5) + offset;
      const arc = (direction) => `a${radius},${radius} 0 1 0 ${2 * direction * radius},0`;
      return half < radius ? `M${left},${middle - 1.5}h${2 * half}v3h${- 2 * half}z` :
                             `M${left},${middle}${arc(1)}${arc(-1)}`;
    });
    svg(parent, 'path', {d: marks.join(''), class: `${what} ${half < radius ? 'pin' : 'mark'}`});
    label(parent, key, 16, what, 'end');
    key -= textWidth(what, '12px') + 8;
    svg(parent, 'circle', {cx: key, cy: 12, r: 3.5, class: `${what} pin`});
    key -= 12;
  });
}

// As many labels as there is room for. They slant unless they are short, or all fit.
function nameChannels(parent, x, y) {
  const names = recording.channels.map((channel) => shorten(channel.label, 8));
  const widest = 6 + names.reduce((most, name) => Math.max(most, textWidth(name, '10.5px')), 0);
  const isUpright = widest <= x(1) - x(0) || names.every((name) => /^\d+$/.test(name));
  const every = Math.ceil((isUpright ? widest : 12) / (x(1) - x(0)));
  names.forEach((name, c) => {
    if (c % every) return;
    const at = x(c + 0.5);
    const place =
        isUpright ? `translate(${at},${y + 14})` : `translate(${at + 3},${y + 6}) rotate(-65)`;
    label(parent, 0, 0, name, isUpright ? 'middle' : 'end', 'fine')
        .setAttribute('transform', place);
  });
  if (isUpright) label(parent, (x.from + x.to) / 2, y + 31, 'Channel');
}

function drawCells(parent, event, width) {
  const {channels, bands} = recording;
  if (!event.gains.length) return;
  const bottom = plotBottom - 24;
  const x = scale(0, channels.length, 58, width - 6);
  const y = scale(0, bands.length, bottom, plotTop);
  // One bad electrode must not set the scale.
  const sizes = event.gains.map(Math.abs).sort((a, b) => a - b);
  const largest = sizes[Math.floor(0.97 * sizes.length)];
  const ratio = [4, 10, 30].find((each) => 10 * Math.log10(each) >= largest) || 100;
  const shareAt = (c, row) =>
      shareOf(event.gains[(c + 1) * bands.length - 1 - row], 10 * Math.log10(ratio));
  panelTitle(parent, x.from, 'Where');
  image(
      parent, picture(channels.length, bands.length, 1, shareAt), x.from, x.to, plotTop,
      bottom - plotTop, 'blocks');
  channels.forEach((channel, c) => {
    if (!channel.used) band(parent, x(c), x(c + 1), plotTop, bottom - plotTop, {class: 'void'});
  });
  nameChannels(parent, x, bottom);
  band(parent, x.from, x.to, plotTop, bottom - plotTop, {class: 'border'});
  bands.forEach((each, b) => {
    if (b % Math.ceil(12 / (y(0) - y(1)))) return;
    label(parent, x.from - 6, y(b + 0.5) + 4, shorten(each.name, 8), 'end');
  });
  drawMarks(parent, event, x, y);
  channels.forEach(
      (channel, c) => nameOnHover(parent, x(c), x(c + 1), plotTop, bottom - plotTop, channel));
  drawColourKey(parent, x.to, panelHeight - 24, 130, ratio, 'Power, after over before');
}

// The panels stand side by side, or on a narrow screen one above the other.
function drawEvent(parent, event, width) {
  const panels = [drawCourse, drawSpectra, drawCells];
  const isWide = width >= 900;
  const chart = canvasOf(parent, width, panelHeight * (isWide ? 1 : panels.length), event.text);
  panels.forEach((draw, i) => {
    const place = isWide ? `${(i * width) / panels.length},0` : `0,${i * panelHeight}`;
    const group = svg(chart, 'g', {transform: `translate(${place})`, class: kindOf(event)});
    draw(group, event, isWide ? width / panels.length : width);
  });
  return chart;
}
