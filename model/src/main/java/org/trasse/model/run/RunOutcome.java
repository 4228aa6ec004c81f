package org.trasse.model.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Advice;
import org.trasse.model.search.Solution;

/**
 * A run whose plans have passed the checker, with all that the history records of it.
 *
 * @param solution with its plans in the stored trains' own legs
 * @param blockLoads the busiest block first; empty for an imported problem file
 * @param advice null if no orders were worked out
 */
public record RunOutcome(
        RunInput input,
        Solution solution,
        List<TrainOutcome> trains,
        List<BlockLoad> blockLoads,
        @Nullable Advice advice) {
    /**
     * What the plan means for one train. The figures under first come, first served are null if that rule found no plan.
     *
     * @param primaryDelayS the part of its exit delay that it would keep with the network to itself
     */
    public record TrainOutcome(
            long cost,
            @Nullable Long fcfsCost,
            int exitDelayS,
            int primaryDelayS,
            @Nullable Integer fcfsExitDelayS,
            List<TakenMeasure> measures) {}

    /** How long a block is occupied, in all and within its busiest hour. */
    public record BlockLoad(int block, int occupiedS, int peakHourS) {}

    public RunOutcome with(@Nullable Advice given) {
        return new RunOutcome(input, solution, trains, blockLoads, given);
    }
}
