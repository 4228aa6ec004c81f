package org.trasse.dispatch.portions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.dispatch.DividingTrain.LEADER;
import static org.trasse.dispatch.DividingTrain.PORTION;
import static org.trasse.dispatch.DividingTrain.THIRD;
import static org.trasse.dispatch.DividingTrain.block;
import static org.trasse.dispatch.DividingTrain.join;
import static org.trasse.dispatch.DividingTrain.split;
import static org.trasse.dispatch.portions.Dispatched.closed;
import static org.trasse.dispatch.portions.Dispatched.late;
import static org.trasse.dispatch.portions.Dispatched.under;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.DividingTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;

/** Compares the proven optimum with a search over all tracks and times that knows only the railway's rules. */
class PortionBruteForceTest {
    /** Every time in these problems is a multiple of this, so some best plan has only such times too. */
    private static final int GRID_S = 20;

    private static final int LONGEST_DELAY_S = 1200;

    /** One train's stay in Mitte. A portion arrives when it leaves, or leaves when it arrives. */
    private record Stay(String track, int arrivalS, int departureS, int delayS) {}

    @Test
    void theOptimumIsThatOfTheRules() {
        var random = new Random(17);
        for (int draw = 0; draw < 32; draw++) {
            boolean joins = draw % 2 == 0;
            boolean leaderFirst = draw % 4 < 2;
            DividingTrain line = joins
                    ? (leaderFirst ? join(100, 200) : join(200, 100))
                    : leaderFirst ? split(160, 300) : split(300, 160);
            int fromS = GRID_S * random.nextInt(15);
            Scenario scenario = under(
                    line.third(360).late(),
                    late(LEADER, GRID_S * random.nextInt(15)),
                    late(PORTION, GRID_S * random.nextInt(15)),
                    late(THIRD, GRID_S * random.nextInt(8)),
                    closed(block(draw % 3 == 0 ? "1" : "2"), fromS, fromS + GRID_S * (1 + random.nextInt(40))));
            Dispatched run = Dispatched.of(scenario);
            assertThat(run.cost()).as("draw %d", draw).isEqualTo(leastDelayS(scenario, joins, leaderFirst));
            assertThat(run.advice().fcfsDelayS()).isGreaterThanOrEqualTo(run.cost());
        }
    }

    private static long leastDelayS(Scenario scenario, boolean joins, boolean leaderFirst) {
        long bestS = 3 * LONGEST_DELAY_S;
        List<Stay> portions = stays(scenario, PORTION, 0);
        List<Stay> thirds = stays(scenario, THIRD, DividingTrain.CLEAR_S);
        for (Stay leader : stays(scenario, LEADER, joins ? 120 : 60)) {
            for (Stay portion : portions) {
                int pairS = leader.delayS() + portion.delayS();
                var both = new Stay(
                        leader.track(),
                        Math.min(leader.arrivalS(), portion.arrivalS()),
                        Math.max(leader.departureS(), portion.departureS()),
                        pairS);
                if (pairS < bestS && meet(leader, portion, joins, leaderFirst) && isOpen(scenario, both)) {
                    for (Stay third : thirds) {
                        if (isOpen(scenario, third)
                                && !overlaps(
                                        both,
                                        third.track(),
                                        third.arrivalS() - DividingTrain.CLEAR_S,
                                        third.departureS() + DividingTrain.CLEAR_S)) {
                            bestS = Math.min(bestS, pairS + third.delayS());
                        }
                    }
                }
            }
        }
        return bestS;
    }

    private static boolean meet(Stay leader, Stay portion, boolean joins, boolean leaderFirst) {
        int aheadS = joins ? portion.arrivalS() - leader.arrivalS() : portion.departureS() - leader.departureS();
        return leader.track().equals(portion.track())
                && (leaderFirst ? aheadS : -aheadS) >= DividingTrain.CLEAR_S
                && (joins
                        ? leader.departureS() - portion.arrivalS() >= 120
                        : portion.departureS() - leader.arrivalS() >= 60);
    }

    private static boolean isOpen(Scenario scenario, Stay stay) {
        Constraints.Closure closure = scenario.constraints().closures().get(0);
        return !overlaps(
                stay, scenario.set().blocks().get(closure.blocks().get(0)).track(), closure.fromS(), closure.toS());
    }

    private static boolean overlaps(Stay stay, String track, int fromS, int toS) {
        return stay.track().equals(track)
                && stay.arrivalS() - DividingTrain.CLEAR_S < toS
                && fromS < stay.departureS() + DividingTrain.CLEAR_S;
    }

    private static List<Stay> stays(Scenario scenario, int train, int dwellS) {
        List<BookedStop> stops = scenario.set().trains().get(train).stops();
        BookedStop booked = stops.get(stops.get(0).point().equals("M") ? 0 : 1);
        int entryDelayS = scenario.entryDelaysS().get(train);
        List<Stay> stays = new ArrayList<>();
        for (String track : DividingTrain.TRACKS) {
            for (int lateS = entryDelayS; lateS <= LONGEST_DELAY_S; lateS += GRID_S) {
                if (train == PORTION) {
                    int timeS = lateS + (booked.equals(stops.get(0)) ? booked.departure() : booked.arrival());
                    stays.add(new Stay(track, timeS, timeS, lateS));
                    continue;
                }
                int arrivalS = booked.arrival() + lateS;
                for (int delayS = Math.max(0, arrivalS + dwellS - booked.departure());
                        delayS <= LONGEST_DELAY_S;
                        delayS += GRID_S) {
                    stays.add(new Stay(track, arrivalS, booked.departure() + delayS, delayS));
                }
            }
        }
        return stays;
    }
}
