package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.disruption.ServiceCosts;
import org.trasse.model.disruption.VehicleChecker;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.ServiceChange;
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
import org.trasse.model.situation.Services;
import org.trasse.optimizer.WarmStart;

/** Makes the problem of a scenario. It has one train for each vehicle, a further train that occupies whatever is closed,
 * and the connections. Drawn delays, situation files and the cycles of a rolling horizon all come this way.
 *
 * <p>If the scenario's services are open, the problem has every way to change them, and is a relaxation of each scenario that it
 * can be settled to: it has no prices of orders, no decisions on them, and neither connections nor ties of portions among trains that may be changed.
 */
public final class ScenarioFormulation implements Formulation {
    private final Scenario scenario;
    private final List<ConstrainedTrain> trains;
    private final List<List<Integer>> chains = new ArrayList<>();
    private final List<VehicleWorking> vehicles = new ArrayList<>();
    private final int[] vehicleOf;
    private final @Nullable BookedWay[] booked;
    private final OrderPricing pricing;
    private final List<PricedTrain> priced = new ArrayList<>();
    private final long offsetS;
    private final PortionTies ties;
    private final Problem plain;
    private final Problem problem;

    public ScenarioFormulation(Scenario scenario) {
        this.scenario = scenario;
        Constraints constraints = scenario.constraints();
        ProfileSet set = scenario.set();
        boolean open = constraints.services().isOpen();
        trains = IntStream.range(0, set.trains().size())
                .mapToObj(train -> new ConstrainedTrain(scenario, train, constraints.of(train)))
                .toList();
        vehicleOf = new int[trains.size()];
        Arrays.fill(vehicleOf, -1);
        booked = new BookedWay[trains.size()];
        pricing = new OrderPricing(scenario, this::booked);

        // First come, first served takes trains under way in the order in which they are listed.
        Comparator<Integer> order = Comparator.comparingInt(
                train -> constraints.stated() ? trains.get(train).entryS() : train);
        List<String> blocks =
                new ArrayList<>(set.blocks().stream().map(Block::name).toList());
        List<Profile> profiles = new ArrayList<>(set.profiles());
        var atRisk = new PortionsAtRisk(scenario);
        ties = new PortionTies(scenario, atRisk, blocks, profiles);
        ServiceOptions options = open ? new ServiceOptions(scenario, atRisk, blocks) : null;
        List<Duty> workings = IntStream.range(0, trains.size())
                .filter(constraints::beginsAWorking)
                .boxed()
                .sorted(order)
                .map(train -> options == null ? Duty.settled(scenario, train) : options.of(train))
                .toList();
        var turnProfiles = new TurnProfiles(set, ties, profiles);
        for (Duty working : workings) {
            List<Integer> chain =
                    working.chain().stream().map(duty -> duty.train.number()).toList();
            chain.forEach(train -> vehicleOf[train] = vehicles.size());
            chains.add(chain);
            vehicles.add(new VehicleWorking(working, profiles, turnProfiles, constraints));
        }

        offsetS = options == null ? 0 : options.offsetS(workings);
        long changesS = open ? 0 : ServiceCosts.total(scenario);
        List<Train> all =
                new ArrayList<>(vehicles.stream().map(VehicleWorking::train).toList());
        ties.tie(this, all);
        ClosureTrain.of(constraints, profiles, all, changesS > 0).ifPresent(all::add);
        IntPredicate certain = train -> options == null
                || (vehicleOf[train] >= 0 && options.leavesAlone(train, workings.get(vehicleOf[train])));
        var connections = constraints.connections().stream()
                .filter(each -> certain.test(each.feeder()) && certain.test(each.onward()))
                .map(this::connection);
        plain = new Problem(blocks, profiles, all, connections.toList());
        if (open) {
            problem = withPrices(plain, this::skipPrices);
        } else {
            Problem decided = constraints.orders().isNeutral()
                    ? plain
                    : withPrices(Decisions.obeying(this, plain), this::orderPrices);
            problem = ClosureTrain.costing(changesS, decided);
        }
    }

    private IntBinaryOperator orderPrices(int vehicle, Train train) {
        return scenario.constraints().orders().prices().isEmpty()
                ? (from, to) -> 0
                : pricing.ofSteps(train, vehicles.get(vehicle)::storedLeg, chains.get(vehicle));
    }

    private IntBinaryOperator skipPrices(int vehicle, Train train) {
        return (from, to) -> {
            StoredLeg leg = storedLeg(vehicle, to);
            return leg == null
                            || leg.option().skippedStops() == 0
                            || !leg.option().leavesStop()
                    ? 0
                    : Math.toIntExact(scenario.constraints()
                            .services()
                            .terms()
                            .get(leg.train())
                            .skippedS(leg.section(), leg.option().nextStop()));
        };
    }

    private Problem withPrices(Problem decided, BiFunction<Integer, Train, IntBinaryOperator> prices) {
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
            priced.add(new PricedTrain(train, prices.apply(vehicle, train), emptyProfile));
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
        ties.requireKept(problem, solution.plan());
        boolean decided = !scenario.constraints().orders().decisions().isEmpty();
        List<Integer> evaders = decided ? Decisions.evaders(problem, solution.plan()) : List.of();
        if (!evaders.isEmpty()) {
            throw new NoPlanException(
                    "No plan was found that keeps the sequences of the accepted and refused orders."
                            + " Take back the last decision, or raise --time-limit.",
                    evaders);
        }
        Plan fcfs = solution.fcfs();
        return Formulation.super.stored(
                decided && fcfs != null && !Decisions.evaders(problem, fcfs).isEmpty()
                        ? solution.withoutFcfs()
                        : solution);
    }

    @Override
    public Plan stored(Plan ofProblem) {
        List<List<Step>> paths = new ArrayList<>(Collections.nCopies(trains.size(), List.of()));
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            vehicles.get(vehicle).stored(ofProblem.paths().get(vehicle)).forEach(paths::set);
        }
        return new Plan(paths, ofProblem.cost());
    }

    /** How a plan of an open scenario's problem changes the service. */
    public List<ServiceChange> changes(Plan ofProblem) {
        List<ServiceChange> changes = new ArrayList<>();
        IntStream.range(0, vehicles.size())
                .forEach(vehicle -> vehicles.get(vehicle)
                        .changes(ofProblem.paths().get(vehicle))
                        .forEach(changes::add));
        Plan stored = stored(ofProblem);
        for (ConstrainedTrain train : trains) {
            int number = train.number();
            int firstStop = train.constraints().firstStop();
            var cancellation =
                    new ServiceChange.Cancellation(number, train.stop(firstStop).point(), firstStop);
            if (train.constraints().runs() && stored.paths().get(number).isEmpty() && !changes.contains(cancellation)) {
                changes.add(cancellation);
            }
            scenario.sections(stored, number).stream()
                    .filter(run -> run.nextStop() > run.section() + 1)
                    .forEach(run -> changes.add(new ServiceChange.SkippedStops(
                            number, train.stop(run.section()).point(), run.section(), run.nextStop())));
        }
        return changes;
    }

    /** What must be added to any cost or bound of the problem to get the true one. It is 0 unless the services are open. */
    public long offsetS() {
        return offsetS;
    }

    @Override
    public Plan checked(Plan stored) {
        Formulation.super.checked(stored);
        List<String> violations = VehicleChecker.violations(scenario, stored);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("The vehicle checker refused a plan: " + violations.get(0));
        }
        return stored;
    }

    /** A vehicle gets an empty path if this problem does not allow its stored paths. */
    @Override
    public Plan ofProblem(Plan stored) {
        return translated(stored, vehicle -> priced(vehicle, plain(vehicle, stored.paths()::get, stored)));
    }

    /** A stored plan as one of the plain problem, with what it costs there. */
    public Plan plain(Plan stored) {
        return Plan.of(
                plain,
                translated(stored, vehicle -> plain(vehicle, stored.paths()::get, stored))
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

    private Plan translated(Plan stored, IntFunction<List<Step>> ofVehicle) {
        List<List<Step>> paths = new ArrayList<>();
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            paths.add(ofVehicle.apply(vehicle));
        }
        for (Train closure :
                plain.trains().subList(vehicles.size(), plain.trains().size())) {
            paths.add(List.of(new Step(0, closure.legs().get(0).earliest())));
        }
        return new Plan(List.copyOf(paths), stored.cost());
    }

    @Override
    public long costOf(Plan stored, int train) {
        return costUntil(Leg.NEVER, stored, train) + ServiceCosts.of(scenario, train);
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
        Map<Integer, List<Step>> parts = vehicles.get(vehicle).stored(path);
        return chains.get(vehicle).stream()
                .map(train -> parts.getOrDefault(train, List.of()))
                .toList();
    }

    public List<Step> ofProblem(int vehicle, List<List<Step>> parts) {
        return priced(
                vehicle, plain(vehicle, train -> parts.get(chains.get(vehicle).indexOf(train)), scenario.reference()));
    }

    private List<Step> priced(int vehicle, List<Step> path) {
        return priced.isEmpty() ? path : priced.get(vehicle).priced(path);
    }

    /** While the services are open, the paths are taken to be those of the changes that the scenario has. */
    private List<Step> plain(int vehicle, IntFunction<List<Step>> stored, Plan others) {
        Services services = scenario.constraints().services();
        List<Step> path =
                vehicles.get(vehicle).ofProblem(stored, ending -> !services.isOpen() || ending.isAmong(services));
        return ties.withStayLegs(vehicle, path, others);
    }

    /** The numbers, in the profile set, of the stored trains that some trains of the problem are made of. */
    public List<Integer> numbersOf(List<Integer> ofProblem) {
        return ofProblem.stream()
                .filter(vehicle -> vehicle < chains.size())
                .flatMap(vehicle -> chains.get(vehicle).stream())
                .map(scenario.trainNumbers()::get)
                .toList();
    }

    /** The train of the problem that a stored train is part of, or -1 if it does not run. */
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

    public PortionTies ties() {
        return ties;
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

    private TrainConnection connection(Constraints.Connection connection) {
        int feeder = vehicleOf[connection.feeder()];
        int onward = vehicleOf[connection.onward()];
        VehicleWorking.Event arrival = vehicles.get(feeder).arrival(connection.feeder(), connection.feederStop());
        VehicleWorking.Event departure = vehicles.get(onward).departure(connection.onward(), connection.onwardStop());
        return new TrainConnection(
                new TrainConnection.Side(feeder, arrival.legs()),
                new TrainConnection.Side(onward, departure.legs()),
                connection.transferS() + arrival.offsetS() - departure.offsetS(),
                connection.cost());
    }
}
