package io.github.gapmend.detect.invalid;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;

/** Finds NaN, infinity, and brief spikes far over full scale in float audio. Only a spike needs look-ahead. */
public final class InvalidFloatDetector implements DamageDetector {
    private static final long NONE = Long.MAX_VALUE;
    /** Float audio may be louder than full scale, but does not leap 40 dB over all that came before and fall back. */
    private static final double SPIKE_RATIO = 100;
    /** A spike is over within this time; a sound that stays loud for longer is just not normalised. */
    private static final double LONGEST_SPIKE_SECONDS = 0.002;

    private final Findings findings;
    private final int longestSpikeFrames;
    private final Channel[] channels;
    private long takenFrames;

    /** The loudest accepted sample of a channel, and the spike that is in doubt. */
    private static final class Channel {
        double peak = 1;
        double previous;
        long spikeStart = NONE;
        long spikeEnd;
        double spikePeak;
    }

    public InvalidFloatDetector(SampleFormat format, Findings findings) {
        this.findings = findings;
        longestSpikeFrames = (int) Math.max(2, LONGEST_SPIKE_SECONDS * format.rateHz());
        channels = new Channel[format.channels()];
        for (int i = 0; i < channels.length; i++) {
            channels[i] = new Channel();
        }
    }

    @Override
    public void accept(double[][] block, int frames) {
        for (int index = 0; index < channels.length && frames > 0; index++) {
            Channel channel = channels[index];
            double[] x = block[index];
            for (int i = 0; i < frames; i++) {
                if (!(Math.abs(x[i]) <= channel.peak) || channel.spikeStart != NONE) {
                    examine(index, takenFrames + i, Math.abs(x[i]), i == 0 ? channel.previous : x[i - 1]);
                }
            }
            channel.previous = x[frames - 1];
        }
        takenFrames += frames;
    }

    private void examine(int index, long frame, double magnitude, double previous) {
        Channel channel = channels[index];
        if (!(magnitude < SampleFormat.LARGEST_SAMPLE)) {
            Evidence evidence = Double.isFinite(magnitude) ? Evidence.OUT_OF_RANGE : Evidence.NOT_FINITE;
            findings.damage(new Gap(frame, frame + 1, Channels.of(index)), evidence);
        } else if (channel.spikeStart == NONE) {
            // Out of digital silence, any level may be the first of audio that is not normalised.
            if (magnitude > SPIKE_RATIO * channel.peak && previous != 0) {
                channel.spikeStart = frame;
                channel.spikeEnd = frame + 1;
                channel.spikePeak = magnitude;
            } else {
                channel.peak = magnitude;
            }
        } else if (magnitude > 2 * channel.peak) {
            channel.spikeEnd = frame + 1;
            channel.spikePeak = Math.max(channel.spikePeak, magnitude);
            if (frame - channel.spikeStart >= longestSpikeFrames) {
                acceptSpike(channel);
            }
        } else if (frame - channel.spikeEnd >= longestSpikeFrames) {
            reportSpike(index);
        }
    }

    private static void acceptSpike(Channel channel) {
        channel.peak = channel.spikePeak;
        channel.spikeStart = NONE;
    }

    private void reportSpike(int index) {
        Channel channel = channels[index];
        findings.damage(new Gap(channel.spikeStart, channel.spikeEnd, Channels.of(index)), Evidence.OUT_OF_RANGE);
        channel.spikeStart = NONE;
    }

    @Override
    public long settledFrame() {
        long frame = takenFrames;
        for (Channel channel : channels) {
            frame = Math.min(frame, channel.spikeStart);
        }
        return frame;
    }

    @Override
    public long suspectFrame() {
        return settledFrame();
    }

    /** A spike that is not yet seen to be over is left alone. */
    @Override
    public void decideBefore(long frame) {
        for (int index = 0; index < channels.length; index++) {
            Channel channel = channels[index];
            if (channel.spikeStart < frame && takenFrames - channel.spikeEnd > channel.spikeEnd - channel.spikeStart) {
                reportSpike(index);
            } else if (channel.spikeStart < frame) {
                acceptSpike(channel);
            }
        }
    }

    @Override
    public void finish() {
        decideBefore(takenFrames);
    }
}
