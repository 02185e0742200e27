#!/usr/bin/env python3
"""Draws long-gaps.png. Run it from the project's root after building the jar; it needs numpy and matplotlib.

An argument replaces the command, `java -jar target/gapmend.jar`.
"""
import shlex
import subprocess
import sys
import tempfile
import wave
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image

RATE_HZ = 44100
GAP_SECONDS = 0.9, 1.3
METHODS = "maher", "lagrange", "sinusoidal"


def breathy_note():
    """Ten harmonics of 330 Hz with a 6 Hz vibrato of 3%, over noise that falls with frequency."""
    seconds = np.arange(int(2.2 * RATE_HZ)) / RATE_HZ
    phase = 2 * np.pi * np.cumsum(330 * (1 + 0.03 * np.sin(2 * np.pi * 6 * seconds))) / RATE_HZ
    breath = np.convolve(np.random.default_rng(1).normal(0, 40, len(seconds)), 0.9 ** np.arange(64), "same")
    return breath + sum(6000 / k * np.sin(k * (phase + k)) for k in range(1, 11))


def repaired(samples, method, command):
    with tempfile.TemporaryDirectory() as folder:
        damaged, out = Path(folder, "note.wav"), Path(folder, "out")
        cut = samples.copy()
        cut[slice(*(round(edge * RATE_HZ) for edge in GAP_SECONDS))] = 0
        with wave.open(str(damaged), "wb") as file:
            file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
            file.writeframes(cut.astype("<i2").tobytes())
        damaged.with_suffix(".gaps.txt").write_text("%f\t%f\tgap\n" % GAP_SECONDS)
        out.mkdir()
        subprocess.run([*command, "repair", "--no-detect", "--method", method, "--out-dir", out, damaged], check=True)
        with wave.open(str(out / damaged.name)) as file:
            return np.frombuffer(file.readframes(file.getnframes()), "<i2").astype(float)


def main():
    command = shlex.split(sys.argv[1] if len(sys.argv) > 1 else "java -jar target/gapmend.jar")
    note = breathy_note()
    panels = {"original": note} | {method: repaired(note, method, command) for method in METHODS}
    figure, axes = plt.subplots(1, len(panels), figsize=(9, 2.7), sharey=True, layout="constrained")
    for axis, (title, samples) in zip(axes, panels.items()):
        axis.specgram(samples, 1024, RATE_HZ, noverlap=896, pad_to=4096, vmin=-12, vmax=55, cmap="gray_r")
        axis.set(title=title, xlim=(0.65, 1.55), ylim=(0, 4500), xticks=GAP_SECONDS, xlabel="seconds")
    axes[0].set_ylabel("Hz")
    picture = Path(__file__).with_suffix(".png")
    figure.savefig(picture, dpi=90)
    Image.open(picture).convert("RGB").quantize(16).save(picture, optimize=True)


main()
