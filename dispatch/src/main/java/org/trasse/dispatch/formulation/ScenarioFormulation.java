package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.optimizer.WarmStart;

/** Makes the problem of a scenario. It has one train for each vehicle, a further train that occupies whatever is closed,
 * and the connections. Drawn delays, situation files and the cycles of a rolling horizon all come this way. */
public final class ScenarioFormulation implements Formulation {
    private final Scenario scenario;
    private final List<ConstrainedTrain> trains;
    private final List<List<Integer>> chains = new ArrayList<>();
    private final List<VehicleWorking> vehicles = new ArrayList<>();
    private final int[] vehicleOf;
    private final @Nullable BookedWay[] booked;
    private final OrderPricing pricing;
    private final List<PricedTrain> priced = new ArrayList<>();
    private final Problem plain;
    private final Problem problem;

    public ScenarioFormulation(Scenario scenario) {
        this.scenario = scenario;
        Constraints constraints = scenario.constraints();
        ProfileSet set = scenario.set();
        trains = IntStream.range(0, set.trains().size())
                .mapToObj(train -> new ConstrainedTrain(scenario, train))
                .toList();
        vehicleOf = new int[trains.size()];
        List<Profile> profiles = new ArrayList<>(set.profiles());
        Map<Integer, Constraints.Turnaround> turns = constraints.turnarounds().stream()
                .collect(Collectors.toMap(Constraints.Turnaround::arriving, turn -> turn));
        Set<Integer> formed = constraints.turnarounds().stream()
                .map(Constraints.Turnaround::leaving)
                .collect(Collectors.toSet());
        // First come, first served takes trains under way in the order in which they are listed.
        IntStream heads = IntStream.range(0, trains.size()).filter(train -> !formed.contains(train));
        Comparator<Integer> order = Comparator.comparingInt(
                train -> constraints.stated() ? trains.get(train).entryS() : train);
        for (int head : heads.boxed().sorted(order).toList()) {
            List<Integer> chain = new ArrayList<>(List.of(head));
            List<Integer> turnsS = new ArrayList<>();
            for (Constraints.Turnaround turn = turns.get(head); turn != null; turn = turns.get(turn.leaving())) {
                chain.add(turn.leaving());
                turnsS.add(turn.leastS());
            }
            chain.forEach(train -> vehicleOf[train] = vehicles.size());
            chains.add(chain);
            vehicles.add(new VehicleWorking(chain.stream().map(trains::get).toList(), turnsS, profiles, constraints));
        }
        List<Train> all =
                new ArrayList<>(vehicles.stream().map(VehicleWorking::train).toList());
        closures(profiles, all).ifPresent(all::add);
        List<String> blocks = set.blocks().stream().map(Block::name).toList();
        var connections = constraints.connections().stream().map(this::connection);
        plain = new Problem(blocks, profiles, all, connections.toList());
        booked = new BookedWay[trains.size()];
        pricing = new OrderPricing(scenario, this::booked);
        problem = constraints.orders().isNeutral() ? plain : withPrices(Decisions.obeying(this, plain));
    }

    private Problem withPrices(Problem decided) {
        List<Profile> profiles = new ArrayList<>(decided.profiles());
        List<Train> all = new ArrayList<>(decided.trains());
        IntSupplier emptyProfile = () -> {
            if (profiles.size() == decided.profiles().size()) {
                profiles.add(new Profile("s" + profiles.size(), 0, false, List.of()));
            }
            return profiles.size() - 1;
        };
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            Train train = all.get(vehicle);
            IntBinaryOperator priceS = scenario.constraints().orders().prices().isEmpty()
                    ? (from, to) -> 0
                    : pricing.ofSteps(train, vehicles.get(vehicle)::storedLeg, chains.get(vehicle));
            priced.add(new PricedTrain(train, priceS, emptyProfile));
            all.set(vehicle, priced.get(vehicle).train());
        }
        return new Problem(decided.blocks(), profiles, all, decided.connections());
    }

    @Override
    public Scenario input() {
        return scenario;
    }

    /** In a stated situation first come, first served can deadlock, so the search also gets the forecast to repair. */
    @Override
    public WarmStart warmStart(Method method) {
        return scenario.constraints().stated() && method != Method.FCFS ? Forecast.start(problem) : WarmStart.NONE;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Problem plainProblem() {
        return plain;
    }

    /** First come, first served knows nothing of decisions, and is dropped if it obeys them only by waiting for days. */
    @Override
    public Solution stored(Solution solution) {
        boolean decided = !scenario.constraints().orders().decisions().isEmpty();
        if (decided && Decisions.isEvadedBy(problem, solution.plan())) {
            throw new NoPlanException("No plan was found that keeps the sequences of the accepted and refused orders."
                    + " Take back the last decision, or raise --time-limit.");
        }
        Plan fcfs = solution.fcfs();
        return Formulation.super.stored(
                decided && fcfs != null && Decisions.isEvadedBy(problem, fcfs) ? solution.withoutFcfs() : solution);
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

    /** A vehicle gets an empty path if this problem does not allow its stored paths. */
    @Override
    public Plan ofProblem(Plan stored) {
        return translated(stored, this::ofProblem);
    }

    /** A stored plan as one of the plain problem, with what it costs there. */
    public Plan plain(Plan stored) {
        return Plan.of(
                plain,
                translated(stored, (vehicle, parts) -> vehicles.get(vehicle).ofProblem(parts))
                        .paths());
    }

    /** A plan of the plain problem in stored form and with its full cost. Empty if it is not valid under the decisions. */
    public Optional<Plan> ofPlain(Plan ofPlain) {
        List<List<Step>> paths = ofProblem(stored(ofPlain)).paths();
        return paths.stream().anyMatch(List::isEmpty)
                ? Optional.empty()
                : Optional.of(Plan.of(problem, paths))
                        .filter(plan -> PlanChecker.violations(problem, plan).isEmpty())
                        .map(this::stored);
    }

    /** Whether a plan of the plain problem keeps to what the dispatcher has accepted and refused. It is asked for only if there is any. */
    public boolean obeysDecisions(Supplier<Plan> ofPlain) {
        return scenario.constraints().orders().decisions().isEmpty()
                || ofPlain(ofPlain.get()).isPresent();
    }

    private Plan translated(Plan stored, BiFunction<Integer, List<List<Step>>, List<Step>> ofVehicle) {
        List<List<Step>> paths = new ArrayList<>();
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            paths.add(ofVehicle.apply(
                    vehicle,
                    chains.get(vehicle).stream().map(stored.paths()::get).toList()));
        }
        for (Train closure :
                problem.trains().subList(vehicles.size(), problem.trains().size())) {
            paths.add(List.of(new Step(0, closure.legs().get(0).earliest())));
        }
        return new Plan(List.copyOf(paths), stored.cost());
    }

    @Override
    public long costOf(Plan stored, int train) {
        return costUntil(Leg.NEVER, stored, train);
    }

    @Override
    public ConflictTable conflicts(ConflictTable stored) {
        return stored.extendedTo(problem, scenario.set().profiles().size());
    }

    /** What a train's arrivals from now until some time cost. */
    public long costUntil(int timeS, Plan stored, int train) {
        return trains.get(train)
                .cost(stored.paths().get(train), scenario.constraints().nowS(), timeS);
    }

    /** Whether a train is offered wrong-line legs, which depends on how near its delay brings it to a closure. */
    public boolean mayUseWrongTrack(int train) {
        return trains.get(train).mayUseWrongTrack();
    }

    /** For each train of the problem but the closures, the stored trains that it is made of. */
    public List<List<Integer>> chains() {
        return chains;
    }

    public List<List<Step>> stored(int vehicle, List<Step> path) {
        return vehicles.get(vehicle).stored(path);
    }

    public List<Step> ofProblem(int vehicle, List<List<Step>> parts) {
        List<Step> path = vehicles.get(vehicle).ofProblem(parts);
        return priced.isEmpty() ? path : priced.get(vehicle).priced(path);
    }

    /** The train of the problem that a stored train is part of. */
    public int vehicleOf(int train) {
        return vehicleOf[train];
    }

    /** Null for a leg of the problem that stands for what is committed, or only bears a cost. */
    public @Nullable StoredLeg storedLeg(int vehicle, int leg) {
        return vehicles.get(vehicle).storedLeg(leg);
    }

    public synchronized BookedWay booked(int train) {
        BookedWay way = booked[train];
        if (way == null) {
            way = new BookedWay(scenario, train);
            booked[train] = way;
        }
        return way;
    }

    public OrderPricing pricing() {
        return pricing;
    }

    /** The position of the connection that a train is held for, among the scenario's and the problem's. */
    public OptionalInt connectionOf(Order.Hold hold) {
        List<Constraints.Connection> all = scenario.constraints().connections();
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).onward() == hold.train()
                        && all.get(i).onwardStop() == hold.stop()
                        && all.get(i).feeder() == hold.feeder()
                        && all.get(i).feederStop() == hold.feederStop())
                .findFirst();
    }

    /** All closures are one train of the problem. As separate trains, two that overlap would conflict with each other. */
    private Optional<Train> closures(List<Profile> profiles, List<Train> others) {
        int nowS = scenario.constraints().nowS();
        List<Constraints.Closure> coming = scenario.constraints().closures().stream()
                .filter(closure -> closure.toS() > Math.max(nowS, closure.fromS()))
                .toList();
        int beginS = Math.max(
                nowS, coming.stream().mapToInt(Constraints.Closure::fromS).min().orElse(0));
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
        var leg = new Leg("closed", profiles.size() - 1, beginS, beginS, List.of(), Leg.Due.NONE, Leg.Preference.NONE);
        return Optional.of(new Train(name, List.of(leg), List.of(0)));
    }

    private TrainConnection connection(Constraints.Connection connection) {
        int feeder = vehicleOf[connection.feeder()];
        int onward = vehicleOf[connection.onward()];
        VehicleWorking.Event arrival =
                vehicles.get(feeder).arrival(chains.get(feeder).indexOf(connection.feeder()), connection.feederStop());
        VehicleWorking.Event departure = vehicles.get(onward)
                .departure(chains.get(onward).indexOf(connection.onward()), connection.onwardStop());
        return new TrainConnection(
                new TrainConnection.Side(feeder, arrival.legs()),
                new TrainConnection.Side(onward, departure.legs()),
                connection.transferS() + arrival.offsetS() - departure.offsetS(),
                connection.cost());
    }
}
