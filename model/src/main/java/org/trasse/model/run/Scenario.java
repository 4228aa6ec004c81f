package org.trasse.model.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;

/**
 * What a dispatching run starts from: some trains of a profile set, their reference timetable, and how late they are.
 *
 * @param set only the trains of the run and the profiles they use
 * @param trainNumbers for each train of {@code set}, its number in the whole stored set
 * @param entryDelaysS for each train, its delay on entering the area
 */
public record Scenario(
        int profileSetId, ProfileSet set, List<Integer> trainNumbers, Plan reference, List<Integer> entryDelaysS)
        implements RunInput {
    public Scenario {
        trainNumbers = List.copyOf(trainNumbers);
        entryDelaysS = List.copyOf(entryDelaysS);
    }

    @Override
    public String area() {
        return set.area();
    }

    @Override
    public Scenario delayedBy(List<Integer> delaysS) {
        return new Scenario(profileSetId, set, trainNumbers, reference, delaysS);
    }

    @Override
    public Optional<Scenario> railway() {
        return Optional.of(this);
    }

    /** Some of its trains, by their positions. The profiles stay as they are. */
    public Scenario only(List<Integer> trains) {
        return new Scenario(
                profileSetId,
                new ProfileSet(
                        set.area(),
                        set.clock(),
                        set.points(),
                        set.blocks(),
                        set.profiles(),
                        set.courses(),
                        trains.stream().map(set.trains()::get).toList()),
                trains.stream().map(trainNumbers::get).toList(),
                new Plan(trains.stream().map(reference.paths()::get).toList(), 0),
                trains.stream().map(entryDelaysS::get).toList());
    }

    /** When a train first claims any track in the reference timetable. */
    public int appearsS(int train) {
        Step first = reference.paths().get(train).get(0);
        return first.departure()
                + set
                        .profiles()
                        .get(set.trains().get(train).legs().get(first.leg()).profile())
                        .uses()
                        .stream()
                        .mapToInt(BlockUse::from)
                        .min()
                        .orElse(0);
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
}
