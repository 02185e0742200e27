package io.github.gapmend.detect.block;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.discontinuity.Cut;
import io.github.gapmend.detect.discontinuity.Discontinuity;
import io.github.gapmend.detect.discontinuity.DiscontinuityDetector;
import io.github.gapmend.detect.discontinuity.DiscontinuityFinder;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.discontinuity.LocalModel;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayDeque;
import java.util.Deque;

/** Finds stale buffers, which are exact copies of recent audio, and blocks from elsewhere, which lie between two cuts. */
public final class BlockDetector extends DiscontinuityDetector {
    // Each is the sum of a cut's two measures. One plain cut makes a weaker second one believable.
    private static final double LEAST_WEAKER_CUT_DB = 16;
    private static final double LEAST_BOTH_CUTS_DB = 56;
    // The sound around the block must be surprised by it: the inside of a short note is surprised by its surroundings
    // too.
    private static final double LEAST_OUTER_DB = 4;
    private static final double LEAST_JUMP_DB = 5;
    private static final double LEAST_RECENT_DB = -12;
    private static final double MOST_LEVEL_CHANGE_DB = 16;
    // A flat or nearly silent block is a dropout or a rest.
    private static final double LEAST_LEVEL_DB = -35;
    private static final double MOST_FLAT_SHARE = 0.6;

    private final Findings findings;
    private final CopyFinder copies;
    private final Deque<Gap> staleBuffers = new ArrayDeque<>();

    public BlockDetector(SampleFormat format, DiscontinuityFinder finder, Findings findings) {
        super(finder);
        this.findings = findings;
        copies = new CopyFinder(format, this::reportStale);
    }

    private void reportStale(Copy copy) {
        Gap gap = new Gap(copy.startFrame(), copy.endFrame(), Channels.ALL);
        findings.damage(gap, Evidence.STALE_BUFFER);
        staleBuffers.add(gap);
    }

    @Override
    public void accept(double[][] block, int frames) {
        copies.accept(block, frames);
        super.accept(block, frames);
        while (!staleBuffers.isEmpty() && staleBuffers.element().endFrame() + LocalModel.ORDER < super.settledFrame()) {
            staleBuffers.remove();
        }
    }

    @Override
    public long settledFrame() {
        return Math.min(super.settledFrame(), copies.settledFrame());
    }

    @Override
    public void decideBefore(long frame) {
        copies.decideBefore(frame);
        super.decideBefore(frame);
    }

    @Override
    protected int explain(Discontinuity found) {
        Excerpt audio = found.audio();
        long frame = audio.firstFrame() + found.at();
        for (Gap stale : staleBuffers) {
            if (frame >= stale.startFrame() && frame < stale.endFrame() + LocalModel.ORDER) {
                return Math.max(found.at() + 1, (int) (stale.endFrame() - audio.firstFrame()));
            }
        }
        if (found.overLastDb() < LEAST_JUMP_DB + found.marginDb()
                || found.overRecentDb() < LEAST_RECENT_DB + found.marginDb()) {
            return UNEXPLAINED;
        }
        ForeignBlock block = ForeignBlock.fit(found).orElse(null);
        if (block == null || !isDamage(found, block)) {
            return UNEXPLAINED;
        }
        findings.damage(audio.gap(found.at(), block.end(), block.channels()), Evidence.WRONG_BLOCK);
        return block.end();
    }

    private static boolean isDamage(Discontinuity found, ForeignBlock block) {
        Cut entry = block.entry();
        Cut exit = block.exit();
        Excerpt audio = found.audio();
        int quarter = (block.end() - found.at()) / 4;
        double middlePower = audio.power(found.at() + quarter, block.end() - quarter);
        return !block.channels().isEmpty()
                && found.exceeds(Math.min(entry.sumDb(), exit.sumDb()) / 2, LEAST_WEAKER_CUT_DB / 2)
                && found.exceeds((entry.sumDb() + exit.sumDb()) / 4, LEAST_BOTH_CUTS_DB / 4)
                && Math.min(entry.forwardDb(), exit.backwardDb()) > LEAST_OUTER_DB
                && Math.abs(found.levelChangeDb(block.end())) < MOST_LEVEL_CHANGE_DB
                && audio.flatShare(found.at(), block.end()) < MOST_FLAT_SHARE
                && Excerpt.decibels(middlePower / audio.power(found.sideStart(), found.at())) > LEAST_LEVEL_DB;
    }
}
