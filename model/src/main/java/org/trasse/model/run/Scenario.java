package org.trasse.model.run;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.situation.Constraints;

/**
 * Some trains of a profile set in an operating situation: their reference timetable, how late they are, and what else
 * a plan has to respect. Drawn entry delays are a situation like any other.
 *
 * @param set the trains of the run, and at least the profiles that they use
 * @param trainNumbers for each train of {@code set}, its number in the whole stored set
 * @param entryDelaysS for each train, its delay on entering the area
 */
public record Scenario(
        int profileSetId,
        ProfileSet set,
        List<Integer> trainNumbers,
        Plan reference,
        List<Integer> entryDelaysS,
        Constraints constraints)
        implements RunInput {
    public Scenario {
        trainNumbers = List.copyOf(trainNumbers);
        entryDelaysS = List.copyOf(entryDelaysS);
    }

    /** The trains on time, with nothing to respect but their timetable. */
    public static Scenario undisturbed(int profileSetId, ProfileSet set, List<Integer> trainNumbers, Plan reference) {
        List<Integer> onTime = Collections.nCopies(trainNumbers.size(), 0);
        return new Scenario(profileSetId, set, trainNumbers, reference, onTime, Constraints.none(set));
    }

    @Override
    public String area() {
        return set.area();
    }

    @Override
    public Scenario delayedBy(List<Integer> delaysS) {
        return new Scenario(profileSetId, set, trainNumbers, reference, delaysS, constraints);
    }

    public Scenario under(Constraints others) {
        return new Scenario(profileSetId, set, trainNumbers, reference, entryDelaysS, others);
    }

    public Scenario pricedAt(Prices prices) {
        return under(constraints.with(constraints.orders().pricedAt(prices)));
    }

    @Override
    public String trainName(int train) {
        return set.trains().get(train).name();
    }

    @Override
    public Optional<Scenario> railway() {
        return Optional.of(this);
    }

    /** Some of its trains, by their positions and undisturbed. The profiles stay as they are. */
    public Scenario only(List<Integer> trains) {
        List<AreaTrain> kept = trains.stream().map(set.trains()::get).toList();
        var smaller = new ProfileSet(
                set.area(), set.clock(), set.points(), set.blocks(), set.profiles(), set.courses(), kept);
        var paths = new Plan(trains.stream().map(reference.paths()::get).toList(), 0);
        return undisturbed(
                profileSetId, smaller, trains.stream().map(trainNumbers::get).toList(), paths);
    }

    /** When a train first claims any track in the reference timetable. */
    public int appearsS(int train) {
        Step first = reference.paths().get(train).get(0);
        LegOption leg = set.trains().get(train).legs().get(first.leg());
        List<BlockUse> uses = set.profiles().get(leg.profile()).uses();
        return first.departure() + uses.stream().mapToInt(BlockUse::from).min().orElse(0);
    }

    /** The services of a train and the day on which it runs, which are the same in every profile set that has it. */
    public String nameOfRun(int train) {
        AreaTrain own = set.trains().get(train);
        return own.services() + " "
                + set.clock().local(own.stops().get(0).departure()).toLocalDate();
    }

    /** When the first train appears in the reference timetable. */
    public int firstS() {
        return IntStream.range(0, trainNumbers.size()).map(this::appearsS).min().orElse(0);
    }

    /** When the last train begins its last leg there. */
    public int lastS() {
        return reference.paths().stream()
                .mapToInt(path -> path.get(path.size() - 1).departure())
                .max()
                .orElse(0);
    }

    /** How a train runs between its stops under a plan, or under the reference timetable. */
    public List<SectionRun> sections(Plan plan, int train) {
        return SectionRun.of(set, set.trains().get(train), plan.paths().get(train));
    }

    /** When a train arrives at one of its stops under a plan. */
    public int arrivalS(Plan plan, int train, int stop) {
        return runTo(plan, train, stop).orElseThrow().arrival();
    }

    /** Its trains without their second parts, which count as the same trains. */
    @Override
    public int trainCount() {
        return (int)
                set.trains().stream().filter(train -> !train.isSecondPart()).count();
    }

    /** Whether a plan keeps a connection inside the area. */
    public boolean keeps(Plan plan, Constraints.Connection connection) {
        Optional<SectionRun> feeder = runTo(plan, connection.feeder(), connection.feederStop());
        Optional<SectionRun> onward = runFrom(plan, connection.onward(), connection.onwardStop());
        return feeder.isPresent()
                && onward.isPresent()
                && onward.get().departure() - feeder.get().arrival() >= connection.transferS();
    }

    /** Whether a plan keeps a connection beyond the area. */
    public boolean keeps(Plan plan, Constraints.ExitConnection exit) {
        int lastStop = set.trains().get(exit.train()).stops().size() - 1;
        int latestS = arrivalS(reference, exit.train(), lastStop) + exit.bufferS();
        return runTo(plan, exit.train(), lastStop)
                .filter(run -> run.arrival() <= latestS)
                .isPresent();
    }

    /** How a train runs from one of its stops to the next under a plan. */
    public SectionRun section(Plan plan, int train, int fromStop) {
        return runFrom(plan, train, fromStop).orElseThrow();
    }

    /** How the reference timetable runs between the two stops of a run, calling at any that the run leaves out. */
    public SectionRun asBooked(int train, SectionRun run) {
        return SectionRun.joined(sections(reference, train).subList(run.section(), run.nextStop()));
    }

    /** The run by which a train, or else its second part, arrives at a stop. Empty if neither does. */
    public Optional<SectionRun> runTo(Plan plan, int train, int stop) {
        return runs(plan, train).filter(run -> run.nextStop() == stop).findFirst();
    }

    /** The run by which a train, or else its second part, leaves a stop. Empty if neither does. */
    public Optional<SectionRun> runFrom(Plan plan, int train, int stop) {
        return runs(plan, train).filter(run -> run.section() == stop).findFirst();
    }

    /** For a second part, its train. For any other train, that train itself. */
    public int wholeOf(int train) {
        AreaTrain own = set.trains().get(train);
        return own.isSecondPart()
                ? find(other -> other.name().equals(own.partOf())).orElseThrow()
                : train;
    }

    public OptionalInt secondPartOf(int train) {
        return find(other -> other.partOf().equals(trainName(train)));
    }

    private OptionalInt find(Predicate<AreaTrain> wanted) {
        return IntStream.range(0, set.trains().size())
                .filter(train -> wanted.test(set.trains().get(train)))
                .findFirst();
    }

    private Stream<SectionRun> runs(Plan plan, int train) {
        return IntStream.concat(IntStream.of(train), secondPartOf(train).stream())
                .boxed()
                .flatMap(part -> sections(plan, part).stream());
    }
}
