// Draws the timeline, waveforms and spectrograms. A sound is {samples, rateHz, startSeconds}.
"use strict";

const AXIS_PIXELS = 18;
const SPECTRUM_RANGE_DB = 90;
const SPECTRUM_WINDOW_SECONDS = 0.02;
const SPECTRUM_COLOURS = [[6, 6, 24], [60, 24, 110], [170, 50, 110], [245, 130, 60], [255, 245, 190]];

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue("--" + name);
}

function clock(seconds, places = 3) {
  const rounded = Number(seconds.toFixed(places));
  return Math.floor(rounded / 60) + ":" + (rounded % 60).toFixed(places).padStart(places ? places + 3 : 2, "0");
}

/** Clears a canvas, and returns its pen with the size of the plot above the time axis. */
function begin(canvas, fromSeconds, toSeconds) {
  const width = canvas.clientWidth;
  const height = canvas.clientHeight - AXIS_PIXELS;
  canvas.width = width * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  const x = seconds => width * (seconds - fromSeconds) / (toSeconds - fromSeconds);

  const steps = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600];
  const leastStep = 80 * (toSeconds - fromSeconds) / width;
  const step = steps.find(candidate => candidate >= leastStep) ?? 3600 * Math.ceil(leastStep / 3600);
  pen.fillStyle = colour("faint");
  for (let tick = Math.ceil(fromSeconds / step); tick * step < toSeconds; tick++) {
    const text = clock(tick * step, Math.max(0, Math.ceil(-Math.log10(step))));
    const at = x(tick * step);
    pen.fillRect(at, height, 1, 5);
    if (at + 3 + pen.measureText(text).width <= width) {
      pen.fillText(text, at + 3, height + 13);
    }
  }
  return {pen, width, height, x};
}

/** A gap is as tall as the logarithm of its length, from 0.1 ms to 1 s. */
function drawTimeline(canvas, file, chosen) {
  const {pen, width, height, x} = begin(canvas, 0, file.frames / file.rateHz);
  const mark = (repair, leastWidth) => {
    const seconds = (repair.end - repair.start) / file.rateHz;
    const tall = height * Math.min(1, Math.max(0.1, 1 + Math.log10(seconds) / 4));
    const left = Math.min(x(repair.start / file.rateHz), width - leastWidth);
    pen.fillRect(left, height - tall, Math.max(leastWidth, x(seconds)), tall);
  };
  pen.fillRect(0, height, width, 1);
  pen.fillStyle = colour("faint");
  file.repairs.filter(repair => !isOn(repair)).forEach(repair => mark(repair, 1.5));
  pen.fillStyle = colour("gap");
  file.repairs.filter(isOn).forEach(repair => mark(repair, 1.5));
  pen.fillStyle = colour("wave");
  mark(chosen, 3);
  pen.fillRect(Math.min(x(chosen.start / file.rateHz), width - 3) + 1, 0, 1, height);
}

function samplesBetween(sound, fromSeconds, toSeconds) {
  const index = seconds => Math.max(0, Math.round((seconds - sound.startSeconds) * sound.rateHz));
  return sound.samples.subarray(index(fromSeconds), index(toSeconds));
}

function peakOf(samples) {
  return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 1e-9);
}

function drawWave(canvas, sound, view, gap, peak) {
  const {pen, width, height, x} = begin(canvas, view.from, view.to);
  pen.fillStyle = colour("gap");
  pen.globalAlpha = 0.15;
  pen.fillRect(x(gap.from), 0, Math.max(1, x(gap.to) - x(gap.from)), height);
  pen.globalAlpha = 1;
  pen.strokeStyle = colour("wave");
  pen.lineJoin = "round";
  const y = sample => height / 2 * (1 - 0.95 * Math.max(-1, Math.min(1, sample / peak)));
  const samples = samplesBetween(sound, view.from, view.to);
  const perColumn = Math.ceil(samples.length / width / 2);
  pen.beginPath();
  for (let i = 0; i < samples.length; i += perColumn) {
    const column = samples.subarray(i, i + perColumn);
    pen.lineTo(width * i / samples.length, y(Math.min(...column)));
    pen.lineTo(width * i / samples.length, y(Math.max(...column)));
  }
  pen.stroke();
}

/** An in-place radix-2 Fourier transform, by decimation in frequency. Bin k ends up at the bit-reverse of k. */
function transform(re, im) {
  for (let half = re.length / 2; half >= 1; half /= 2) {
    for (let k = 0; k < half; k++) {
      const cos = Math.cos(Math.PI * k / half);
      const sin = -Math.sin(Math.PI * k / half);
      for (let a = k, b = k + half; a < re.length; a += 2 * half, b += 2 * half) {
        const dRe = re[a] - re[b];
        const dIm = im[a] - im[b];
        re[a] += re[b];
        im[a] += im[b];
        re[b] = dRe * cos - dIm * sin;
        im[b] = dRe * sin + dIm * cos;
      }
    }
  }
}

/** Returns each column's levels in dB below a sine at the peak, from 0 Hz up. */
function spectra(sound, columns, peak) {
  const bits = Math.max(4, Math.round(Math.log2(SPECTRUM_WINDOW_SECONDS * sound.rateHz)));
  const size = 1 << bits;
  const hann = Float64Array.from({length: size}, (_, i) => Math.sin(Math.PI * i / size) ** 2);
  const places = Array.from({length: size / 2}, (_, bin) =>
      parseInt([...bin.toString(2).padStart(bits, "0")].reverse().join(""), 2));
  return Array.from({length: columns}, (_, column) => {
    // A window that hung over the end of the clip would draw a click that is not there.
    const centred = Math.round((column + 0.5) * sound.samples.length / columns) - size / 2;
    const first = Math.max(0, Math.min(centred, sound.samples.length - size));
    const re = hann.map((weight, i) => weight * (sound.samples[first + i] ?? 0));
    const im = new Float64Array(size);
    transform(re, im);
    return places.map(at => 10 * Math.log10((re[at] ** 2 + im[at] ** 2) / (peak * size / 4) ** 2));
  });
}

function shade(levelDb) {
  const position = Math.min(0.999, Math.max(0, 1 + levelDb / SPECTRUM_RANGE_DB)) * (SPECTRUM_COLOURS.length - 1);
  const below = SPECTRUM_COLOURS[Math.floor(position)];
  const above = SPECTRUM_COLOURS[Math.floor(position) + 1];
  return [...below.map((value, i) => value + (above[i] - value) * (position % 1)), 255];
}

/** Height goes with the square root of frequency, which gives the low partials room. */
function drawSpectrum(canvas, sound, gap, peak) {
  const endSeconds = sound.startSeconds + sound.samples.length / sound.rateHz;
  const {pen, width, height, x} = begin(canvas, sound.startSeconds, endSeconds);
  const image = new ImageData(Math.min(width, 400), height);
  spectra(sound, image.width, peak).forEach((levels, column) => {
    const bin = row => Math.floor(levels.length * (row / height) ** 2);
    for (let row = 0; row < height; row++) {
      const levelDb = Math.max(...levels.slice(bin(row), Math.max(bin(row) + 1, bin(row + 1))));
      image.data.set(shade(levelDb), 4 * ((height - 1 - row) * image.width + column));
    }
  });
  const plot = Object.assign(document.createElement("canvas"), {width: image.width, height});
  plot.getContext("2d").putImageData(image, 0, 0);
  pen.drawImage(plot, 0, 0, width, height);

  pen.fillStyle = "white";
  pen.fillRect(x(gap.from), 0, Math.max(2, x(gap.to) - x(gap.from)), 4);
  pen.shadowColor = "black";
  pen.shadowBlur = 3;
  for (const hertz of [250, 1000, 3000, 7000, 15000].filter(tick => tick < 0.45 * sound.rateHz)) {
    const y = height * (1 - Math.sqrt(2 * hertz / sound.rateHz));
    pen.fillText("– " + (hertz < 1000 ? hertz + " Hz" : hertz / 1000 + " kHz"), 0, y + 4);
  }
}
