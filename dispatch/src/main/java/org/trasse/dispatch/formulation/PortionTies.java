package org.trasse.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.situation.TrainConstraints;

/**
 * Ties the portions of a scenario to their leaders in time and platform; {@link SharedPlatform} says how. The vehicles
 * are made with {@link #profileOf}, and then passed through {@link #tie}.
 */
public final class PortionTies {
    private final Scenario scenario;
    private final JointStays stays;
    private final TiedLegs legs;
    private final List<Profile> profiles;
    private final Map<Integer, Integer> vehiclesByTrain = new HashMap<>();
    private final List<StayLeg> stayLegs = new ArrayList<>();

    /** A vehicle as it is once it has got a stay leg, or one for each track, from a number on. */
    private record StayLeg(JointStay stay, int vehicle, Train train, int first) {}

    /** Takes the blocks and the profiles of the problem, and adds its own to them. */
    PortionTies(Scenario scenario, PortionsAtRisk atRisk, List<String> blocks, List<Profile> profiles) {
        this.scenario = scenario;
        this.profiles = profiles;
        stays = new JointStays(scenario);
        legs = new TiedLegs(
                scenario.set(),
                stays.stays(),
                atRisk::include,
                scenario.constraints().closures(),
                blocks,
                profiles);
    }

    /** The ties that hold in this problem. */
    public List<PortionTie> all() {
        return legs.platforms().stream().map(platform -> platform.stay().tie()).toList();
    }

    /** False if the problem leaves out ties that a change of service may undo. */
    boolean areAllKept() {
        return legs.platforms().size() == stays.stays().size();
    }

    /** Where portions are not tied as booked, and why. */
    public List<String> notes() {
        return stays.notes();
    }

    /** Refuses positions that change a tie. Inferred ones should not, and the cycles of a rolling horizon must not, since they have to add up to one plan. */
    public void requireAsBooked() {
        if (!stays.overtaken().isEmpty()) {
            throw new NoPlanException(
                    "Proven impossible as booked: " + String.join(" ", stays.overtaken()),
                    stays.early().stream().map(this::vehicleOf).toList());
        }
    }

    /** Whether a block of the problem only stands for a tie. */
    public boolean isVirtual(int block) {
        return legs.isVirtual(block);
    }

    int profileOf(int train, int leg) {
        return legs.profileOf(train, leg);
    }

    /** Changes the vehicles of tied trains. The formulation need only know its vehicles and their stored legs by now. */
    void tie(ScenarioFormulation formulation, List<Train> vehicles) {
        Set<Integer> tied = new TreeSet<>();
        IntStream.range(0, scenario.set().trains().size())
                .forEach(train -> vehiclesByTrain.put(train, formulation.vehicleOf(train)));
        for (SharedPlatform platform : legs.platforms()) {
            PortionTie tie = platform.stay().tie();
            keepToCommonTracks(formulation, platform.stay(), vehicles);
            int beginning = tie.isJoin() ? tie.leader() : tie.portion();
            if (standsAtOrigin(tie, beginning) && (tie.isJoin() || !isHandedOver(platform.stay()))) {
                // The platform is held by the train that brings the vehicle, or by a stay leg.
                int vehicle = formulation.vehicleOf(beginning);
                vehicles.set(vehicle, legs.withFirstUses(vehicles.get(vehicle), uses -> List.of()));
            }
            if (platform.stay().portionOutermost() && !isHandedOver(platform.stay())) {
                addStay(formulation, platform, vehicles);
            }
            tied.addAll(List.of(formulation.vehicleOf(tie.leader()), formulation.vehicleOf(tie.portion())));
        }
        tied.forEach(vehicle -> {
            if (vehicles.get(vehicle)
                            .legs()
                            .get(vehicles.get(vehicle).start().get(0))
                            .latest()
                    != Leg.NEVER) {
                vehicles.set(
                        vehicle,
                        legs.withFirstUses(
                                vehicles.get(vehicle),
                                uses -> uses.stream().map(this::withWholeReach).toList()));
            }
        });
        EarliestTimes.raise(vehicles, tied, profiles, legs::isVirtual);
    }

    /** Adds the stay legs to a vehicle's path, at the times at which a stored plan has the platforms handed over. */
    List<Step> withStayLegs(int vehicle, List<Step> path, Plan stored) {
        List<Step> whole = path;
        for (StayLeg added : stayLegs) {
            if (added.vehicle() == vehicle && !path.isEmpty()) {
                StopEvent handover = handover(added.stay());
                int timeS = handover.timeS(scenario.set(), stored.paths().get(handover.train()))
                        .orElse(handover.bookedS(scenario));
                whole = withStayLeg(added, whole, timeS);
            }
        }
        return whole;
    }

    /** A search ends with a plan that keeps a train waiting for weeks if it has found no way to keep a tie. */
    public void requireKept(Problem problem, Plan plan) {
        IntPredicate evades = vehicle -> plan.paths().get(vehicle).stream()
                .anyMatch(step -> step.departure()
                                - problem.trains()
                                        .get(vehicle)
                                        .legs()
                                        .get(step.leg())
                                        .earliest()
                        > Precedence.REACH_S);
        for (PortionTie tie : all()) {
            List<Integer> both = List.of(vehicleOf(tie.leader()), vehicleOf(tie.portion()));
            if (both.stream().anyMatch(evades::test)) {
                throw new NoPlanException(
                        "No plan was found that has one platform for " + tie.describe(scenario.set())
                                + ". Check where the two are, their tracks and the closures there, or raise --time-limit.",
                        both);
            }
        }
    }

    private int vehicleOf(int train) {
        return requireNonNull(vehiclesByTrain.get(train));
    }

    /** The first leg of a train under way counts its uses from now, which has moved the far end of its precedences. */
    private BlockUse withWholeReach(BlockUse use) {
        return legs.isVirtual(use.block()) && use.to() > Precedence.REACH_S / 2
                ? Precedence.fromThenOn(use.block(), use.from())
                : use;
    }

    private List<Step> withStayLeg(StayLeg added, List<Step> path, int timeS) {
        List<Step> whole = new ArrayList<>(path);
        List<Leg> own = added.train().legs();
        if (added.stay().tie().isJoin()) {
            Step last = path.get(path.size() - 1);
            int endS = last.departure()
                    + profiles.get(own.get(last.leg()).profile()).duration();
            whole.add(new Step(added.first(), Math.max(endS, timeS)));
            return whole;
        }
        int at = own.get(path.get(0).leg()).latest() == Leg.NEVER ? 0 : 1;
        Step leaves = path.get(at);
        IntStream.range(added.first(), own.size())
                .filter(leg -> own.get(leg).next().contains(leaves.leg()))
                .forEach(leg ->
                        whole.add(at, new Step(leg, Math.min(leaves.departure() - 1, Math.max(timeS, nowS())))));
        return whole;
    }

    private void addStay(ScenarioFormulation formulation, SharedPlatform platform, List<Train> vehicles) {
        JointStay stay = platform.stay();
        int portion = stay.tie().portion();
        int vehicle = formulation.vehicleOf(portion);
        Train train = vehicles.get(vehicle);
        Map<Integer, String> open = legsAtStop(formulation, stay, portion, train);
        var preference = new Leg.Preference(0, handover(stay).bookedS(scenario), 1);
        if (stay.tie().isJoin()) {
            Map<Integer, String> arrivals = open.isEmpty()
                    ? Map.of(
                            train.start().get(0),
                            stays.dictatedTrack(stay, portion).orElseThrow())
                    : open;
            vehicles.set(vehicle, legs.endingInStay(train, platform, arrivals, preference));
        } else if (open.isEmpty()) {
            holdUntilCommittedDeparture(platform, vehicle, vehicles);
            return;
        } else {
            vehicles.set(vehicle, legs.beginningWithStay(train, platform, open, preference));
        }
        stayLegs.add(
                new StayLeg(stay, vehicle, vehicles.get(vehicle), train.legs().size()));
    }

    private void holdUntilCommittedDeparture(SharedPlatform platform, int vehicle, List<Train> vehicles) {
        JointStay stay = platform.stay();
        int departureS = committedS(StopEvent.of(stay.tie(), stay.tie().portion(), false))
                .orElseThrow();
        int fromS = Math.max(nowS(), committedS(handover(stay)).orElse(departureS));
        Set<Integer> blocks = platform.blocksOf(
                stays.dictatedTrack(stay, stay.tie().portion()).orElseThrow());
        if (fromS < departureS) {
            Stream<BlockUse> held =
                    blocks.stream().map(block -> new BlockUse(block, fromS - nowS(), departureS - nowS(), false));
            vehicles.set(
                    vehicle,
                    legs.withFirstUses(
                            vehicles.get(vehicle),
                            uses -> Stream.concat(uses.stream(), held).toList()));
        }
    }

    /** Whether the platform has passed on already, so that the train which has it now holds it by its first leg. */
    private boolean isHandedOver(JointStay stay) {
        PortionTie tie = stay.tie();
        return stay.portionOutermost()
                && committedS(handover(stay)).stream().anyMatch(timeS -> timeS <= nowS())
                && (tie.isJoin() || standsAtOrigin(tie, tie.portion()));
    }

    private boolean standsAtOrigin(PortionTie tie, int train) {
        TrainConstraints constraints = scenario.constraints().of(train);
        return tie.stopOf(train) == constraints.firstStop()
                && !constraints.state().originTrack().isEmpty();
    }

    /** The virtual blocks rule the other tracks out too, but the forecast and the simulator look at one train at a time. */
    private void keepToCommonTracks(ScenarioFormulation formulation, JointStay stay, List<Train> vehicles) {
        Map<Integer, Map<Integer, String>> atStop = new TreeMap<>();
        List<Set<String>> reached = new ArrayList<>();
        for (int train : List.of(stay.tie().leader(), stay.tie().portion())) {
            Map<Integer, String> open =
                    legsAtStop(formulation, stay, train, vehicles.get(formulation.vehicleOf(train)));
            atStop.put(train, open);
            reached.add(stays.dictatedTrack(stay, train).map(Set::of).orElseGet(() -> Set.copyOf(open.values())));
        }
        atStop.forEach((train, open) -> {
            var ruledOut = new BitSet();
            open.forEach((leg, track) -> ruledOut.set(leg, !reached.stream().allMatch(own -> own.contains(track))));
            int vehicle = formulation.vehicleOf(train);
            vehicles.set(vehicle, without(vehicles.get(vehicle), ruledOut, stay.tie()));
        });
    }

    private Train without(Train train, BitSet deadEnds, PortionTie tie) {
        UnaryOperator<List<Integer>> alive =
                some -> some.stream().filter(leg -> !deadEnds.get(leg)).toList();
        List<Leg> own = new ArrayList<>(train.legs());
        List<Integer> order = train.legsInRunningOrder();
        for (int i = order.size() - 1; i >= 0; i--) {
            Leg leg = own.get(order.get(i));
            List<Integer> next = alive.apply(leg.next());
            if (!next.isEmpty()) {
                own.set(order.get(i), leg.withNext(next));
            } else if (!leg.next().isEmpty()) {
                deadEnds.set(order.get(i));
            }
        }
        if (alive.apply(train.start()).isEmpty()) {
            throw new NoPlanException("Proven impossible: there is no track that both can reach for "
                    + tie.describe(scenario.set()) + ". Check their positions and their tracks.");
        }
        return new Train(train.id(), own, alive.apply(train.start()));
    }

    /** The legs of a vehicle that it can still reach and by which one of its trains arrives or leaves, with their tracks. */
    private static Map<Integer, String> legsAtStop(
            ScenarioFormulation formulation, JointStay stay, int train, Train vehicle) {
        var reachable = new BitSet();
        vehicle.start().forEach(reachable::set);
        Map<Integer, String> tracks = new TreeMap<>();
        for (int number : vehicle.legsInRunningOrder()) {
            if (reachable.get(number)) {
                vehicle.legs().get(number).next().forEach(reachable::set);
                Optional.ofNullable(formulation.storedLeg(formulation.vehicleOf(train), number))
                        .filter(leg -> leg.train() == train)
                        .flatMap(stay::trackOf)
                        .ifPresent(track -> tracks.put(number, track));
            }
        }
        return tracks;
    }

    private static StopEvent handover(JointStay stay) {
        return StopEvent.of(stay.tie(), stay.tie().leader(), stay.handsOverOnArrival());
    }

    private OptionalInt committedS(StopEvent event) {
        return event.timeS(
                scenario.set(), scenario.constraints().of(event.train()).state().committed());
    }

    private int nowS() {
        return scenario.constraints().nowS();
    }
}
