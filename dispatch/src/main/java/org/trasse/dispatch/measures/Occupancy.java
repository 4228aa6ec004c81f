package org.trasse.dispatch.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Cause;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Services;

/** Who occupies each block when, under a stored plan. */
final class Occupancy {
    private static final int HOUR_S = 3600;
    private static final int WORKS = -1;

    private final ProfileSet set;
    private final Map<Integer, List<Claim>> byBlock = new HashMap<>();
    private final int[] vehicles;

    private record Claim(Occupation occupation, int train, String name) {}

    Occupancy(Scenario scenario, Plan plan) {
        set = scenario.set();
        Services services = scenario.constraints().services();
        vehicles = IntStream.range(0, plan.paths().size()).toArray();
        for (int train = 0; train < vehicles.length; train++) {
            for (Occupation occupation : set.occupations(train, plan.paths().get(train))) {
                add(occupation, train, scenario.trainName(train));
            }
        }

        for (Constraints.Closure closure : scenario.constraints().closures()) {
            for (int block : closure.blocks()) {
                add(new Occupation(block, closure.fromS(), closure.toS()), WORKS, closure.name());
            }
        }
        for (Constraints.Turnaround turn : scenario.constraints().turnarounds()) {
            int joined = vehicles[turn.leaving()];
            Arrays.setAll(vehicles, train -> vehicles[train] == joined ? vehicles[turn.arriving()] : vehicles[train]);
            List<SectionRun> arriving = scenario.sections(plan, turn.arriving());
            Step leaves = plan.paths().get(turn.leaving()).get(0);
            Siding siding = services.turnOnto(turn.leaving())
                    .map(ServiceChange.End::siding)
                    .orElse(null);
            int platform =
                    set.occupations(turn.leaving(), List.of(leaves)).get(0).block();
            for (int block : siding == null ? List.of(platform) : siding.standing()) {
                add(
                        new Occupation(block, arriving.get(arriving.size() - 1).arrival(), leaves.departure()),
                        turn.leaving(),
                        scenario.trainName(turn.leaving()));
            }
        }
        services.changesOf(ServiceChange.Cancellation.class)
                .filter(end -> end.untilS().isPresent())
                .forEach(end -> {
                    SectionRun run =
                            scenario.runTo(plan, end.train(), end.stop()).orElseThrow();
                    Siding siding = end.siding();
                    List<Integer> blocks = siding != null
                            ? siding.standing()
                            : set.tracksAt(end.point()).getOrDefault(run.toTrack(), List.of());
                    blocks.forEach(block -> add(
                            new Occupation(
                                    block,
                                    run.arrival(),
                                    Math.max(run.end(), end.untilS().getAsInt())),
                            end.train(),
                            scenario.trainName(end.train())));
                });
    }

    /** What a train would first run into if it made these occupations. */
    Optional<Cause> inTheWay(int train, List<Occupation> wanted) {
        return wanted.stream()
                .sorted(Comparator.comparingInt(Occupation::fromS))
                .flatMap(own -> byBlock.getOrDefault(own.block(), List.of()).stream()
                        .filter(other -> (other.train() == WORKS || vehicles[other.train()] != vehicles[train])
                                && own.overlaps(other.occupation())))
                .findFirst()
                .map(other -> new Cause(
                        other.train() == WORKS ? Cause.Kind.WORKS : Cause.Kind.TRAIN,
                        other.name(),
                        OptionalInt.of(other.occupation().block())));
    }

    /** For each real block that a train occupies, the busiest first. */
    List<RunOutcome.BlockLoad> loads() {
        return byBlock.entrySet().stream()
                .filter(each -> set.blocks().get(each.getKey()).kind() != Block.Kind.RESTRICTION)
                .map(each -> load(each.getKey(), each.getValue()))
                .filter(load -> load.occupiedS() > 0)
                .sorted(Comparator.comparingInt(RunOutcome.BlockLoad::peakHourS)
                        .reversed()
                        .thenComparingInt(RunOutcome.BlockLoad::block))
                .toList();
    }

    /** Some busiest hour begins where an occupation begins, so only those hours are tried. */
    private static RunOutcome.BlockLoad load(int block, List<Claim> claims) {
        Stream<Claim> ofTrains = claims.stream().filter(claim -> claim.train() != WORKS);
        List<Occupation> disjoint =
                Occupation.joined(ofTrains.map(Claim::occupation).toList());
        int occupiedS = 0;
        int peakS = 0;
        for (int first = 0; first < disjoint.size(); first++) {
            int endS = disjoint.get(first).fromS() + HOUR_S;
            int withinS = 0;
            for (int i = first; i < disjoint.size() && disjoint.get(i).fromS() < endS; i++) {
                withinS +=
                        Math.min(endS, disjoint.get(i).toS()) - disjoint.get(i).fromS();
            }
            occupiedS += disjoint.get(first).toS() - disjoint.get(first).fromS();
            peakS = Math.max(peakS, withinS);
        }
        return new RunOutcome.BlockLoad(block, occupiedS, peakS);
    }

    private void add(Occupation occupation, int train, String name) {
        byBlock.computeIfAbsent(occupation.block(), block -> new ArrayList<>()).add(new Claim(occupation, train, name));
    }
}
