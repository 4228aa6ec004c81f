package org.trasse.dispatch.horizon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.TwoStations;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;

/** Whatever a cycle takes over from the one before, it must prove the cost that a cold solve of its problem proves. */
class RollingHorizonTest {
    private static final Settings SETTINGS = Settings.of(Method.PMC_CG, 60, 1);

    /** If RB 1 is 100 s late, RE 2 follows it 100 s late. */
    private final Scenario all =
            new TwoStations().train("RB 1", 1000, 300).train("RE 2", 1300, 200).scenario();

    private static ConflictTable conflicts(Scenario all) {
        return ConflictTable.derivedFrom(all.set().problemOf(List.of()));
    }

    private static Update closure(int knownS, int block, int fromS, int toS) {
        return new Update.Works(knownS, new Constraints.Closure("the closure", fromS, toS, List.of(block)));
    }

    /** The proven cost of a cycle after each update, all before the first train enters. */
    private static List<Long> costs(Scenario all, List<Update> updates) {
        var horizon = new RollingHorizon(all, conflicts(all), Situation.NONE, SETTINGS, 4 * 3600);
        List<Long> costs = new ArrayList<>();
        for (Update update : updates) {
            horizon.report(update);
            PlannedCycle cycle = horizon.cycle(update.knownS());
            Solution cold = new Optimizer(SETTINGS)
                    .solve(
                            cycle.formulation().problem(),
                            cycle.formulation().conflicts(conflicts(all)),
                            SearchListener.NONE);
            assertThat(cold.optimal()).isTrue();
            assertThat(cycle.solution().lowerBound())
                    .as("the bound after %s", update)
                    .isEqualTo(cold.plan().cost());
            costs.add(cycle.solution().plan().cost());
        }
        return costs;
    }

    @Test
    void aWithdrawnDelayTakesItsBoundWithIt() {
        assertThat(costs(all, List.of(Update.Report.ofDelay(0, 0, 100), Update.Report.ofDelay(10, 0, 20))))
                .containsExactly(200L, 40L);
    }

    @Test
    void aNewClosureRaisesTheBound() {
        assertThat(costs(
                        all,
                        List.of(
                                Update.Report.ofDelay(0, 0, 20),
                                closure(10, TwoStations.RIGHT_TRACK, 900, 2000),
                                closure(20, TwoStations.LEFT_TRACK, 900, 1100))))
                .containsExactly(40L, 40L, 200L);
    }

    @Test
    void aNewClosureMayAllowACheaperPlanOnTheWrongLine() {
        assertThat(costs(all, List.of(Update.Report.ofDelay(0, 0, 100), closure(10, TwoStations.BRANCH, 900, 2000))))
                .containsExactly(200L, 100L);
    }

    @Test
    void soMayAGreaterDelayThatBringsATrainNearAClosure() {
        assertThat(costs(
                        all,
                        List.of(
                                closure(0, TwoStations.BRANCH, 5110, 9000),
                                Update.Report.ofDelay(10, 0, 200),
                                Update.Report.ofDelay(20, 0, 220))))
                .containsExactly(0L, 400L, 220L);
    }

    @Test
    void aBrokenConnectionLeavesTheBoundWhenItsTrainsHaveGone() {
        Scenario three = new TwoStations()
                .train("RB 1", 1000, 300)
                .train("RE 2", 1300, 200)
                .train("RB 3", 1500, 1000)
                .scenario();
        var situation = new Situation(
                Constraints.NO_TIME,
                Objective.EXIT,
                Map.of(),
                List.of(Update.Report.ofDelay(0, 0, 100)),
                List.of(new Constraints.Connection(0, 1, 1, 0, 500, 50)),
                List.of(),
                List.of(),
                Prices.NONE,
                Allowance.NONE);
        var horizon = new RollingHorizon(three, conflicts(three), situation, SETTINGS, 4 * 3600);

        assertThat(horizon.cycle(0).solution().lowerBound()).isEqualTo(350);
        assertThat(horizon.cycle(1700).solution().lowerBound()).isEqualTo(100);
    }

    @Property(tries = 40, seed = "13")
    void anySequenceOfDelaysAndClosuresGivesTheBoundsOfColdSolves(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        var line = new TwoStations();
        IntStream.range(0, 4).forEach(train -> line.train("RE " + train, 1000 + 300 * train, random.nextInt(150, 300)));
        List<Update> updates = IntStream.range(0, 6)
                .mapToObj(step -> {
                    int fromS = random.nextInt(900, 7000);
                    return random.nextInt(4) == 0
                            ? closure(10 * step, random.nextInt(3), fromS, fromS + 400)
                            : Update.Report.ofDelay(10 * step, random.nextInt(4), random.nextInt(600));
                })
                .toList();

        assertThat(costs(line.scenario(), updates)).hasSize(6);
    }
}
