package org.trasse.optimizer.internal.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Solves the paper's subproblem by labelling inside a small branch-and-bound. It finds the cheapest path, and if that
 * conflicts with all of an unpaid clique, tries both paying for the clique and avoiding each of its members.
 */
final class LabelPricer implements CliquePricer {
    private final Instance instance;
    private final ConflictTable conflicts;
    private final Deadline deadline;

    LabelPricer(Instance instance, ConflictTable conflicts, Deadline deadline) {
        this.instance = instance;
        this.conflicts = conflicts;
        this.deadline = deadline;
    }

    @Override
    public Optional<Pricer.Priced> cheapest(int train, List<PricedClique> cliques, double cap) {
        List<PricedClique> highestDualFirst = cliques.stream()
                .sorted(Comparator.comparingDouble(clique -> -clique.price()))
                .toList();
        return route(train, new Obstacles(instance.blocks()), highestDualFirst, Set.of(), 0, cap);
    }

    private Optional<Pricer.Priced> route(
            int train, Obstacles avoided, List<PricedClique> unpaid, Set<TrainPath> tried, double paid, double cap) {
        return deadline.passed()
                ? Optional.empty()
                : instance.pricer(train)
                        .route(avoided, cap - paid)
                        .flatMap(path -> branch(path, avoided, unpaid, tried, paid, cap));
    }

    /** The branches that avoid a path in {@code tried} have been searched already, and are skipped. */
    private Optional<Pricer.Priced> branch(
            TrainPath path,
            Obstacles avoided,
            List<PricedClique> unpaid,
            Set<TrainPath> tried,
            double paid,
            double cap) {
        if (path.cost() + paid >= cap) {
            return Optional.empty();
        }
        PricedClique owed = unpaid.stream()
                .filter(clique -> clique.isJoinedBy(path, conflicts))
                .findFirst()
                .orElse(null);
        if (owed == null) {
            return Optional.of(new Pricer.Priced(path, path.cost() + paid));
        }
        List<PricedClique> rest = new ArrayList<>(unpaid);
        rest.remove(owed);
        Set<TrainPath> covered = new HashSet<>(tried);
        Optional<Pricer.Priced> best = Optional.empty();
        for (TrainPath member : owed.others()) {
            if (!covered.contains(member)) {
                Obstacles more = avoided.copy();
                more.add(member);
                double bestPrice = best.map(Pricer.Priced::price).orElse(cap);
                Optional<Pricer.Priced> avoiding = route(path.train(), more, rest, covered, paid, bestPrice);
                best = avoiding.isPresent() ? avoiding : best;
                covered.add(member);
            }
        }
        double bestPrice = best.map(Pricer.Priced::price).orElse(cap);
        Optional<Pricer.Priced> paying = branch(path, avoided, rest, covered, paid + owed.price(), bestPrice);
        return paying.isPresent() ? paying : best;
    }
}
