package org.trasse.dispatch.horizon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.WarmStart;

/**
 * What one cycle hands to the next beside its plan: the paths of its last relaxed solutions, and its groups' bounds.
 *
 * <p>While the trains follow a plan, choices are only lost: every plan that is still possible was possible before. A
 * further delay also only takes choices away, unless it lets the train run wrong line past a closure. So a group's bound still holds, less what its trains have cost since.
 */
final class Carryover {
    private final ScenarioFormulation formulation;
    private final List<Integer> trains;
    private final Plan stored;
    private final WarmStart remainder;

    /** @param trains the numbers, in the profile set, of the cycle's trains */
    Carryover(ScenarioFormulation formulation, List<Integer> trains, Plan stored, WarmStart remainder) {
        this.formulation = formulation;
        this.trains = trains;
        this.stored = stored;
        this.remainder = remainder;
    }

    /** @param boundsHold false if anything has become possible that was not */
    WarmStart into(ScenarioFormulation next, List<Integer> nextTrains, int nowS, Plan plan, boolean boundsHold) {
        Map<List<Integer>, Integer> vehicles = new HashMap<>();
        next.chains()
                .forEach(chain ->
                        vehicles.put(chain.stream().map(nextTrains::get).toList(), vehicles.size()));
        IntFunction<Optional<Integer>> successor = vehicle -> Optional.ofNullable(vehicles.get(
                formulation.chains().get(vehicle).stream().map(trains::get).toList()));

        List<List<List<Step>>> paths = new ArrayList<>(Collections.nCopies(vehicles.size(), List.of()));
        for (int number = 0; number < formulation.chains().size(); number++) {
            int vehicle = number;
            successor.apply(vehicle).ifPresent(same -> {
                Stream<List<Step>> carried = remainder.paths().get(vehicle).stream()
                        .map(path -> next.ofProblem(same, formulation.stored(vehicle, path)));
                paths.set(same, carried.filter(path -> !path.isEmpty()).toList());
            });
        }
        List<WarmStart.GroupBound> bounds = new ArrayList<>();
        boolean noNewLegs = IntStream.range(0, trains.size()).noneMatch(train -> {
            int same = nextTrains.indexOf(trains.get(train));
            return same >= 0 && next.mayUseWrongTrack(same) && !formulation.mayUseWrongTrack(train);
        });
        for (WarmStart.GroupBound group :
                boundsHold && noNewLegs ? remainder.bounds() : List.<WarmStart.GroupBound>of()) {
            List<Integer> members = group.trains().stream()
                    .filter(vehicle -> vehicle < formulation.chains().size())
                    .toList();
            long spent = members.stream()
                    .flatMap(vehicle -> formulation.chains().get(vehicle).stream())
                    .mapToLong(train -> formulation.costUntil(nowS, stored, train))
                    .sum();
            Stream<Integer> successors = members.stream().flatMap(vehicle -> successor.apply(vehicle).stream());
            bounds.add(new WarmStart.GroupBound(successors.sorted().toList(), group.bound() - spent));
        }
        bounds.removeIf(group -> group.trains().isEmpty());
        return new WarmStart(plan.paths(), paths, bounds);
    }
}
