// Everything about one result.

function drawFindings(parent, result) {
  const confidence = `${number(100 * run.settings.confidence, 6)}% interval`;
  const columns = [
    [result.significant ? 'Change' : 'Best estimate', (change) => moment(change.time)],
    result.interval && [confidence, intervalText],
    ['p, unadjusted', (change) => pText(change.p_value)],
    result.significant && ['What changed', (_, i) => result.natures[i].replace(' x', ' ×')],
    result.significant &&
        ['Share in power', (change) => `${Math.round(100 * change.power_share)}%`],
  ].filter(Boolean);
  const table = html(parent, 'table');
  const head = html(table, 'tr');
  for (const [title] of columns) html(head, 'th', {}, title);
  changesOf(result).forEach((change, i) => {
    const row = html(table, 'tr');
    for (const [, text] of columns) html(row, 'td', {}, text(change, i));
  });
  if (result.leading_p_values) {
    const each = result.leading_p_values.map(
        (p, i) => `${i + 1}: ${pIs(p)} at ${moment(timeOf(result, result.leading_changes[i]))}`);
    html(parent, 'p', {class: 'quiet'}, `Each eigenvalue alone. ${each.join('; ')}.`);
  }
}

function drawSpectrum(parent, result, width) {
  const frequencies = result.frequencies;
  const [first, last] = [frequencies[0], frequencies[frequencies.length - 1]];
  const step = (last - first) / Math.max(1, frequencies.length - 1) || 1;
  const most = result.power_before.concat(result.power_after).reduce((a, b) => Math.max(a, b), 0);
  heading(parent, 'Power', 'before ○ and after ●');
  const chart = canvasOf(parent, width, 150, 'Power at each frequency, before and after');
  const x = scale(first - step / 2, last + step / 2, 66, width - 14);
  const y = scale(0, 1.1 * most, 116, 6);
  leftAxis(chart, x, y, 'Variance', [unitOf(result, 2)]);
  bottomAxis(chart, x, y.from, run.curves ? 'Cycles per curve' : 'Frequency (Hz)', 36, step);
  for (const side of ['before', 'after']) {
    const points = result[`power_${side}`].map((power, i) => [x(frequencies[i]), y(power)]);
    svg(chart, 'path', {d: polyline(points), class: side});
    const r = Math.min(3, (x.to - x.from) / points.length / 2);
    if (r >= 1)
      points.forEach(([cx, cy]) => svg(chart, 'circle', {cx, cy, r, class: `${side}-dot`}));
  }
}

function drawEigenvalues(parent, result, width) {
  const values = result.eigenvalues;
  const cut = values.length < result.eigenvalue_count;
  const part = cut ? `${values.length} of ${result.eigenvalue_count}` : '';
  heading(parent, 'Long-run eigenvalues', part);
  const chart = canvasOf(parent, width, 150, 'Eigenvalues of the long-run covariance');
  const x = scale(0.4, Math.max(6, values.length) + 0.6, 66, width - 14);
  const y = scale(1.1 * Math.min(0, ...values), 1.1 * Math.max(0, ...values), 116, 6);
  leftAxis(chart, x, y, 'Eigenvalue', statisticUnit(result));
  bottomAxis(chart, x, y.from, 'Rank', 28, 1);
  values.forEach((value, i) => {
    const style = {class: value < 0 ? 'bar negative' : 'bar'};
    const bar = band(
        chart, x(i + 0.62), x(i + 1.38), y(Math.max(0, value)), Math.abs(y(value) - y(0)), style);
    svg(bar, 'title', {}, number(value));
  });
}

function evidenceText(result) {
  const dropped = result.dropped.length ? `, ${result.dropped.length} dropped (red ticks)` : '';
  const epochs = result.window ? result.window[1] - result.window[0] : result.epochs;
  return `${plural(epochs, run.curves ? 'curve' : 'epoch')}${dropped}; ` +
      `${plural(result.basis_size, 'coefficient')}; statistic ${number(result.statistic)}; ` +
      `bandwidth ${number(result.bandwidth)}`;
}

function drawDetail(parent, result, width) {
  const card = html(parent, 'article', {class: 'card'});
  const title = html(card, 'div', {class: 'title'});
  const name = result.channels > 1 ? 'All channels' : `Channel ${result.channel}`;
  html(title, 'h2', {}, `${name} · ${bandName(result.band)}`);
  if (result.error) {
    html(title, 'span', {class: 'badge'}, 'Not tested');
    html(card, 'p', {class: 'warning'}, result.error);
    return;
  }
  const verdict = result.significant ? 'Changed' : 'No change found';
  const adjusted = run.settings.adjust === 'none' ? '' : 'adjusted ';
  html(
      title, 'span', {class: result.significant ? 'badge found' : 'badge'},
      `${verdict}, ${adjusted}${pIs(result.p_adjusted)}`);
  drawFindings(card, result);
  for (const text of result.warnings) html(card, 'p', {class: 'warning'}, text);
  heading(card, result.changes ? 'The strongest test' : 'Evidence', evidenceText(result));
  if (result.path) drawCourse(card, result, width);
  if (result.changes) {
    const [from, to] = result.window.map((epoch) => moment(timeOf(result, epoch)));
    const caveat = `Of the windows searched, the ${result.window_target} from ${from} to ${to} ` +
        'has the smallest p-value. Its critical value allows for the search.';
    html(card, 'p', {class: 'quiet'}, caveat);
  }
  drawMaps(card, result, width);
  const row = html(card, 'div', {class: 'row'});
  const half = Math.floor(width < 520 ? width : width / 2);
  if (result.frequencies.length) drawSpectrum(html(row, 'div'), result, half);
  if (result.eigenvalues.length) drawEigenvalues(html(row, 'div'), result, half);
}
