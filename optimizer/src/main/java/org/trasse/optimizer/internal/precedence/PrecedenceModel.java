package org.trasse.optimizer.internal.precedence;

import static java.util.Objects.requireNonNull;
import static org.trasse.optimizer.internal.solver.ConstraintProgram.TRUE;
import static org.trasse.optimizer.internal.solver.ConstraintProgram.not;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.solver.ConstraintProgram;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * The constraint program of some trains that keep clear of one another only in given encounters. It is a relaxation, so
 * its optimum is a bound. It counts whole seconds. Where one train must follow another within a second, a literal says
 * which of the two events comes first.
 */
final class PrecedenceModel {
    private final ConstraintProgram program = new ConstraintProgram();
    private final Map<Integer, TrainVariables> trains = new TreeMap<>();
    private final Map<Encounter.Lead, Integer> leads = new HashMap<>();
    private final Collection<Encounter> encounters;
    private final int perSecond;

    /**
     * What a solve found.
     *
     * @param bound no solution within the costs that were asked for is cheaper
     * @param timings by train, each at the start of its second; empty without a solution
     * @param leads who goes first in each encounter that takes place
     */
    record Outcome(
            Program.Status status,
            long bound,
            long cost,
            Map<Integer, Outline.Timing> timings,
            List<Encounter.Lead> leads) {
        /** Whether the solver ended before its time ran out. */
        boolean isProven() {
            return status == Program.Status.OPTIMAL || status == Program.Status.INFEASIBLE;
        }
    }

    PrecedenceModel(Outlines outlines, List<Integer> own, Collection<Encounter> encounters, Collection<Cycle> cycles) {
        this.encounters = encounters;
        perSecond = outlines.ticks().perSecond();
        own.forEach(train -> trains.put(train, new TrainVariables(program, outlines.of(train), perSecond)));
        for (Encounter encounter : encounters) {
            Workers.checkStopped();
            int first = literal(encounter.firstLeads());
            int second = literal(encounter.secondLeads());
            program.requireAny(
                    List.of(not(literal(encounter.first())), not(literal(encounter.second())), first, second));
            program.requireAny(List.of(not(first), not(second)));
        }
        for (Cycle cycle : cycles) {
            program.requireAny(Stream.concat(
                            cycle.leads().stream().map(this::literal),
                            cycle.places().stream().map(this::literal))
                    .map(ConstraintProgram::not)
                    .toList());
        }
    }

    /** Rules out all solutions without these parts and leads. The optimum is then no bound. */
    void keep(Collection<Encounter.Place> places, Collection<Encounter.Lead> kept) {
        places.forEach(place -> program.requireAny(List.of(literal(place))));
        for (Encounter.Lead lead : kept) {
            if (leads.containsKey(lead)) {
                program.requireAny(List.of(literal(lead)));
            } else {
                define(lead, TRUE);
            }
        }
    }

    /**
     * Looks for the cheapest solution that costs at most {@code most}.
     *
     * @param known bounds for disjoint or nested sets of the trains, with all of them at the root
     * @param hints timings that the search starts from
     */
    Outcome solve(NestedBound known, long most, Map<Integer, Outline.Timing> hints, double timeLimitS) {
        int objective = costOf(known, most);
        hints.forEach((train, timing) -> variables(train).suggest(timing));
        leads.forEach((lead, literal) -> {
            if (literal > TRUE) {
                program.suggest(literal, lead.holdsIn(hints) ? 1 : 0);
            }
        });
        ConstraintProgram.Result result = program.minimise(objective, timeLimitS);
        if (result.values().isEmpty()) {
            long bound = result.status() == Program.Status.INFEASIBLE ? most + 1 : result.bound();
            return new Outcome(result.status(), Math.min(most + 1, bound), most + 1, Map.of(), List.of());
        }
        Map<Integer, Outline.Timing> timings = new TreeMap<>();
        trains.forEach((train, variables) -> timings.put(train, variables.timing(result)));
        List<Encounter.Lead> chosen = encounters.stream()
                .filter(encounter -> Stream.of(encounter.first(), encounter.second())
                        .allMatch(place -> requireNonNull(timings.get(place.train()))
                                .route()
                                .get(place.part())))
                .map(encounter -> result.holds(literal(encounter.firstLeads()))
                        ? encounter.firstLeads()
                        : encounter.secondLeads())
                .distinct()
                .toList();
        return new Outcome(result.status(), result.bound(), result.values().get(objective), timings, chosen);
    }

    /** Each set's cost is a variable of its own, so that its bound counts without a linear relaxation. */
    private int costOf(NestedBound set, long most) {
        if (set.inner().isEmpty()) {
            return variables(set.trains().get(0)).cost(set.bound(), most);
        }
        long slack = most - set.inner().stream().mapToLong(NestedBound::bound).sum();
        List<Integer> terms = set.inner().stream()
                .map(inner -> costOf(inner, inner.bound() + slack))
                .toList();
        return program.newSum(terms, set.bound(), most);
    }

    private TrainVariables variables(int train) {
        return requireNonNull(trains.get(train));
    }

    private int literal(Encounter.Place place) {
        return variables(place.train()).takes(place.part());
    }

    private int literal(Encounter.Lead lead) {
        Integer known = leads.get(lead);
        if (known != null) {
            return known;
        }
        int literal = program.newBoolean();
        define(lead, literal);
        Encounter.Gap gap = lead.gaps().get(0);
        if (lead.gaps().size() == 1 && gap.least() == 1 && perSecond > 1) {
            // Of two events, one comes first.
            var reversed = new Encounter.Gap(gap.to(), gap.from(), 1);
            define(
                    new Encounter.Lead(/* leader= */ lead.follower(), /* follower= */ lead.leader(), List.of(reversed)),
                    not(literal));
        }
        return literal;
    }

    private void define(Encounter.Lead lead, int literal) {
        leads.put(lead, literal);
        for (Encounter.Gap gap : lead.gaps()) {
            int earlier = variables(lead.leader()).time(gap.from());
            int later = variables(lead.follower()).time(gap.to());
            program.requireAtLeast(later, 1, earlier, Math.floorDiv(gap.least(), perSecond), literal);
        }
    }
}
