package org.trasse.model.orders;

/**
 * How steady the orders of a rolling horizon were. Late changes are counted only if there was no news of works, or of a train that the order names.
 *
 * @param orders how many different orders were listed
 * @param changedLate those that were withdrawn or changed shortly before their deadline
 * @param addedLate those that were first listed shortly before it
 */
public record OrderCounts(int orders, int changedLate, int addedLate) {
    /** A change counts as late within this time before the deadline. */
    public static final int LATE_S = 300;
}
