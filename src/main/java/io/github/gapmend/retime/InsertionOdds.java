package io.github.gapmend.retime;

/** Decides whether damage added time or took the place of audio. One fault tends to cause all the damage of a file. */
final class InsertionOdds {

    private static final double LOG_ODDS_PER_EARLIER_CASE = 1.5;
    private static final int MOST_EARLIER_CASES = 2;
    // Only a case beyond doubt says something about the others.
    private static final double PLAIN_LOG_ODDS = 6;

    private final double leastLogOdds;
    private int insertionsOverLosses;

    InsertionOdds(double leastLogOdds) {
        this.leastLogOdds = leastLogOdds;
    }

    /** Takes the log odds that the two sides join, and returns whether to cut out what lies between them. */
    boolean isInsertion(double logOdds) {
        boolean inserted = logOdds + LOG_ODDS_PER_EARLIER_CASE * insertionsOverLosses > leastLogOdds;
        if (Math.abs(logOdds) > PLAIN_LOG_ODDS) {
            int balance = insertionsOverLosses + (logOdds > 0 ? 1 : -1);
            insertionsOverLosses = Math.max(-MOST_EARLIER_CASES, Math.min(MOST_EARLIER_CASES, balance));
        }
        return inserted;
    }
}
