// Times, frequencies and events as text, and their axes.

const recording = run.recording;
const timeDecimals = (recording.epoch_length < 1) + (recording.epoch_length < 0.1);

// Such as 5:54, or 7:05:54 in a recording of more than an hour.
function clock(time) {
  if (run.curves) return String(Math.round(time));
  const whole = Number(Math.abs(time).toFixed(timeDecimals));
  const seconds = (whole % 60).toFixed(timeDecimals).replace(/^\d(?!\d)/, '0$&');
  const minutes = Math.floor(whole / 60);
  const sign = time < 0 ? '−' : '';
  if (recording.end < 3600) return `${sign}${minutes}:${seconds}`;
  return `${sign}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${seconds}`;
}

const spanText = ([from, to]) => `${clock(from)} to ${clock(to)}`;
const factor = (ratio) => number(ratio, ratio >= 99.5 && ratio < 1e6 ? 3 : 2);
const timeTitle = run.curves ? 'Curve' : `Time (${recording.end < 3600 ? '' : 'h:'}min:s)`;
const frequencyTitle = run.curves ? 'Cycles per curve' : 'Frequency (Hz)';

const fontFamily = getComputedStyle(document.body).fontFamily;
const ruler = contextOf(1, 1);

// `font` is a weight and a size.
function textWidth(text, font) {
  ruler.font = `${font} ${fontFamily}`;
  return ruler.measureText(text).width;
}

// The class that gives an event its colour.
function kindOf(event) {
  if (event.what.includes('power')) return event.ratio > 1 ? 'rise' : 'fall';
  return event.what.includes('coupling') ? 'coupling' : 'shape';
}

function timeTicks(x) {
  const spacing = Math.max(20 + 7 * clock(x.high).length, (x.to - x.from) / 14);
  const rough = ((x.high - x.low) * spacing) / (x.to - x.from);
  const step = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200].find(
      (seconds) => seconds >= rough);
  if (run.curves || rough < 0.5) return ticks(x, spacing, recording.epoch_length);
  const apart = step || 10800 * Math.ceil(rough / 10800);
  const first = Math.ceil(x.low / apart);
  return Array.from(
      {length: Math.floor(x.high / apart) - first + 1}, (_, i) => (first + i) * apart);
}

function timeAxis(parent, x, y) {
  line(parent, x.from, y, x.to, y, 'axis');
  for (const time of timeTicks(x)) {
    line(parent, x(time), y, x(time), y + 4, 'axis');
    label(parent, x(time), y + 17, clock(time));
  }
  label(parent, (x.from + x.to) / 2, y + 34, timeTitle);
}

// Half the distance from frequency `i` to its nearer neighbour.
function reachOf(i) {
  const [below, own, above] = [i - 1, i, i + 1].map((k) => recording.frequencies[k]);
  const nearest = Math.min(own - below || Infinity, above - own || Infinity);
  return (Number.isFinite(nearest) ? nearest : 1 / recording.epoch_length) / 2;
}

// A scale by square roots, which gives the slow bands room beside the wide fast ones.
function frequencyScale(from, to) {
  const last = recording.frequencies.length - 1;
  const low = Math.max(0, recording.frequencies[0] - reachOf(0));
  const high = recording.frequencies[last] + reachOf(last);
  const roots = scale(Math.sqrt(low), Math.sqrt(high), from, to);
  return Object.assign((hertz) => roots(Math.sqrt(Math.max(0, hertz))), {low, high, from, to});
}

// The edges of the bands first, and then round values, as far as they have `room`.
function frequencyTicks(axis, room) {
  const edges = [0, 1].flatMap((end) => recording.bands.map((band) => band.edges[end]));
  const chosen = [];
  for (const hertz of [...edges, ...ticks(axis, 3 * room)]) {
    const isFree = chosen.every((other) => Math.abs(axis(other) - axis(hertz)) >= room);
    if (isFree && hertz >= axis.low && hertz <= axis.high) chosen.push(hertz);
  }
  return chosen;
}

// Where a band begins and ends on a frequency `axis`.
const bandEnds = (band, axis) =>
    band.edges.map((hertz) => axis(Math.min(axis.high, Math.max(axis.low, hertz))));
