package org.trasse.model.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Differences {@code second departure - first departure} at which two profiles conflict, both ends inclusive.
 *
 * <p>In a <em>headway</em> interval neither flag is set. In a <em>halting</em> interval the wait after the first
 * profile raises the upper end if {@code firstHeld}, and the wait after the second lowers the lower end if
 * {@code secondHeld}.
 *
 * @param lowerBlock the block that sets the lower end
 * @param upperBlock the block that sets the upper end
 */
public record ConflictInterval(
        int lower, int upper, boolean firstHeld, boolean secondHeld, int lowerBlock, int upperBlock) {
    private static final Comparator<ConflictInterval> BY_LOWER_END = Comparator.comparingInt(ConflictInterval::lower);

    public boolean halting() {
        return firstHeld || secondHeld;
    }

    public boolean contains(int difference, int firstWait, int secondWait) {
        return difference >= lower - (secondHeld ? secondWait : 0) && difference <= upper + (firstHeld ? firstWait : 0);
    }

    /** The same conflict with the two profiles exchanged. */
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    public ConflictInterval mirrored() {
        return new ConflictInterval(-upper, -lower, secondHeld, firstHeld, upperBlock, lowerBlock);
    }

    /** The conflict of two uses of one block. */
    public static ConflictInterval of(BlockUse first, BlockUse second) {
        int lower = first.from() - second.to() + 1;
        int upper = first.to() - second.from() - 1;
        return new ConflictInterval(lower, upper, first.held(), second.held(), first.block(), first.block());
    }

    /** All intervals of two profiles. Together they hold exactly the differences at which occupations overlap. */
    public static List<ConflictInterval> between(Profile first, Profile second) {
        List<ConflictInterval> perBlock = new ArrayList<>();
        for (BlockUse a : first.uses()) {
            for (BlockUse b : second.uses()) {
                if (a.block() == b.block()) {
                    perBlock.add(of(a, b));
                }
            }
        }
        return union(perBlock);
    }

    /** Joins the conflicts on single blocks, which it sorts: the headway intervals, then the halting ones. */
    public static List<ConflictInterval> union(List<ConflictInterval> perBlock) {
        perBlock.sort(BY_LOWER_END);
        List<ConflictInterval> joined = new ArrayList<>(2);
        join(perBlock, false, false, joined);
        join(perBlock, true, false, joined);
        join(perBlock, false, true, joined);
        join(perBlock, true, true, joined);
        return joined;
    }

    private static void join(List<ConflictInterval> sorted, boolean first, boolean second, List<ConflictInterval> out) {
        int begin = out.size();
        for (ConflictInterval next : sorted) {
            if ((first || second) && (next.firstHeld != first || next.secondHeld != second)) {
                continue;
            }
            int last = out.size() - 1;
            if (last < begin || next.lower > out.get(last).upper + 1) {
                out.add(new ConflictInterval(next.lower, next.upper, first, second, next.lowerBlock, next.upperBlock));
            } else if (next.upper > out.get(last).upper) {
                ConflictInterval open = out.get(last);
                out.set(
                        last,
                        new ConflictInterval(open.lower, next.upper, first, second, open.lowerBlock, next.upperBlock));
            }
        }
    }
}
