package org.trasse.model.run;

import java.util.List;
import java.util.Optional;

/** What a run starts from: some trains of a stored profile set, and how late they are. */
public sealed interface RunInput permits Scenario, LiveScenario, GivenProblem {
    int profileSetId();

    /** The name of the area. */
    String area();

    /** For each train of the run, its number in the whole stored set. */
    List<Integer> trainNumbers();

    /** For each train of the run, its delay on entering the area. */
    List<Integer> entryDelaysS();

    RunInput delayedBy(List<Integer> delaysS);

    /** What a train with stations has to respect, by its position in the run. */
    default TrainTerms termsOf(int train) {
        return TrainTerms.usual(railway().orElseThrow().set().trains().get(train), 1);
    }

    /** By its position in the run. */
    default String trainName(int train) {
        return railway().orElseThrow().set().trains().get(train).name();
    }

    /** Its trains with their stations and reference timetable; nothing for a problem file. */
    default Optional<Scenario> railway() {
        return Optional.empty();
    }
}
