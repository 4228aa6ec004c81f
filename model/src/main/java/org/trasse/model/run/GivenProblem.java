package org.trasse.model.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Train;

/**
 * Some trains of an imported problem file. It brings its own times and costs, and says nothing of stations.
 *
 * @param stored only the trains of the run and the profiles they use, without delays
 */
public record GivenProblem(
        int profileSetId, String area, Problem stored, List<Integer> trainNumbers, List<Integer> entryDelaysS)
        implements RunInput {
    public GivenProblem {
        trainNumbers = List.copyOf(trainNumbers);
        entryDelaysS = List.copyOf(entryDelaysS);
    }

    /** A train with a latest time to start is a closure, or under way already, and takes no delay. */
    @Override
    public GivenProblem delayedBy(List<Integer> delaysS) {
        List<Integer> taken = IntStream.range(0, delaysS.size())
                .mapToObj(number -> {
                    Train train = stored.trains().get(number);
                    return train.start().stream()
                                    .allMatch(leg -> train.legs().get(leg).latest() == Leg.NEVER)
                            ? delaysS.get(number)
                            : Integer.valueOf(0);
                })
                .toList();
        return new GivenProblem(profileSetId, area, stored, trainNumbers, taken);
    }

    @Override
    public String trainName(int train) {
        return stored.trains().get(train).id();
    }

    @Override
    public Optional<Scenario> railway() {
        return Optional.empty();
    }

    /** The problem in which each train starts later by its delay. */
    public Problem problem() {
        List<Train> trains = new ArrayList<>();
        for (Train train : stored.trains()) {
            int delayS = entryDelaysS.get(trains.size());
            List<Leg> legs = new ArrayList<>(train.legs());
            for (int start : train.start()) {
                Leg leg = legs.get(start);
                legs.set(start, leg.within(leg.earliest() + delayS, leg.latest()));
            }
            trains.add(new Train(train.id(), legs, train.start()));
        }
        return stored.withTrains(trains);
    }
}
