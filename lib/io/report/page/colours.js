// Images whose colours run from blue through white to red.

const mapColours = [[5, 48, 97], [67, 147, 195], [247, 247, 247], [214, 96, 77], [103, 0, 31]];

// `share` runs from -1 to 1.
function colourOf(share) {
  const place = Math.min(3.999, 2 * (share + 1));
  const stop = Math.floor(place);
  return mapColours[stop].map((low, i) => low + (mapColours[stop + 1][i] - low) * (place - stop));
}

const contextOf = (width, height) =>
    Object.assign(document.createElement('canvas'), {width, height}).getContext('2d', {
      willReadFrequently: true
    });

// An image, enlarged `zoom` times with cubic smoothing, which keeps slanted stripes straight.
function picture(width, height, zoom, shareAt) {
  const pixels = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    pixels.data.set([...colourOf(shareAt(i % width, Math.floor(i / width))), 255], 4 * i);
  }
  const small = contextOf(width, height);
  const large =
      Object.assign(contextOf(zoom * width, zoom * height), {imageSmoothingQuality: 'high'});
  small.putImageData(pixels, 0, 0);
  large.drawImage(small.canvas, 0, 0, zoom * width, zoom * height);
  return large.canvas.toDataURL();
}

const colourBar = picture(64, 1, 1, (column) => column / 31.5 - 1);
