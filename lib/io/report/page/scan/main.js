// The page as a whole. The address ends in #event-N to show event N.

const cardMargins = 38;
let drawnWidth = 0;

function drawHeader() {
  const {min_change: change, min_duration: duration, alpha} = run.settings;
  const epochs = run.curves ?
      plural(recording.epochs, 'curve') :
      `${recording.epochs} epochs of ${number(recording.epoch_length, 7)} s`;
  drawFrame([
    epochs,
    plural(recording.bands.length, 'band'),
    plural(run.bursts.length, 'burst'),
    `looking for states of ${duration}${run.curves ? '' : ' s'} or longer, and for power that ` +
        `rises or falls ${change}-fold or more, at p ≤ ${alpha}`,
  ]);
  for (const warning of run.warnings)
    html(document.querySelector('header'), 'p', {class: 'warning'}, warning);
}

const numberOf = (parent, event, index) =>
    html(parent, 'a', {href: `#event-${index + 1}`, class: `number ${kindOf(event)}`}, index + 1);
const ratioText = (event) =>
    `× ${factor(event.ratio)} (${event.ratio_interval.map(factor).join(' to ')})`;

function drawList(card) {
  card.hidden = !run.events.length;
  html(card, 'h2', {}, 'Events');
  const table = html(card, 'table');
  const titles = html(table, 'tr');
  for (const title
           of ['', 'Time', 'What changed', 'Interval of time (95%)', 'Power ratio (95%)',
               'p-value']) {
    html(titles, 'th', {}, title);
  }
  run.events.forEach((event, index) => {
    const row = html(table, 'tr');
    numberOf(html(row, 'td'), event, index);
    const interval = event.kind === 'gradual' ? 'gradual' : spanText(event.interval_time);
    for (const text
             of [clock(event.time), event.text, interval, ratioText(event), pText(event.p_value)]) {
      html(row, 'td', {}, text);
    }
  });
  const has = (what) => run.events.some((event) => event.what.includes(what));
  const remarks = [
    'A ratio is the power after over the power before, in the channels and bands where it moved.',
    has('shape') ? 'Shape is how a band’s power is shared among its frequencies and phases.' : '',
    has('coupling') ? 'Coupling is the coherence of two channels and the phase between them.' : '',
    'A p-value allows for the whole search. Marks under “Where” show what changed there.',
  ];
  html(card, 'p', {class: 'quiet caption'}, remarks.join(' '));
}

function drawOverview(card, width) {
  const title = html(card, 'div', {class: 'title'});
  html(title, 'h2', {}, 'Timeline');
  offerSaving(title, drawTimeline(card, width), 'timeline');
  const remarks = [
    recording.channels.length > 1 ?
        'Above, the power at each frequency, over all channels; below, that of each channel, over all bands.' :
        'The power at each frequency.',
    'Grey was not scanned: gaps, dead channels, and 50 and 60 Hz with their harmonics and aliases.',
    run.events.length ? 'A bar under a pin is the 95% interval of a step, or the span of a drift.' :
                        'No change stands out from the wander of this recording.',
    run.bursts.length ?
        'Bursts are loud stretches too short to be a state, and are left out of the search.' :
        '',
  ];
  html(card, 'p', {class: 'quiet caption'}, remarks.join(' '));
}

function drawCard(parent, event, index, width) {
  const card = html(parent, 'article', {class: 'card', id: `event-${index + 1}`});
  const title = html(card, 'div', {class: 'title'});
  numberOf(title, event, index);
  html(title, 'h2', {}, `${clock(event.time)}\u2002${event.text}`);
  const facts = [`Power ${ratioText(event)}`, pIs(event.p_value)];
  if (event.coupling) {
    const {channels, band: name, before, after} = event.coupling;
    facts.push(`coherence of channels ${channels.join(' and ')} in ${bandName(name)} from ${
        before.toFixed(2)} to ${after.toFixed(2)}`);
  }
  html(card, 'p', {class: 'quiet'}, facts.join(' · '));
  offerSaving(title, drawEvent(card, event, width), `event-${index + 1}`);
}

function drawAll() {
  if (drawnWidth === document.body.clientWidth) return;
  drawnWidth = document.body.clientWidth;
  const width = Math.max(300, byId('timeline').offsetWidth - cardMargins);
  const cards = document.createDocumentFragment();
  run.events.forEach((event, index) => drawCard(cards, event, index, width));
  byId('timeline').replaceChildren();
  drawOverview(byId('timeline'), width);
  byId('details').replaceChildren(cards);
  document.body.dataset.drawn =
      `${document.querySelectorAll('.card > svg').length} of ${run.events.length + 1}`;
}

drawHeader();
drawList(byId('list'));
drawAll();
new ResizeObserver(() => requestAnimationFrame(drawAll)).observe(document.body);
