// One result over time: the CUSUM path above the epochs' amplitude and the annotations.

// Each bucket of a thinned series, with its times and its least and greatest value.
function bucketsOf(result, series) {
  return series.high.map((high, i) => {
    const first = result.first_epoch + i * series.step;
    const last = Math.min(first + series.step - 1, lastEpoch(result));
    const low = (series.low || series.high)[i];
    return {
      from: timeOf(result, first),
      to: endOf(result, last),
      low: low * series.scale,
      high: high * series.scale,
    };
  });
}

const highest = (buckets) => buckets.reduce((most, bucket) => Math.max(most, bucket.high), 0);

// A line across the plot, with its key at the height `key` on the side away from the change.
function level(parent, result, x, y, key, text, style) {
  const isLeft = x(result.time) > (x.from + x.to) / 2;
  const [edge, inward] = isLeft ? [x.from + 4, 1] : [x.to - 4, -1];
  line(parent, x.from, y, x.to, y, style);
  line(parent, edge, key, edge + 23 * inward, key, style);
  label(parent, edge + 28 * inward, key + 4, text, isLeft ? 'start' : 'end', 'over');
}

function drawPath(parent, result, x, top, bottom) {
  const buckets = bucketsOf(result, result.path);
  const y = scale(0, Math.max(1.08 * highest(buckets), 1.25 * result.critical_value), bottom, top);
  leftAxis(parent, x, y, 'CUSUM', statisticUnit(result));
  const points = buckets.flatMap((bucket, i) => {
    const rising = i === 0 || bucket.high >= buckets[i - 1].high;
    const values = rising ? [bucket.low, bucket.high] : [bucket.high, bucket.low];
    return values.slice(result.path.low ? 0 : 1).map((value) => [x(bucket.from), y(value)]);
  });
  points.push([x.to, bottom]);
  svg(parent, 'path', {d: `${polyline(points)}Z`, class: 'under'});
  svg(parent, 'path', {d: polyline(points), class: 'path'});
  line(parent, x.from, bottom, x.to, bottom, 'axis');
  const text = `critical value (${run.settings.alpha}, unadjusted)`;
  level(parent, result, x, y(result.critical_value), top + 2, text, 'critical');
  if (run.settings.statistic === 'integral') {
    level(
        parent, result, x, y(result.statistic), top + 16, 'statistic: the mean of the path',
        'mean');
  }
}

function drawAmplitudes(parent, result, x, top, bottom) {
  const buckets = bucketsOf(result, result.amplitudes);
  const y = scale(0, 1.05 * highest(buckets), bottom, top);
  leftAxis(parent, x, y, 'RMS amplitude', [unitOf(result, 1)]);
  const bars = (key) =>
      buckets
          .map(
              (bucket) => `M${x(bucket.from).toFixed(2)},${bottom}V${y(bucket[key]).toFixed(1)}` +
                  `H${x(bucket.to).toFixed(2)}V${bottom}z`)
          .join('');
  if (result.amplitudes.low) svg(parent, 'path', {d: bars('high'), class: 'amplitude-peak'});
  svg(parent, 'path', {d: bars('low'), class: 'amplitude'});
  const places = new Set(result.dropped.map(
      (epoch) => Math.round(x(timeOf(result, epoch) + result.epoch_length / 2))));
  if (places.size) {
    svg(parent, 'path',
        {d: [...places].map((at) => `M${at},${top - 8}v6`).join(''), class: 'dropped'});
  }
}

function drawGaps(parent, result, x, top, bottom) {
  for (const [epoch, time] of result.stretches.slice(1)) {
    const from = x(endOf(result, epoch - 1));
    const width = x(time) - from;
    if (width >= 1) band(parent, from, x(time), top, bottom - top, {class: 'gap'});
    if (width >= 26) label(parent, from + width / 2, (top + bottom) / 2, 'gap');
  }
}

function drawChanges(parent, result, x, top, bottom) {
  const layer = svg(parent, 'g', {class: result.significant ? '' : 'doubtful'});
  let free = 0;
  for (const change of changesOf(result)) {
    const at = x(change.time);
    if (change.interval_time) {
      const [from, to] = change.interval_time.map(x);
      band(layer, from, to, top, bottom - top, {class: 'interval'});
    }
    line(layer, at, top, at, bottom, 'change');
    const text = moment(change.time);
    const middle = Math.min(at, x.to + 12 - 3.6 * text.length);
    if (middle - 3.6 * text.length < free) continue;
    label(layer, middle, top - 5, text, 'middle', result.significant ? 'strong' : '');
    free = middle + 3.6 * text.length;
  }
}

// At most one mark for each pixel, and a label where there is room for it.
function drawAnnotations(parent, events, x, top) {
  let marked = -Infinity;
  let free = 0;
  for (const event of events) {
    const from = x(Math.max(event.onset, x.low));
    const to = x(Math.min(event.onset + event.duration, x.high));
    if (Math.max(from, to) < marked + 1 && from > marked - 1) continue;
    marked = from;
    const group = svg(parent, 'g');
    svg(group, 'title', {}, `${moment(event.onset)}: ${event.text}`);
    if (to > from) band(group, from, to, top, 7, {class: 'event-span'});
    band(group, from, from, top, 9, {class: 'event'}, 1.5);
    const text = shorten(event.text, 24);
    const start = Math.min(from - 1, x.to + 12 - 6.2 * text.length);
    if (start < free) continue;
    label(group, start, top + 20, text, 'start', 'event-label');
    free = start + 6.2 * text.length + 6;
  }
}

function drawCourse(parent, result, width) {
  const x = scale(...spanOf(result), 66, width - 14);
  const events =
      run.annotations
          .filter((event) => event.onset <= x.high && event.onset + event.duration >= x.low)
          .sort((a, b) => a.onset - b.onset);
  const [top, split, bottom] = [20, 165, 265];
  const axis = bottom + (events.length ? 28 : 0);
  const chart = canvasOf(parent, width, axis + 34, 'The CUSUM path and the amplitude over time');
  drawGaps(chart, result, x, split + 16, bottom);
  drawAmplitudes(chart, result, x, split + 16, bottom);
  drawPath(chart, result, x, top, split);
  drawChanges(chart, result, x, top, bottom);
  drawAnnotations(chart, events, x, bottom + 2);
  bottomAxis(chart, x, axis, timeTitle);
}
