package org.trasse.model.run;

import java.util.List;
import java.util.Optional;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;

/** Some trains of a profile set in an operating situation. */
public record LiveScenario(Scenario scenario, Terms terms) implements RunInput {
    @Override
    public int profileSetId() {
        return scenario.profileSetId();
    }

    @Override
    public String area() {
        return scenario.area();
    }

    @Override
    public List<Integer> trainNumbers() {
        return scenario.trainNumbers();
    }

    @Override
    public List<Integer> entryDelaysS() {
        return scenario.entryDelaysS();
    }

    @Override
    public LiveScenario delayedBy(List<Integer> delaysS) {
        return new LiveScenario(scenario.delayedBy(delaysS), terms);
    }

    @Override
    public Optional<Scenario> railway() {
        return Optional.of(scenario);
    }

    /** Whether a plan, in the stored trains' legs, keeps a connection. */
    public boolean keeps(Plan plan, Terms.Change change) {
        return section(plan, change.onward(), change.onwardStop()).departure()
                        - section(plan, change.feeder(), change.feederStop() - 1)
                                .arrival()
                >= change.transferS();
    }

    /** Whether a plan, in the stored trains' legs, keeps a connection beyond the area. */
    public boolean keeps(Plan plan, Terms.ExitCost exit) {
        int last = terms.trains().get(exit.train()).lastStop() - 1;
        return section(plan, exit.train(), last).arrival()
                <= scenario.sections(scenario.reference(), exit.train())
                                .get(last)
                                .arrival()
                        + exit.bufferS();
    }

    @Override
    public TrainTerms termsOf(int train) {
        return terms.trains().get(train);
    }

    SectionRun section(Plan plan, int train, int fromStop) {
        return scenario.sections(plan, train)
                .get(fromStop - terms.trains().get(train).firstStop());
    }
}
