package io.github.gapmend.detect.dropout.run;

/** The mean magnitude of one channel over the last few seconds, in blocks of about 5 ms. */
public final class LevelHistory {
    private static final int CELLS_PER_BLOCK = 5;
    /** Ten seconds: the context before a run, the run, and the wait after it. A power of two. */
    private static final int BLOCKS = 2048;

    private final float[] levels = new float[BLOCKS];
    private final int blockFrames;
    private long blocks;
    private int cells;
    private double sum;

    public LevelHistory(DetectorParameters parameters) {
        blockFrames = CELLS_PER_BLOCK * DipFinder.cellFrames(parameters);
    }

    void add(double cellLevel) {
        sum += cellLevel;
        if (++cells == CELLS_PER_BLOCK) {
            levels[(int) (blocks++ & (BLOCKS - 1))] = (float) (sum / CELLS_PER_BLOCK);
            cells = 0;
            sum = 0;
        }
    }

    public int blockFrames() {
        return blockFrames;
    }

    /** Returns the number of whole blocks so far. */
    public long blocks() {
        return blocks;
    }

    /** Returns the level of a block, or 0 if it is not held. */
    public double level(long block) {
        return block >= Math.max(0, blocks - BLOCKS) && block < blocks ? levels[(int) (block & (BLOCKS - 1))] : 0;
    }
}
