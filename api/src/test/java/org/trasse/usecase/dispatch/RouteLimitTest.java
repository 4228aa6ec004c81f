package org.trasse.usecase.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.DemoArea;

class RouteLimitTest {
    @Test
    void routesAreCountedAsPreprocessingCountsThemAndTheReferenceAlwaysStays() {
        Scenario all = DemoArea.live(null).all();
        Formulation formulation = Formulation.of(all);
        Problem problem = formulation.problem();
        Problem one = RouteLimit.of(all, problem, 1, List.of()).apply(problem);
        Problem ten = RouteLimit.of(all, problem, 10, List.of()).apply(problem);
        List<BigInteger> options = RouteLimit.routingOptions(all, problem);

        assertThat(options)
                .isEqualTo(all.set().trains().stream()
                        .map(AreaTrain::routingOptions)
                        .toList());
        assertThat(PlanChecker.violations(one, formulation.ofProblem(all.reference())))
                .isEmpty();
        List<BigInteger> limited = RouteLimit.routingOptions(all, ten);
        for (int train = 0; train < options.size(); train++) {
            assertThat(limited.get(train)).isBetween(options.get(train).min(BigInteger.TEN), options.get(train));
        }
        assertThat(limited).isNotEqualTo(options);
    }
}
