// A result's times and units as text.

const timeTitle = run.curves ? 'Curve' : 'Time (s)';
const clock = (time) => String(Number(time.toFixed(3)));
const moment = (time) => (run.curves ? `curve ${clock(time)}` : `${clock(time)} s`);
const intervalText = (change) =>
    `${change.interval_time.map(clock).join(' to ')}${run.curves ? '' : ' s'}`;

// The unit of the data to a power.
function unitOf(result, power) {
  const base = result.unit || 'data units';
  const raised = power === 1 ? '' : superscript(power);
  if (run.settings.cube_root) return `(∛${base})${raised}`;
  return raised && /[/^]/.test(base) ? `(${base})${raised}` : base + raised;
}

// The unit of the statistic, its path and the eigenvalues, as a list of factors.
function statisticUnit(result) {
  const isRatio = run.settings.whiten || result.window || run.settings.target !== 'covariance';
  const unit = isRatio ? [] : [unitOf(result, 4)];
  return result.exponent ? [`2${superscript(result.exponent)}`, ...unit] : unit;
}

// The changes to show: those found, or else the one best estimate.
const changesOf = (result) => (result.changes && result.changes.length ? result.changes : [result]);

// The time at which an epoch begins, gaps counted.
function timeOf(result, epoch) {
  const stretches = result.stretches;
  let low = 0;
  for (let high = stretches.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (stretches[middle][0] <= epoch)
      low = middle;
    else
      high = middle;
  }
  return stretches[low][1] + (epoch - stretches[low][0]) * result.epoch_length;
}

const endOf = (result, epoch) => timeOf(result, epoch) + result.epoch_length;
const lastEpoch = (result) => result.first_epoch + result.epochs - 1;
const spanOf = (result) => [timeOf(result, result.first_epoch), endOf(result, lastEpoch(result))];
