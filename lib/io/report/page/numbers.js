'use strict';
// The data, and its numbers as text. Text reaches the page only through text nodes.

const run = JSON.parse(document.getElementById('data').textContent);

function superscript(whole) {
  return String(whole).replace(/[-\d]/g, (c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c]));
}

function number(value, digits = 3) {
  if (value === null) return 'out of range';
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) {
    return String(Number(value.toPrecision(digits))).replace('-', '−');
  }
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return `${number(Number(mantissa), digits)}×10${superscript(Number(exponent))}`;
}

const pText = (p) => (p < 1e-99 ? '< 10⁻⁹⁹' : number(p, 2));
const pIs = (p) => `p ${p < 1e-99 ? '' : '= '}${pText(p)}`;
const bandName = (band) => (/^[\d.]+:[\d.]+$/.test(band) && !run.curves ? `${band} Hz` : band);
const plural = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;
