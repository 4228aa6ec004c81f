package org.trasse.dispatch.disruption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.model.orders.ServiceMeasure.CANCEL;
import static org.trasse.model.orders.ServiceMeasure.SHORT_TURN;
import static org.trasse.model.orders.ServiceMeasure.SKIP_STOPS;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RealisedRun;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Update;

/** A blockage from its beginning to its end, on a rolling horizon. */
class DisruptionCourseTest {
    private static final int CYCLE_S = 120;

    private record Course(List<PlannedCycle> cycles, RealisedRun realised) {
        List<String> changes() {
            Scenario run = realised.input();
            return run.constraints().services().changes().stream()
                    .map(change -> run.trainName(change.train()) + " " + change.kind())
                    .sorted()
                    .toList();
        }
    }

    /** Every cycle's plan and the joined movements pass both checkers. */
    private static Course replay(BlockedLine line) {
        var horizon = new RollingHorizon(line.all(), line.conflicts(), line.situation(), Dispatched.SETTINGS, 1800);
        List<PlannedCycle> cycles = new ArrayList<>();
        for (int timeS = 0; cycles.isEmpty() || !horizon.isOver(); timeS += CYCLE_S) {
            PlannedCycle cycle = horizon.cycle(timeS);
            Outcomes.of(cycle.formulation(), cycle.solution());
            cycles.add(cycle);
            assertThat(timeS).as("the replay ends").isLessThan(40_000);
        }
        RealisedRun realised = horizon.realised();
        realised.formulation().checked(realised.stored());
        return new Course(cycles, realised);
    }

    private static BlockedLine hourly() {
        return new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .west("RB 2", 1200)
                .east("RB 3", 4800)
                .west("RB 4", 4800)
                .allowing(SHORT_TURN, CANCEL);
    }

    @Test
    void theTimetableReturnsOnceTheLineOpens() {
        Course course = replay(hourly().blocked(600, 600, 4500));

        assertThat(course.changes()).containsExactly("RB 1 shortTurned", "RB 2 shortTurned");
        assertThat(course.realised().stored().cost()).isEqualTo(2 * 1800);
    }

    @Test
    void whenTheEndIsPutBackFurtherTrainsTurn() {
        Course course = replay(hourly().blocked(600, 600, 4500).blocked(4200, 4500, 9000));

        assertThat(course.changes())
                .containsExactly("RB 1 shortTurned", "RB 2 shortTurned", "RB 3 shortTurned", "RB 4 shortTurned");
    }

    @Test
    void whenTheEndIsBroughtForwardTrainsThatWereToTurnRunThrough() {
        Course course = replay(
                hourly().blocked(600, 600, 9000).reporting(new Update.Reopening(4200, "the blockage", 9000, 4500)));

        assertThat(course.changes()).containsExactly("RB 1 shortTurned", "RB 2 shortTurned");
        assertThat(course.cycles().get(4080 / CYCLE_S).given())
                .extracting(given -> given.order().kind())
                .contains("shortTurned");
    }

    @Test
    void aTurnThatHasBeenAnnouncedIsNotTakenBackForASmallGain() {
        // If the line opens at 3,000 s, waiting costs each train 1,470 s, and turning 1,800 s.
        Function<Integer, Course> knownAt = knownS -> replay(new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .west("RB 2", 1200)
                .allowing(SHORT_TURN)
                .blocked(0, 0, 9000)
                .reporting(new Update.Reopening(knownS, "the blockage", 9000, 3000)));

        assertThat(knownAt.apply(120).changes()).isEmpty();
        assertThat(knownAt.apply(1080).changes()).containsExactly("RB 1 shortTurned", "RB 2 shortTurned");
    }

    @Test
    void aTrainWithinTheSectionIsLetOutAndNamed() {
        Course course =
                replay(new BlockedLine(2, 2).east("RB 1", 1200).allowing(CANCEL).blocked(1680, 1680, 9000));

        assertThat(course.realised().stored().cost()).isZero();
        assertThat(course.cycles().stream().flatMap(cycle -> cycle.notes().stream()))
                .singleElement()
                .asString()
                .startsWith("RB 1 is within the blockage");
    }

    @Property(tries = 3, seed = "17")
    void whateverIsRevisedEveryTrainRunsWithAVehicleOrIsCancelled(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        BlockedLine line = new BlockedLine(2, 2).withSiding().allowing(SHORT_TURN, CANCEL, SKIP_STOPS);
        for (int pair = 0; pair < 2; pair++) {
            line.east("E " + pair, 1200 + 1500 * pair)
                    .late(60 * random.nextInt(8))
                    .priced(SKIP_STOPS, random.nextInt(120));
            if (random.nextBoolean()) {
                line.returning("R " + pair, 5400 + 1500 * pair);
            }
            line.ofType(random.nextInt(4) == 0 ? "hauled" : "unit")
                    .west("W " + pair, 1620 + 1500 * pair)
                    .ofType("unit");
        }
        int fromS = random.nextInt(600, 2400);
        int endS = random.nextInt(4000, 8000);
        int revisedS = random.nextInt(fromS + 1, endS);
        line.blocked(fromS, fromS, endS);
        if (random.nextBoolean()) {
            line.blocked(revisedS, endS, endS + random.nextInt(1, 3000));
        } else {
            line.reporting(new Update.Reopening(revisedS, "the blockage", endS, random.nextInt(revisedS, endS)));
        }

        Course course = replay(line);

        assertThat(course.realised().input().trainCount()).isEqualTo(line.all().trainCount());
    }
}
