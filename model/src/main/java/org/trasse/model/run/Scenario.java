package org.trasse.model.run;

import java.util.List;
import org.trasse.model.problem.Plan;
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

    /** How a train runs between its stops under a plan, or under the reference timetable. */
    public List<SectionRun> sections(Plan plan, int train) {
        return SectionRun.of(set, set.trains().get(train), plan.paths().get(train));
    }
}
