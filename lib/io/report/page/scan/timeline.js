// The timeline: a pin for each event, over the pictures of the recording.

const pinRadius = 10;

// An event's sentence in two lines: what changed, and where.
function captionOf(event) {
  const [, what, where] = /^(?:gradually.*?, )?(.*?)(?: in ([^;]*).*)?$/s.exec(event.text);
  const when = event.kind === 'gradual' ? spanText(event.interval_time) : clock(event.time);
  return [`${when}\u2002${what}`, shorten(where || '', 48)];
}

// The ways to label the pins, from the fullest to the barest.
const pinStyles = [
  {tiers: 3, pitch: 38, lines: captionOf},
  {tiers: 4, pitch: 25, lines: (event) => captionOf(event).slice(0, 1)},
  {
    tiers: 4,
    pitch: 25,
    lines: (event) => [event.what.includes('power') ? `× ${factor(event.ratio)}` : kindOf(event)]
  },
  {tiers: 3, pitch: 22, lines: () => []},
];

// Gives each pin a tier and a side on which its label meets no other label and no stem, if it can.
function placePins(x, width, style) {
  const pins = [];
  const clashes = (a, b) => {
    const [low, high] = a.tier < b.tier ? [a, b] : [b, a];
    if (a.tier === b.tier) return a.left < b.right && b.left < a.right;
    return low.lines.length > 0 && high.at > low.left && high.at < low.right;
  };
  for (const event of [...run.events].reverse()) {
    const at = x(event.time);
    const lines = style.lines(event);
    const reach =
        pinRadius + Math.max(0, ...lines.map((text, i) => 12 + text.length * (i ? 6.3 : 7.9)));
    const choices = Array.from({length: 2 * style.tiers}, (_, i) => {
      const side = i < style.tiers ? 1 : -1;
      const [left, right] = side > 0 ? [at - pinRadius, at + reach] : [at - reach, at + pinRadius];
      return {event, at, lines, side, left, right, tier: i % style.tiers};
    });
    const fits = (pin) => pin.left >= 0 && pin.right <= width &&
        !pins.some((other) => other.tier >= 0 && clashes(pin, other));
    pins.push(choices.sort((a, b) => a.tier - b.tier).find(fits) || {event, at, tier: -1});
  }
  return pins.reverse();
}

function arrangePins(x, width) {
  const isWhole = (pins) => pins.every((pin) => pin.tier >= 0);
  const style = pinStyles.find((each) => isWhole(placePins(x, width, each))) || pinStyles[3];
  const pins = placePins(x, width, style);
  const tiers = pins.reduce((most, pin) => Math.max(most, pin.tier + 1), 0);
  return {pins, pitch: style.pitch, height: tiers * style.pitch + (tiers ? 16 : 4)};
}

function drawPin(parent, pin, index, x, top, pitch) {
  const {event, at} = pin;
  const link = svg(parent, 'a', {href: `#event-${index + 1}`, class: kindOf(event)});
  svg(link, 'title', {}, `${clock(event.time)}: ${event.text}`);
  const [from, to] = event.interval_time.map(x);
  if (to - from > 3) line(link, from, top - 4, to, top - 4, 'stem span');
  const y = top - (pin.tier + 1) * pitch + (pitch > 30 ? -2 : 0);
  line(link, at, pin.tier < 0 ? top - 10 : y, at, top, 'stem');
  if (pin.tier < 0) return;
  svg(link, 'circle', {cx: at, cy: y, r: pinRadius, class: 'pin'});
  label(link, at, y + 4, index + 1, 'middle', 'numeral');
  pin.lines.forEach((text, i) => {
    const start = at + pin.side * (pinRadius + 5);
    label(link, start, y + 5 + 16 * i, text, pin.side > 0 ? 'start' : 'end', i ? '' : 'headline');
  });
}

function drawCuts(parent, x, top, bottom) {
  const group = svg(parent, 'g', {class: run.events.length > 20 ? 'crowded' : ''});
  for (const event of run.events) {
    const isGradual = event.kind === 'gradual';
    for (const time of isGradual ? event.interval_time : [event.time]) {
      line(group, x(time), top, x(time), bottom, isGradual ? 'cut soft' : 'cut');
    }
  }
}

function drawTimeline(parent, width) {
  const channels = recording.channels.length;
  const x = scale(recording.start, recording.end, width < 600 ? 62 : 100, width - 62);
  const {pins, pitch, height: top} = arrangePins(x, width);
  const frequencyHeight = channels > 1 ? 220 : 300;
  const channelHeight = channels > 1 ? Math.min(256, Math.max(48, 11 * channels)) : 0;
  const channelTop = top + frequencyHeight + 8;
  const bottom = channels > 1 ? channelTop + channelHeight : top + frequencyHeight;
  const axis = bottom + (lanesHeight ? lanesHeight + 8 : 4);
  const keyTop = axis + (width < 900 ? 46 : 27);
  const chart = canvasOf(parent, width, keyTop + 26, 'The events, over the power of the recording');
  drawFrequencies(chart, x, top, frequencyHeight);
  if (channels > 1) drawChannels(chart, x, channelTop, channelHeight);
  drawLanes(chart, x, bottom + 8);
  drawCuts(chart, x, top, bottom);
  timeAxis(chart, x, axis);
  drawColourKey(chart, x.to, keyTop, 150, 10 ** (heatLimit / 10), 'Power, against the usual');
  // The highest first, so that no stem covers a pin.
  for (const pin of [...pins].sort((a, b) => b.tier - a.tier)) {
    drawPin(chart, pin, pins.indexOf(pin), x, top, pitch);
  }
  return chart;
}
