package org.trasse.optimizer.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Formulation;
import org.trasse.model.run.LiveScenario;
import org.trasse.model.run.Terms;

/** The problem of a live situation: a train for each vehicle, one for all closures, and the connections. */
public final class LiveFormulation implements Formulation {
    private final LiveScenario live;
    private final List<LiveTrain> trains;
    private final List<List<Integer>> chains = new ArrayList<>();
    private final List<Vehicle> vehicles = new ArrayList<>();
    private final int[] vehicleOf;
    private final Problem problem;

    public LiveFormulation(LiveScenario live) {
        this.live = live;
        Terms terms = live.terms();
        ProfileSet set = live.scenario().set();
        trains = IntStream.range(0, set.trains().size())
                .mapToObj(train -> new LiveTrain(live, train))
                .toList();
        vehicleOf = new int[trains.size()];
        List<Profile> profiles = new ArrayList<>(set.profiles());
        Map<Integer, Terms.Turnaround> turns =
                terms.turnarounds().stream().collect(Collectors.toMap(Terms.Turnaround::arriving, turn -> turn));
        Set<Integer> formed =
                terms.turnarounds().stream().map(Terms.Turnaround::leaving).collect(Collectors.toSet());
        // First come, first served takes trains under way in the order in which they are listed.
        for (int head : IntStream.range(0, trains.size())
                .boxed()
                .filter(train -> !formed.contains(train))
                .sorted(Comparator.comparingInt(train -> trains.get(train).entryS()))
                .toList()) {
            List<Integer> chain = new ArrayList<>(List.of(head));
            List<Integer> turnsS = new ArrayList<>();
            for (Terms.Turnaround turn = turns.get(head); turn != null; turn = turns.get(turn.leaving())) {
                chain.add(turn.leaving());
                turnsS.add(turn.leastS());
            }
            chain.forEach(train -> vehicleOf[train] = vehicles.size());
            chains.add(chain);
            vehicles.add(new Vehicle(chain.stream().map(trains::get).toList(), turnsS, profiles, terms.nowS()));
        }
        List<Train> all = new ArrayList<>(vehicles.stream().map(Vehicle::train).toList());
        closures(profiles, all).ifPresent(all::add);
        problem = new Problem(
                set.blocks().stream().map(Block::name).toList(),
                profiles,
                all,
                terms.connections().stream().map(this::connection).toList());
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Plan stored(Plan ofProblem) {
        List<List<Step>> paths = new ArrayList<>(Collections.nCopies(trains.size(), List.of()));
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            List<List<Step>> parts = stored(vehicle, ofProblem.paths().get(vehicle));
            for (int part = 0; part < parts.size(); part++) {
                paths.set(chains.get(vehicle).get(part), parts.get(part));
            }
        }
        return new Plan(paths, ofProblem.cost());
    }

    /** A vehicle whose stored paths this problem does not allow gets none. */
    @Override
    public Plan ofProblem(Plan stored) {
        return new Plan(
                IntStream.range(0, problem.trains().size())
                        .mapToObj(train -> train < vehicles.size()
                                ? ofProblem(
                                        train,
                                        chains.get(train).stream()
                                                .map(stored.paths()::get)
                                                .toList())
                                : List.of(new Step(
                                        0,
                                        problem.trains()
                                                .get(train)
                                                .legs()
                                                .get(0)
                                                .earliest())))
                        .toList(),
                stored.cost());
    }

    @Override
    public long costOf(Plan stored, int train) {
        return costUntil(Leg.NEVER, stored, train);
    }

    @Override
    public ConflictTable conflicts(ConflictTable stored) {
        return stored.extendedTo(problem, live.scenario().set().profiles().size());
    }

    /** What a train's arrivals from now until some time cost. */
    long costUntil(int timeS, Plan stored, int train) {
        return trains.get(train).cost(stored.paths().get(train), live.terms().nowS(), timeS);
    }

    /** For each train of the problem but the closures, the stored trains that it is made of. */
    List<List<Integer>> chains() {
        return chains;
    }

    List<List<Step>> stored(int vehicle, List<Step> path) {
        return vehicles.get(vehicle).stored(path);
    }

    List<Step> ofProblem(int vehicle, List<List<Step>> parts) {
        return vehicles.get(vehicle).ofProblem(parts);
    }

    /** They are one train, or those that overlap would conflict. */
    private Optional<Train> closures(List<Profile> profiles, List<Train> others) {
        int nowS = live.terms().nowS();
        List<Terms.Closure> coming = live.terms().closures().stream()
                .filter(closure -> closure.toS() > Math.max(nowS, closure.fromS()))
                .toList();
        int beginS = Math.max(
                nowS, coming.stream().mapToInt(Terms.Closure::fromS).min().orElse(0));
        List<BlockUse> uses = coming.stream()
                .flatMap(closure -> closure.blocks().stream()
                        .map(block -> new BlockUse(
                                block, Math.max(0, closure.fromS() - beginS), closure.toS() - beginS, false)))
                .toList();
        if (uses.isEmpty()) {
            return Optional.empty();
        }
        profiles.add(new Profile("s" + profiles.size(), 0, false, uses));
        String name = Stream.iterate("the closures", taken -> taken + "'")
                .filter(id -> others.stream().noneMatch(train -> train.id().equals(id)))
                .findFirst()
                .orElseThrow();
        return Optional.of(new Train(
                name,
                List.of(new Leg(
                        "closed", profiles.size() - 1, beginS, beginS, List.of(), Leg.Due.NONE, Leg.Preference.NONE)),
                List.of(0)));
    }

    private TrainConnection connection(Terms.Change change) {
        int feeder = vehicleOf[change.feeder()];
        int onward = vehicleOf[change.onward()];
        Vehicle.Event arrival =
                vehicles.get(feeder).arrival(chains.get(feeder).indexOf(change.feeder()), change.feederStop());
        Vehicle.Event departure =
                vehicles.get(onward).departure(chains.get(onward).indexOf(change.onward()), change.onwardStop());
        return new TrainConnection(
                new TrainConnection.Side(feeder, arrival.legs()),
                new TrainConnection.Side(onward, departure.legs()),
                change.transferS() + arrival.offsetS() - departure.offsetS(),
                change.cost());
    }
}
