// The timeline: a pin for each event, over the pictures of the recording.

const pinRadius = 10;
const lineHeight = 16;
// The room in which a stem slants from its pin to its time.
const slantHeight = 22;

// The parts of an event's sentence, as the lines of its label.
function captionOf(event) {
  const [, what, bands, channels] =
      /^(?:gradually.*?, )?(.*?)(?: (?:mostly )?in (.*?))?(?:, on (.*?))?(?:;.*)?$/s.exec(
          event.text);
  return {
    when: event.kind === 'gradual' ? spanText(event.interval_time) : clock(event.time),
    what: what.replace(/ (from|at) .*/, ''),
    where: [bands, channels].filter(Boolean).map((text) => shorten(text, 32)),
  };
}

// The ways to label the pins, from the fullest to the barest.
const pinStyles = [
  ({when, what, where}) => [`${when}\u2002${what}`, ...where],
  ({when, what, where}) => [what, when, ...where],
  ({when, what}) => [what.replace(/^power | \w+s$/, ''), when.replace(' to ', '–')],
  ({what}) => [what.replace(/^power | \w+s$/, '')],
  () => [],
];

// Moves the pins of one row apart, as little as it can: neighbours that overlap become one block,
// which lies at the mean of what its members ask for.
function spread(pins, from, to) {
  const blocks = [];
  const settle = (block) =>
      Math.max(from, Math.min(to - block.width, block.asked / block.pins.length));
  for (const pin of pins) {
    let block = {pins: [pin], width: pin.width, asked: pin.at - pinRadius};
    for (let last; (last = blocks.at(-1)) && settle(last) + last.width > settle(block);) {
      blocks.pop();
      block = {
        pins: [...last.pins, ...block.pins],
        width: last.width + block.width,
        asked: last.asked + block.asked - block.pins.length * last.width,
      };
    }
    blocks.push(block);
  }
  for (const block of blocks) {
    let left = settle(block);
    for (const pin of block.pins) {
      pin.x = left + pinRadius;
      left += pin.width;
    }
  }
}

// Takes the fullest labels that fit in one row. If even the numbers do not, the clearest get them.
function arrangePins(x, width) {
  const room = width - x.from + pinRadius;
  const pinsIn = (style) => run.events.map((event, index) => {
    const lines = style(captionOf(event));
    const widths = lines.map((text, i) => 18 + textWidth(text, i ? '12px' : 'bold 14px'));
    return {event, index, lines, at: x(event.time), width: 2 * pinRadius + Math.max(2, ...widths)};
  });
  const fits = (pins) => pins.reduce((sum, pin) => sum + pin.width, 0) <= room;
  const pins = pinsIn(pinStyles.find((style) => fits(pinsIn(style))) || pinStyles.at(-1));
  const clearest = new Set(
      [...pins].sort((a, b) => a.event.p_value - b.event.p_value).slice(0, room / (4 * pinRadius)));
  spread(fits(pins) ? pins : pins.filter((pin) => clearest.has(pin)), x.from - pinRadius, width);
  const lines = pins.reduce((most, pin) => Math.max(most, pin.lines.length), 1);
  return {pins, height: pins.length ? 12 + lines * lineHeight + slantHeight : 6};
}

function drawPin(parent, pin, x, bottom) {
  const {event, at} = pin;
  const link = svg(parent, 'a', {href: `#event-${pin.index + 1}`, class: kindOf(event)});
  svg(link, 'title', {}, `${clock(event.time)}: ${event.text}`);
  const [from, to] = event.interval_time.map(x);
  if (to - from > 3) band(link, from, to, bottom - 5, 4, {class: 'pin'});
  const y = pinRadius + 5;
  const stem = pin.x === undefined ? [] : [[pin.x, y], [pin.x, bottom - slantHeight]];
  svg(link, 'path', {d: polyline([...stem, [at, bottom - 7], [at, bottom]]), class: 'stem'});
  if (!stem.length) return;
  svg(link, 'circle', {cx: pin.x, cy: y, r: pinRadius, class: 'pin'});
  label(link, pin.x, y + 4, pin.index + 1, 'middle', pin.index < 99 ? 'numeral' : 'numeral long');
  pin.lines.forEach((text, i) => {
    label(link, pin.x + pinRadius + 5, y + 5 + lineHeight * i, text, 'start', i ? '' : 'headline');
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
  const {pins, height: top} = arrangePins(x, width);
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
  drawColourKey(chart, x.to, keyTop, 150, 10 ** (heatLimit / 10), 'Power over the row’s median');
  for (const pin of pins) drawPin(chart, pin, x, top);
  return chart;
}
