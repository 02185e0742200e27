// Keeps the reader's choice of what to fill, and saves it as a label file.
function isOn(repair) {
  return repair.on ?? !repair.leftAlone;
}

function switchRepair(repair) {
  if (!repair.undecodable) {
    repair.on = !isOn(repair);
  }
}

// The audio tracks of one file share a command and a label file.
function tracksOf(file) {
  return data.files.filter(other => other.command === file.command);
}

function showReview(file) {
  const repairs = tracksOf(file).flatMap(track => track.repairs ?? []);
  const off = repairs.filter(repair => !repair.leftAlone && !isOn(repair)).length;
  const on = repairs.filter(repair => repair.leftAlone && isOn(repair)).length;
  const complete = tracksOf(file).every(track => track.complete);
  element("save").disabled = !complete;
  element("choices").textContent = complete
      ? `${count(off, "repair")} switched off and ${count(on, "suspect")} switched on in this file.`
      : "Not all repairs of this file are listed, so edit the labels from gapmend scan --format labels instead.";
  element("apply").hidden = !file.saved;
  element("label-file").textContent = file.labelFile;
  element("command").textContent = file.command;
}

function saveLabels(file) {
  const lines = tracksOf(file).flatMap(track => track.repairs ?? []).filter(isOn).map(repair => repair.line);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(lines, {type: "text/plain"}));
  link.download = file.labelFile;
  link.click();
  file.saved = true;
  showReview(file);
}
