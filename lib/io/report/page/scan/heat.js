// The pictures of the recording: power by frequency and by channel, over time.

const decoded = (rows) => rows.map(
    (text) => Float32Array.from(
        {length: text.length / 2},
        (_, j) => (parseInt(text.slice(2 * j, 2 * j + 2), 16) - 128) / 4));

const columnCount = recording.column_times.length / 2;
const columnStart = (j) => recording.column_times[2 * j];
const columnEnd = (j) => recording.column_times[2 * j + 1];

// Whether each column goes on from the one before, with no gap and no step between them.
const continues = Array.from({length: columnCount}, (_, j) => {
  if (j === 0 || columnStart(j) - columnEnd(j - 1) > recording.epoch_length / 2) return false;
  const middle = (k) => (columnStart(k) + columnEnd(k)) / 2;
  return !run.events.some(
      ({kind, time}) => kind === 'step' && time > middle(j - 1) && time <= middle(j));
});

// Single epochs are noisy, so each value joins such neighbours with weights 1, 2, 1.
const smoothed = (row) => row.map(
    (own, j) =>
        (2 * own + (continues[j] ? row[j - 1] : own) + (continues[j + 1] ? row[j + 1] : own)) / 4);

const byFrequency = decoded(recording.by_frequency).map(smoothed);
const byChannel = decoded(recording.by_channel).map(smoothed);

// The end of the colour scale: the round value that holds 99% of the cells, and at least 6 dB.
const heatLimit = (() => {
  const holds = (rows, limit) => {
    const beyond = (row) => row.reduce((sum, value) => sum + (Math.abs(value) > limit), 0);
    return rows.reduce((sum, row) => sum + beyond(row), 0) <= 0.01 * rows.length * columnCount;
  };
  return [6, 10, 15].find((limit) => holds(byFrequency, limit) && holds(byChannel, limit)) || 20;
})();

const shareOf = (decibels, limit) => Math.max(-1, Math.min(1, decibels / limit));

function image(parent, href, from, to, top, height, style = '') {
  const attributes = {x: from, y: top, width: to - from, height, preserveAspectRatio: 'none'};
  return svg(parent, 'image', {...attributes, href, class: style});
}

// For each of `width` pixels, the first and the last column under it. In a gap they cross.
function columnsUnder(x, width) {
  const seconds = (x.high - x.low) / width;
  let first = 0;
  return Array.from({length: width}, (_, pixel) => {
    const from = x.low + pixel * seconds;
    while (first < columnCount && columnEnd(first) <= from) first++;
    let last = first - 1;
    while (last + 1 < columnCount && columnStart(last + 1) < from + seconds) last++;
    return [first, last];
  });
}

// `places` has the top and the bottom of each of `rows`, or null. What no row covers stays grey.
function drawHeat(parent, rows, places, x, top, height) {
  const [width, lines] = [2 * Math.round(x.to - x.from), 2 * height];
  const under = columnsUnder(x, width);
  const pixels = new ImageData(width, lines);
  const stripe = new Uint8ClampedArray(4 * width);
  rows.forEach((row, i) => {
    if (!places[i]) return;
    under.forEach(([first, last], pixel) => {
      if (last < first) return;
      let sum = 0;
      for (let j = first; j <= last; j++) sum += row[j];
      stripe.set([...colourOf(shareOf(sum / (last - first + 1), heatLimit)), 255], 4 * pixel);
    });
    const [from, to] = places[i].map((y) => Math.round(2 * (y - top)));
    for (let y = Math.max(0, from); y < Math.min(lines, to); y++) {
      pixels.data.set(stripe, 4 * width * y);
    }
  });
  const context = contextOf(width, lines);
  context.putImageData(pixels, 0, 0);
  band(parent, x.from, x.to, top, height, {class: 'void'});
  image(parent, context.canvas.toDataURL(), x.from, x.to, top, height);
  band(parent, x.from, x.to, top, height, {class: 'border'});
}

function drawFrequencies(parent, x, top, height) {
  const y = frequencyScale(top + height, top);
  const places = recording.frequencies.map((hertz, i, all) => {
    // Rows meet halfway, unless a whole row is missing between them.
    const edge = (side) => {
      const half = Math.abs(all[i + side] - hertz) / 2;
      return y(hertz + side * (half < 1.9 * reachOf(i) ? half : reachOf(i)));
    };
    return [edge(1), edge(-1)];
  });
  drawHeat(parent, byFrequency, places, x, top, height);
  for (const hertz of frequencyTicks(y, 18)) {
    line(parent, x.from - 4, y(hertz), x.from, y(hertz), 'axis');
    label(parent, x.from - 7, y(hertz) + 4, number(hertz), 'end');
  }
  sideTitle(parent, x.from - 42, top + height / 2, frequencyTitle);
  const named = [];
  for (const each of recording.bands) {
    const [low, high] = bandEnds(each, y);
    const middle = (low + high) / 2;
    if (low - high < 4 || named.some((other) => Math.abs(other - middle) < 13)) continue;
    named.push(middle);
    line(parent, x.to + 5, low - 2, x.to + 5, high + 2, 'axis');
    label(parent, x.to + 10, middle + 4, shorten(each.name, 8), 'start');
  }
}

// There is seldom room to label every channel.
function nameOnHover(parent, from, to, top, height, channel) {
  const area = band(parent, from, to, top, height, {'fill-opacity': 0});
  svg(area, 'title', {}, `Channel ${channel.label}`);
}

function drawChannels(parent, x, top, height) {
  const each = height / recording.channels.length;
  const places = recording.channels.map(
      (channel, c) => (channel.used ? [top + c * each, top + (c + 1) * each] : null));
  drawHeat(parent, byChannel, places, x, top, height);
  const every = Math.ceil(11 / each);
  let longest = 0;
  recording.channels.forEach((channel, c) => {
    nameOnHover(parent, x.from, x.to, top + c * each, each, channel);
    if (c % every) return;
    longest = Math.max(longest, channel.label.length);
    label(
        parent, x.from - 7, top + (c + 0.5) * each + 3.5, shorten(channel.label, 14), 'end',
        'fine');
  });
  if (longest <= 3) sideTitle(parent, x.from - 42, top + height / 2, 'Channel');
}

// A bar of `width` that ends at `right`, from 1 / `ratio` to `ratio`.
function drawColourKey(parent, right, y, width, ratio, title) {
  const left = right - width;
  image(parent, colourBar, left, right, y, 8);
  label(parent, left - 8, y + 8, title, 'end');
  label(parent, left, y + 21, `× ${factor(1 / ratio)}`, 'start', 'fine');
  label(parent, left + width / 2, y + 21, '× 1', 'middle', 'fine');
  label(parent, right, y + 21, `× ${factor(ratio)}`, 'end', 'fine');
}
