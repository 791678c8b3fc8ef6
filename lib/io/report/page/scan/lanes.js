// The strips under the pictures: the bursts, and the file's annotations.

const laneHeight = 16;
const mostLanes = 8;

const shownAnnotations =
    run.annotations
        .filter(
            (each) => each.onset <= recording.end && each.onset + each.duration >= recording.start)
        .sort((a, b) => a.onset - b.onset);

// Waking and REM sleep come first, so that sleep stages read as a hypnogram.
function laneOrder(a, b) {
  const rank = (text) => (/\b(W|wake)$/i.test(text) ? 0 : /\b(R|REM)$/i.test(text) ? 1 : 2);
  return rank(a) - rank(b) || a.localeCompare(b, 'en', {numeric: true});
}

// A lane for each text, or one for all if the texts are many.
const annotationLanes = (() => {
  const texts = [...new Set(shownAnnotations.map((each) => each.text))];
  if (texts.length > mostLanes)
    return [{name: 'Annotations', members: shownAnnotations, mixed: true}];
  return texts.sort(laneOrder).map(
      (name) => ({name, members: shownAnnotations.filter((each) => each.text === name)}));
})();

const lanesHeight = laneHeight *
    ((run.bursts.length > 0) + annotationLanes.length + annotationLanes.some((lane) => lane.mixed));

function drawLane(parent, x, top, name) {
  band(parent, x.from, x.to, top, laneHeight - 3, {class: 'lane'});
  svg(label(parent, x.from - 7, top + 10.5, shorten(name, 16), 'end', 'fine'), 'title', {}, name);
}

function drawBursts(parent, x, top) {
  drawLane(parent, x, top, 'Bursts');
  for (const burst of run.bursts) {
    // A burst of a thousand times the power fills the lane.
    const height = (laneHeight - 3) * Math.min(1, Math.max(0.35, Math.log10(burst.ratio) / 3));
    const bar = band(
        parent, x(burst.from), x(burst.to), top + laneHeight - 3 - height, height, {class: 'burst'},
        2);
    svg(bar, 'title', {}, `${clock(burst.from)}: ${burst.text}`);
  }
}

function drawAnnotations(parent, x, top, lane) {
  drawLane(parent, x, top, lane.name);
  let free = x.from;
  for (const each of lane.members) {
    const from = x(Math.max(each.onset, x.low));
    const to = x(Math.min(each.onset + each.duration, x.high));
    const style = to - from > 2 && lane.mixed ? 'marked long' : 'marked';
    const bar = band(parent, from, to, top, laneHeight - 3, {class: style}, 1.5);
    svg(bar, 'title', {}, `${clock(each.onset)}: ${each.text}`);
    if (!lane.mixed) continue;
    line(parent, from, top, from, top + laneHeight, 'cut');
    const text = shorten(each.text, 24);
    if (from < free || from + 6 * text.length > x.to + 50) continue;
    label(parent, from, top + laneHeight + 10, text, 'start', 'fine');
    free = from + 6 * text.length + 8;
  }
}

function drawLanes(parent, x, top) {
  if (run.bursts.length) drawBursts(parent, x, top);
  const first = run.bursts.length ? 1 : 0;
  annotationLanes.forEach(
      (lane, i) => drawAnnotations(parent, x, top + (first + i) * laneHeight, lane));
}
