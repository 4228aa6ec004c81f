package org.trasse.optimizer.internal.search;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.precedence.Resequencing;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Lazy;

/**
 * Shares the threads' time among the tree search, annealing and the second bound. The last two earn time as the search goes
 * on, and make steps when a thread is idle or when the tree search gives them a turn. Thread-safe.
 */
final class TimeShares {
    /** The tree search keeps at least this share, and the smaller one once the second bound is ahead of it. */
    private static final double TREE_SHARE = 0.15;

    private static final double TREE_SHARE_BEHIND = 0.05;

    /** Annealing's share is so many times the gap. It grows from nothing to that between the two times. */
    private static final double SHARE_PER_GAP = 4;

    private static final double SHARING_FROM_S = 3;
    private static final double SHARING_FULLY_S = 10;

    /**
     * Where the precedence model is exact, resequencing gets these shares of annealing's time. It soon leads a plan to a local
     * optimum, so it mostly waits for this share of the time limit, while annealing looks for a good place to start from.
     */
    static final double RESEQUENCING_FROM = 0.65;

    private static final double EARLY_RESEQUENCING_SHARE = 0.08;
    private static final double LATE_RESEQUENCING_SHARE = 0.85;

    /** Annealing's share shrinks to this part of itself while it has not improved the plan in the latter half of the time. */
    private static final double FRUITLESS = 0.3;

    /** With a share below this, annealing and the second bound could not keep one of two threads busy. */
    private static final double LITTLE = 0.35;

    /** A gap that is so wide after this time means that trains queue. Annealing then gets its full share at once. */
    private static final double QUEUES_GAP = 0.4;

    private static final double QUEUES_FROM_S = 1;

    private final Incumbent incumbent;
    private final Deadline deadline;
    private final SimulatedAnnealing annealing;
    private final Proposals proposals;
    private final SecondBound secondBound;
    private final Account annealingTime = new Account();
    private final Account secondBoundTime = new Account();
    private final Account resequencingTime = new Account();
    private final Lazy<Resequencing> resequencing;
    private double settledAtS;
    private volatile boolean othersNeedLittle;

    private static final class Account {
        private final AtomicLong spentNanos = new AtomicLong();
        private volatile double earnedS;

        double spentS() {
            return (double) spentNanos.get() / 1e9;
        }

        boolean isOwed() {
            return spentS() < earnedS;
        }

        /** Neither a debt nor a credit counts for more than a few seconds. */
        void earn(double seconds) {
            earnedS = Math.min(spentS() + 3, Math.max(spentS() - 1, earnedS + seconds));
        }

        boolean spendOn(BooleanSupplier step) {
            long begun = System.nanoTime();
            boolean worked = step.getAsBoolean();
            spentNanos.addAndGet(System.nanoTime() - begun);
            return worked;
        }
    }

    TimeShares(SearchContext context, SimulatedAnnealing annealing, Proposals proposals, SecondBound secondBound) {
        incumbent = context.incumbent();
        deadline = context.deadline();
        this.annealing = annealing;
        this.proposals = proposals;
        this.secondBound = secondBound;
        resequencing = new Lazy<>(() -> new Resequencing(context.instance(), context.ticks(), incumbent.paths()));
    }

    /** A step for a thread that has nothing else to do. Returns whether the search goes on. */
    boolean idleStep() {
        settle();
        if (!secondBoundStep()) {
            planningStep();
        }
        return !deadline.passed();
    }

    /** Whether the threads that no other group needs should work on the largest tree. Otherwise they are idle. */
    boolean treeGetsSpareThreads() {
        return othersNeedLittle || incumbent.isBoundConverging();
    }

    void annealingStep() {
        annealingTime.spendOn(() -> proposals.tryNext() || annealing.steps(1));
    }

    /**
     * Makes steps until the others have had the time that they are owed.
     *
     * @param urgent whether annealing must wait, because the tree search is about to raise the bound
     */
    void giveTurn(boolean urgent) {
        while (!incumbent.settings().isReproducible() && !deadline.passed()) {
            settle();
            if (annealingTime.isOwed() && (!urgent || secondBound.isAhead())) {
                planningStep();
            } else if (!secondBoundStep()) {
                return;
            }
        }
    }

    private void planningStep() {
        if (resequencingTime.isOwed()) {
            annealingTime.spendOn(() -> resequencingTime.spendOn(this::resequence));
        } else {
            annealingStep();
        }
    }

    private boolean resequence() {
        List<TrainPath> plan = incumbent.paths();
        List<TrainPath> found = resequencing.get().step(plan, deadline);
        if (!found.isEmpty()) {
            proposals.tryOut(found, plan);
        }
        return true;
    }

    private boolean secondBoundStep() {
        return secondBoundTime.isOwed() && secondBoundTime.spendOn(secondBound::step);
    }

    private synchronized void settle() {
        double now = deadline.elapsedS();
        double passedS = incumbent.settings().threads() * (now - settledAtS);
        settledAtS = now;
        double secondBoundShare =
                incumbent.settings().isReproducible() ? 0 : secondBound.share(secondBoundTime.spentS());
        secondBoundTime.earn(secondBoundShare * passedS);
        double left = 1 - secondBoundShare - (secondBound.isAhead() ? TREE_SHARE_BEHIND : TREE_SHARE);
        double share = Math.min(left, annealingShare(now));
        annealingTime.earn(share * passedS);
        if (secondBound.isExact() && !incumbent.settings().isReproducible() && now >= SHARING_FROM_S) {
            boolean ending = now >= RESEQUENCING_FROM * incumbent.settings().timeLimitS();
            resequencingTime.earn((ending ? LATE_RESEQUENCING_SHARE : EARLY_RESEQUENCING_SHARE) * share * passedS);
        }
        annealing.focusOnAll(share > left / 2);
        othersNeedLittle = now >= SHARING_FROM_S && share + secondBoundShare < LITTLE;
    }

    /** Annealing earns no time while the groups' bound converges, since the tree search then finds the better plans. */
    private double annealingShare(double elapsedS) {
        if (secondBound.isAhead()) {
            return 1;
        }
        if (elapsedS >= QUEUES_FROM_S && incumbent.gap() > QUEUES_GAP && !incumbent.isBoundConverging()) {
            return 1;
        }
        double grown = Math.min(1, (elapsedS - SHARING_FROM_S) / (SHARING_FULLY_S - SHARING_FROM_S));
        double merit = annealing.lastGainS() < elapsedS / 2 ? FRUITLESS : 1;
        return incumbent.isBoundConverging()
                ? 0
                : Math.min(1, SHARE_PER_GAP * incumbent.gap() * merit) * Math.max(0, grown);
    }
}
