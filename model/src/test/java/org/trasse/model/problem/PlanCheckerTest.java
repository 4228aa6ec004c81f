package org.trasse.model.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlanCheckerTest {
    // Each train runs into the platform, may wait there, and leaves; it is due out at 30.
    private static final Profile IN = new Profile("in", 10, true, List.of(new BlockUse(0, 5, 10, true)));
    private static final Profile OUT = new Profile("out", 20, false, List.of(new BlockUse(0, -2, 3, false)));

    private static Train train(String id, int firstProfile) {
        return new Train(
                id,
                List.of(
                        new Leg("in", firstProfile, 0, 50, List.of(1), Leg.Due.NONE, Leg.Preference.NONE),
                        new Leg("out", 1, 0, Leg.NEVER, List.of(), new Leg.Due(30, 2, 7), Leg.Preference.NONE)),
                List.of(0));
    }

    private static List<String> check(int profileOfA, List<Step> a, int entryOfB, long cost) {
        var problem =
                new Problem(List.of("platform"), List.of(IN, OUT), List.of(train("A", profileOfA), train("B", 0)));
        return PlanChecker.violations(problem, new Plan(List.of(a, path(entryOfB, entryOfB + 10)), cost));
    }

    private static List<Step> path(int in, int out) {
        return List.of(new Step(0, in), new Step(1, out));
    }

    @Test
    void acceptsAHandOverInTheSameSecondAndATrainsOwnOverlap() {
        assertThat(check(0, path(0, 10), 8, 2 * 8 + 7)).isEmpty();
    }

    @Test
    void refusesAnOverlapOfOneSecond() {
        assertThat(check(0, path(0, 10), 7, 2 * 7 + 7)).containsExactly("A and B both occupy platform at 12");
    }

    @Test
    void aWaitHoldsThePlatform() {
        assertThat(check(0, path(0, 40), 15, 67 + 37)).contains("A and B both occupy platform at 20");
    }

    @Test
    void refusesAWrongCost() {
        assertThat(check(0, path(0, 10), 8, 22)).containsExactly("the plan states cost 22, not 23");
    }

    @Test
    void refusesEachBrokenRuleOfAPath() {
        assertThat(check(0, path(-1, 10), 40, 87)).containsExactly("A, leg in, departs too early");
        assertThat(check(0, path(51, 61), 0, 109)).containsExactly("A, leg in, departs too late");
        assertThat(check(0, path(0, 9), 40, 87)).containsExactly("A, leg in, has not ended when the next departs");
        assertThat(check(1, path(0, 21), 40, 116))
                .containsExactly("A, leg in, ends in motion but is followed by a wait");
        assertThat(check(0, List.of(new Step(0, 0)), 40, 87)).containsExactly("A, leg in, is not an end leg");
        assertThat(check(0, List.of(new Step(1, 10)), 40, 87)).containsExactly("A does not begin with a start leg");
        assertThat(check(0, List.of(new Step(0, 0), new Step(0, 10), new Step(1, 20)), 40, 114))
                .containsExactly("A, leg in, has a successor that may not follow it");
        assertThat(check(0, List.of(new Step(2, 0)), 40, 87)).containsExactly("A has an empty path or an unknown leg");
    }
}
