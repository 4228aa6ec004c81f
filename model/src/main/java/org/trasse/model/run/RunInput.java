package org.trasse.model.run;

import java.util.List;
import java.util.Optional;

/** What a run starts from: some trains of a stored profile set, and how late they are. */
public sealed interface RunInput permits Scenario, GivenProblem {
    int profileSetId();

    /** The name of the area. */
    String area();

    /** For each train of the run, its number in the whole stored set. */
    List<Integer> trainNumbers();

    /** For each train of the run, its delay on entering the area. */
    List<Integer> entryDelaysS();

    default int trainCount() {
        return trainNumbers().size();
    }

    RunInput delayedBy(List<Integer> delaysS);

    /** By its position in the run. */
    String trainName(int train);

    /** The trains with their stations and reference timetable. An imported problem file has neither. */
    Optional<Scenario> railway();
}
