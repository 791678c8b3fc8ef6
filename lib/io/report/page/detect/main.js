// The page as a whole. The address ends in #N to show result N, or in #all.

const layout = arrange(run.results);
const cardMargins = 40;
let drawnWidth = 0;

// The surest result, and of equally sure ones that which is furthest past its critical value.
function strongest() {
  const excess = (result) => result.statistic / result.critical_value;
  const tested = run.results.filter((result) => !result.error);
  tested.sort((a, b) => a.p_value - b.p_value || excess(b) - excess(a));
  return Math.max(0, run.results.indexOf(tested[0]));
}

function chosen() {
  const index = /^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : -1;
  return run.results[index] ? index : strongest();
}

function drawHeader() {
  const first = run.results.find((result) => !result.error);
  const facts = [plural(layout.rows.length, 'channel'), plural(layout.columns.length, 'band')];
  if (first && first.channels > 1) facts[0] = `${first.channels} channels, tested together`;
  if (first && run.curves) facts.push(`${first.epochs} curves of ${first.rate} points`);
  if (first && !run.curves) {
    const rates = new Set(
        run.results.filter((result) => !result.error).map((result) => number(result.rate, 7)));
    facts.push(
        `${first.epochs} epochs of ${number(first.epoch_length, 7)} s`,
        `${[...rates].join(', ')} Hz`);
  }
  drawFrame(facts);
}

function drawChoice() {
  const showsAll = location.hash === '#all';
  const index = chosen();
  const details = byId('details');
  const width = details.clientWidth - cardMargins;
  const cards = document.createDocumentFragment();
  for (const result of showsAll ? run.results : run.results.slice(index, index + 1)) {
    drawDetail(cards, result, width);
  }
  details.replaceChildren(cards);
  byId('show-all').setAttribute('aria-pressed', showsAll);
  for (const cell of document.querySelectorAll('.cell')) {
    cell.classList.toggle('chosen', !showsAll && Number(cell.dataset.index) === index);
  }
  document.body.dataset.drawn = `${details.childElementCount} of ${run.results.length}`;
}

function drawAll() {
  if (drawnWidth === document.body.clientWidth) return;
  drawnWidth = document.body.clientWidth;
  byId('overview').replaceChildren();
  drawOverview(byId('overview'), layout);
  drawChoice();
  revealChoice();
}

function revealChoice() {
  const cell = document.querySelector('.cell.chosen');
  if (!cell) return;
  const view = byId('overview').getBoundingClientRect();
  const box = cell.getBoundingClientRect();
  const room = 60;
  byId('overview').scrollTop +=
      Math.min(0, box.top - view.top - room) + Math.max(0, box.bottom - view.bottom + room);
}

function move(event) {
  const step = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [
                  0, 1
                ]}[event.key];
  if (!step || event.altKey || location.hash === '#all' || !run.results.length) return;
  const index = chosen();
  const row = layout.rows.findIndex(({cells}) => cells.includes(index));
  const target = layout.rows[row + step[0]];
  const next = target && target.cells[layout.rows[row].cells.indexOf(index) + step[1]];
  if (next === undefined) return;
  event.preventDefault();
  location.replace(`#${next}`);
}

byId('overview').addEventListener('click', (event) => {
  const cell = event.target.closest('.cell');
  if (cell) location.replace(`#${cell.dataset.index}`);
});
byId('show-all')
    .addEventListener(
        'click', () => location.replace(location.hash === '#all' ? `#${strongest()}` : '#all'));
addEventListener('keydown', move);
addEventListener('hashchange', () => {
  drawChoice();
  revealChoice();
});
drawHeader();
drawLegend(byId('legend'));
drawAll();
new ResizeObserver(() => requestAnimationFrame(drawAll)).observe(document.body);
