package org.trasse.dispatch.formulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.disruption.Settlement;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.search.Iteration;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.WarmStart;

/**
 * Solves a scenario whose services are open. The search chooses among all changes, routes and times at once, and gives the bound.
 * Its changes then settle the scenario. A second search runs only for what the first has left out, such as the prices of orders.
 * One instance serves one solve.
 */
public final class ServiceSearch {
    /** The share of the time that is kept for the second search, if there has to be one. */
    private static final double SECOND_SHARE = 0.3;

    private final Settings settings;
    private volatile @Nullable Optimizer running;
    private volatile boolean stopped;

    /** The settled scenario, and its solution in stored form. The bound holds for every way to settle it. */
    public record Found(ScenarioFormulation formulation, Solution solution) {}

    public ServiceSearch(Settings settings) {
        if (settings.routeLimit() != Settings.UNLIMITED) {
            throw new InputException(
                    "A limit on routes cannot be combined with a situation that has 'allow'. Leave out --k.");
        }
        this.settings = settings;
    }

    /** Makes {@link #solve} return its best plan now. Any thread may call it. */
    public void stop() {
        stopped = true;
        Optional.ofNullable(running).ifPresent(Optimizer::stop);
    }

    /** Searches until it has a proof, or has a plan and its patience is at an end. */
    public Found solve(
            ScenarioFormulation open,
            ConflictTable conflicts,
            WarmStart start,
            double patienceS,
            SearchListener listener) {
        Constraints constraints = open.input().constraints();
        boolean complete = constraints.orders().isNeutral()
                && open.ties().areAllKept()
                && open.problem().connections().size()
                        == constraints.connections().size();
        long offsetS = open.offsetS();
        // The optimizer would measure the gap against a cost that lacks the offset, so it is measured here.
        Optimizer first = start(settings.withGap(0));
        SearchListener trueCosts = (elapsedS, cost, lowerBound) -> {
            listener.improved(elapsedS, cost + offsetS, Math.max(0, lowerBound + offsetS));
            if (settings.gap() > 0 && (double) (cost - lowerBound) <= settings.gap() * (double) (cost + offsetS)) {
                first.stop();
            }
        };
        Solution chosen = first.solve(
                        open.problem(),
                        open.conflicts(conflicts),
                        trueCosts,
                        start,
                        patienceS * (complete ? 1 : 1 - SECOND_SHARE))
                .solution();

        var settled = new ScenarioFormulation(Settlement.of(open.input(), open.changes(chosen.plan())));
        Plan paths = open.stored(chosen.plan());
        Optional<Plan> same = settled.ofPlain(settled.plain(paths));
        boolean searches = !complete && settings.method() != Method.FCFS && (!stopped || same.isEmpty());
        Optimizer second =
                start(searches ? settings : Settings.of(Method.FCFS, settings.timeLimitS(), settings.threads()));
        Solution within = settled.stored(second.solve(
                        settled.problem(),
                        settled.conflicts(conflicts),
                        SearchListener.NONE,
                        WarmStart.of(settled.ofProblem(paths)),
                        Math.max(patienceS * SECOND_SHARE, patienceS - chosen.seconds()))
                .solution());
        Plan plan = same.filter(each -> each.cost() <= within.plan().cost()).orElse(within.plan());
        OptionalDouble estimate = chosen.estimate().stream()
                .map(value -> value + (double) offsetS)
                .findFirst();
        return new Found(
                settled,
                new Solution(
                        plan,
                        within.fcfs(),
                        Math.max(0, chosen.lowerBound() + offsetS),
                        estimate,
                        chosen.seconds() + (searches ? within.seconds() : 0),
                        chosen.iterations().stream()
                                .map(round -> shifted(round, offsetS))
                                .toList(),
                        chosen.statistics()));
    }

    private Optimizer start(Settings own) {
        var optimizer = new Optimizer(own);
        running = optimizer;
        return optimizer;
    }

    private static Iteration shifted(Iteration round, long offsetS) {
        return new Iteration(
                round.elapsedS(),
                round.relaxation(),
                Math.max(0, round.lowerBound() + offsetS),
                round.cost().stream().map(cost -> cost + offsetS).findFirst(),
                round.paths(),
                round.cliques(),
                round.lpS(),
                round.pricingS(),
                round.cliquesS());
    }
}
