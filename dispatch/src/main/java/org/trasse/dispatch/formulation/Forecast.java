package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.situation.Constraints;
import org.trasse.optimizer.WarmStart;

/** The forecast without dispatching: each train keeps its most usual path, and takes no notice of the others. */
public final class Forecast {
    private Forecast() {}

    /** The paths are likely to conflict, so this is no plan to show or store. */
    public static List<List<Step>> paths(Problem problem) {
        return problem.trains().stream().map(train -> path(problem, train)).toList();
    }

    /** The same paths as a warm start, which the search repairs into a plan. */
    public static WarmStart start(Problem problem) {
        return WarmStart.of(new Plan(paths(problem), 0));
    }

    private static List<Step> path(Problem problem, Train train) {
        long[] effort = new long[train.legs().size()];
        List<Integer> order = train.legsInRunningOrder();
        for (int i = order.size() - 1; i >= 0; i--) {
            Leg leg = train.legs().get(order.get(i));
            effort[order.get(i)] = leg.preference().effort()
                    + leg.next().stream().mapToLong(next -> effort[next]).min().orElse(0);
        }
        List<Step> path = new ArrayList<>();
        int readyS = Constraints.NO_TIME;
        boolean stands = true;
        for (List<Integer> options = train.start(); !options.isEmpty(); ) {
            int latestS = stands ? Leg.NEVER : readyS;
            Comparator<Integer> inTimeFirst =
                    Comparator.comparing(option -> train.legs().get(option).earliest() > latestS);
            int number = Collections.min(options, inTimeFirst.thenComparingLong(option -> effort[option]));
            Leg leg = train.legs().get(number);
            int preferredS = leg.preference().weight() > 0 ? leg.preference().departure() : readyS;
            int departure = stands ? Math.max(Math.max(readyS, leg.earliest()), preferredS) : readyS;
            path.add(new Step(number, departure));
            Profile profile = problem.profiles().get(leg.profile());
            readyS = departure + profile.duration();
            stands = profile.halt();
            options = leg.next();
        }
        return path;
    }
}
