// Lists the files and their repairs and suspects, and shows and plays the chosen one. Data reaches the page only as textContent.
const ROWS_A_PAGE = 18;
const LEAST_WAVE_CONTEXT_SECONDS = 0.01;
const SIDES = ["before", "after"];

const element = id => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const state = {file: null, ordered: [], index: 0, sounds: null, playing: null, audio: null};

// Each run has a line for each block: the repaired audio and, if it differed, the input.
const runs = [...document.querySelectorAll("[data-run]")].map(node => {
  const [place, channel, from, to] = node.dataset.run.split(" ").map(Number);
  return {place, channel, from, to, node};
});

function add(parent, tag, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), {textContent: text}));
}

function count(number, noun) {
  return number.toLocaleString("en") + " " + noun + (number === 1 ? "" : "s");
}

function lengthOf(repair) {
  const seconds = (repair.end - repair.start) / state.file.rateHz;
  return seconds < 1 ? (1000 * seconds).toFixed(seconds < 0.001 ? 2 : 1) + " ms" : seconds.toFixed(2) + " s";
}

function decodeBlock(text) {
  const bytes = new DataView(Uint8Array.from(atob(text), c => c.charCodeAt(0)).buffer);
  const scale = bytes.getFloat32(0, true) / 32767;
  return Float32Array.from({length: data.blockSamples}, (_, i) => scale * bytes.getInt16(4 + 2 * i, true));
}

function soundOf(file, repair, side) {
  const first = Math.floor(repair.from / file.step);
  const end = Math.ceil(repair.to / file.step);
  const firstBlock = Math.floor(first / data.blockSamples);
  const endBlock = Math.ceil(end / data.blockSamples);
  const samples = new Float32Array((endBlock - firstBlock) * data.blockSamples);
  for (const run of runs) {
    if (run.place === file.place && run.channel === repair.channel && run.from < endBlock && run.to > firstBlock) {
      const lines = run.node.textContent.split("\n");
      for (let block = Math.max(run.from, firstBlock); block < Math.min(run.to, endBlock); block++) {
        const [after, before = after] = lines[block - run.from].split(" ");
        samples.set(decodeBlock(side === "after" ? after : before), (block - firstBlock) * data.blockSamples);
      }
    }
  }
  const offset = firstBlock * data.blockSamples;
  const rateHz = file.rateHz / file.step;
  const sound = {samples: samples.subarray(first - offset, end - offset), rateHz, startSeconds: first / rateHz};
  return side === "after" ? withoutCuts(sound, file, repair) : sound;
}

// The page counts frames of the input, so the stored output has silence where time was cut out.
function withoutCuts(sound, file, shown) {
  let {samples, startSeconds} = sound;
  const index = frame => Math.max(0, Math.round(frame / file.step - sound.startSeconds * sound.rateHz));
  for (const cut of file.repairs.filter(r => r.method === "cut" && r.end > shown.from && r.start < shown.to).reverse()) {
    const kept = samples.filter((_, i) => i < index(cut.start) || i >= index(cut.end));
    startSeconds += cut.start < shown.start ? (samples.length - kept.length) / sound.rateHz : 0;
    samples = kept;
  }
  return {...sound, samples, startSeconds};
}

function stop() {
  state.playing?.stop();
  state.playing = null;
  SIDES.forEach(side => element("play-" + side).setAttribute("aria-pressed", false));
}

function play(side) {
  stop();
  if (!state.sounds) {
    return;
  }
  const {samples, rateHz} = state.sounds[side];
  state.audio ??= new AudioContext();
  // Browsers promise buffers only from 8 kHz up. The fades keep the ends of the clip from clicking like a gap.
  const bufferHz = Math.max(8000, rateHz);
  const buffer = state.audio.createBuffer(1, samples.length, bufferHz);
  const fade = i => Math.min(1, Math.min(i, samples.length - 1 - i) / (0.01 * rateHz));
  buffer.copyToChannel(samples.map((sample, i) => fade(i) * Math.max(-1, Math.min(1, sample))), 0);
  const source = new AudioBufferSourceNode(state.audio, {buffer, playbackRate: rateHz / bufferHz});
  source.connect(state.audio.destination);
  source.onended = () => state.playing === source && stop();
  source.start();
  state.playing = source;
  element("play-" + side).setAttribute("aria-pressed", true);
}

function showRows() {
  const first = state.index - state.index % ROWS_A_PAGE;
  const page = state.ordered.slice(first, first + ROWS_A_PAGE);
  element("rows").replaceChildren();
  page.forEach((repair, i) => {
    const row = add(element("rows"), "tr");
    const box = Object.assign(add(add(row, "td"), "input"), {type: "checkbox", checked: isOn(repair)});
    box.setAttribute("aria-label", "Repair at " + clock(repair.start / state.file.rateHz));
    box.disabled = Boolean(repair.undecodable);
    box.onclick = event => {
      event.stopPropagation();
      switchRepair(repair);
      choose(first + i);
      element("rows").querySelectorAll("input")[i].focus();
    };
    row.classList.toggle("off", !isOn(repair));
    const channels = repair.channels.replace(/ ?channels? ?/, "");
    [clock(repair.start / state.file.rateHz), lengthOf(repair), channels, repair.evidence, repair.method || "suspect"]
        .forEach(text => add(row, "td", text));
    row.setAttribute("aria-current", first + i === state.index);
    row.onclick = () => choose(first + i);
  });
  element("range").textContent = `${first + 1}–${first + page.length} of ${state.ordered.length}`;
  element("earlier").disabled = first === 0;
  element("later").disabled = first + page.length === state.ordered.length;
  element("previous").disabled = state.index === 0;
  element("next").disabled = state.index === state.ordered.length - 1;
}

function draw() {
  const {file, sounds} = state;
  const repair = state.ordered[state.index];
  drawTimeline(element("timeline"), file, repair);
  if (!sounds) {
    return;
  }
  const gap = {from: repair.start / file.rateHz, to: repair.end / file.rateHz};
  const context = Math.max(LEAST_WAVE_CONTEXT_SECONDS, gap.to - gap.from);
  const view = {
    from: Math.max(repair.from / file.rateHz, gap.from - context),
    to: Math.min(repair.to / file.rateHz, gap.to + context),
  };
  // Both sides share the scale of the repaired audio, since the damage may be of any size.
  const wavePeak = peakOf(samplesBetween(sounds.after, view.from, view.to));
  for (const side of repair.leftAlone ? ["before"] : SIDES) {
    const marked = side === "after" && repair.method === "cut" ? {from: gap.from, to: gap.from} : gap;
    drawWave(element("wave-" + side), sounds[side], view, marked, wavePeak);
    drawSpectrum(element("spectrum-" + side), sounds[side], marked, peakOf(sounds.after.samples));
  }
}

function outcomeOf(repair) {
  const outcome = repair.leftAlone ? "left alone" : repair.method === "cut" ? "cut out" : "filled by " + repair.method;
  return isOn(repair) === !repair.leftAlone ? outcome : `${outcome}, now switched ${isOn(repair) ? "on" : "off"}`;
}

function explanationOf(repair) {
  if (repair.undecodable) {
    return "This audio is missing from the file or could not be decoded, so it is always filled.";
  }
  return repair.leftAlone ? "Left alone: " + repair.leftAlone : repair.label && "Label: " + repair.label;
}

function choose(index) {
  stop();
  const file = state.file;
  state.index = Math.max(0, Math.min(state.ordered.length - 1, index));
  const repair = state.ordered[state.index];
  const hasAudio = repair.to > repair.from;
  state.sounds = hasAudio ? {before: soundOf(file, repair, "before"), after: soundOf(file, repair, "after")} : null;
  element("title").textContent =
      `${lengthOf(repair)} at ${clock(repair.start / file.rateHz)} in ${repair.channels}, ${outcomeOf(repair)}`;
  element("label").textContent = explanationOf(repair);
  element("after").hidden = Boolean(repair.leftAlone);
  element("shown").textContent = hasAudio
      ? `Channel ${repair.channel + 1} at ${Math.round(file.rateHz / file.step)} Hz.`
          + (repair.to < repair.end ? " Only the start of this gap is shown." : "")
      : "The page has no room for the audio of this repair.";
  element("pictures").hidden = !hasAudio;
  showRows();
  showReview(file);
  draw();
}

function order() {
  const orders = {
    time: () => 0,
    length: (a, b) => (b.end - b.start) - (a.end - a.start),
    suspects: (a, b) => !a.leftAlone - !b.leftAlone,
  };
  state.ordered = [...state.file.repairs].sort(orders[element("order").value]);
  choose(0);
}

function chooseFile(file) {
  state.file?.button.setAttribute("aria-pressed", false);
  file.button.setAttribute("aria-pressed", true);
  state.file = file;
  element("recording").hidden = false;
  order();
}

function chooseNearest(event) {
  const frame = state.file.frames * event.offsetX / event.target.clientWidth;
  const distance = repair => Math.max(repair.start - frame, frame - repair.end, 0);
  choose(state.ordered.reduce((best, repair, i) => distance(repair) < distance(state.ordered[best]) ? i : best, 0));
}

function showFiles() {
  for (const file of data.files) {
    file.button = add(element("files"), "button");
    add(file.button, "span", file.name);
    add(file.button, "span", (file.failed ? "failed: " : "") + file.outcome).classList.toggle("failed", file.failed);
    file.button.disabled = !file.repairs;
    file.button.onclick = () => chooseFile(file);
  }
  const rows = data.files.flatMap(file => file.repairs ?? []);
  const suspects = rows.filter(row => row.leftAlone).length;
  const failures = data.files.filter(file => file.failed).length;
  element("summary").textContent = count(rows.length - suspects, "repair")
      + (suspects ? " and " + count(suspects, "suspect") : "")
      + ` in ${count(new Set(data.files.map(file => file.command ?? file)).size, "file")}.`
      + (failures ? ` ${count(failures, "file")} failed.` : "")
      + (data.files.every(file => file.complete) ? "" : " There were more repairs than a page can list; gapmend scan lists them all.")
      + (data.unlistedSuspects ? ` gapmend scan --suspects lists ${count(data.unlistedSuspects, "more suspect")}.` : "")
      + (data.stride > 1 ? ` To keep the page small, only the longest and one in ${data.stride} of the rest have audio.` : "");
}

const actions = {
  "previous": () => choose(state.index - 1),
  "next": () => choose(state.index + 1),
  "earlier": () => choose(state.index - ROWS_A_PAGE),
  "later": () => choose(state.index + ROWS_A_PAGE),
  "play-before": () => play("before"),
  "play-after": () => play("after"),
  "save": () => saveLabels(state.file),
};
const keys = {
  ArrowLeft: actions["previous"],
  ArrowRight: actions["next"],
  b: actions["play-before"],
  a: actions["play-after"],
  s: () => {
    switchRepair(state.ordered[state.index]);
    choose(state.index);
  },
};

showFiles();
const firstRepaired = data.files.find(file => file.repairs?.some(isOn)) ?? data.files.find(file => file.repairs);
if (firstRepaired) {
  Object.entries(actions).forEach(([id, action]) => element(id).onclick = action);
  element("order").onchange = order;
  element("timeline").onclick = chooseNearest;
  window.onresize = draw;
  matchMedia("(prefers-color-scheme: dark)").onchange = draw;
  document.onkeydown = event => {
    const action = keys[event.key] ?? keys[event.key.toLowerCase()];
    if (action && !event.altKey && !event.ctrlKey && !event.metaKey && event.target !== element("order")) {
      action();
    }
  };
  chooseFile(firstRepaired);
}
