// A figure as a file of its own, for a slide or a paper.

const pngZoom = 3;

function standalone(chart) {
  const copy = chart.cloneNode(true);
  copy.prepend(svg(copy, 'rect', {width: '100%', height: '100%', fill: '#fff'}));
  copy.prepend(svg(copy, 'style', {}, document.querySelector('style').textContent));
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
}

async function enlarged(address) {
  const drawing = Object.assign(new Image(), {src: address});
  await drawing.decode();
  const context = contextOf(pngZoom * drawing.width, pngZoom * drawing.height);
  context.drawImage(drawing, 0, 0, context.canvas.width, context.canvas.height);
  return context.canvas.toDataURL();
}

function offerSaving(parent, chart, name) {
  const buttons = html(parent, 'span', {class: 'saving'});
  for (const type of ['png', 'svg']) {
    const button = html(buttons, 'button', {type: 'button'}, `Save ${type.toUpperCase()}`);
    button.addEventListener('click', async () => {
      const href = type === 'png' ? await enlarged(standalone(chart)) : standalone(chart);
      Object.assign(document.createElement('a'), {href, download: `${name}.${type}`}).click();
    });
  }
}
