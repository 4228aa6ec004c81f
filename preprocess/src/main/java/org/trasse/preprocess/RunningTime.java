package org.trasse.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.trasse.model.InputException;
import org.trasse.model.rollingstock.RunningPath;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.dynamics.Stall;

/** The shortest running time of one train over one path, from standstill to standstill. */
public final class RunningTime {
    /** Two metres are the least in which a train can start and stop on the one-metre grid. */
    private static final int SHORTEST_M = 2;

    private RunningTime() {}

    public static double seconds(TrainType train, RunningPath path) {
        List<RunningPath.Section> sections = path.sections();
        double startM = sections.get(0).fromM();
        int lengthM = Math.max(SHORTEST_M, (int) Math.round(path.endM() - startM));
        List<SpeedLimit> limits = new ArrayList<>();
        double[] gradientPermille = new double[lengthM];
        for (int i = 0; i < sections.size(); i++) {
            RunningPath.Section section = sections.get(i);
            int from = (int) Math.round(section.fromM() - startM);
            int to = i + 1 < sections.size()
                    ? (int) Math.round(sections.get(i + 1).fromM() - startM)
                    : lengthM;
            limits.add(new SpeedLimit(from, to, section.speedLimitMps()));
            Arrays.fill(gradientPermille, from, to, section.gradientPermille());
        }
        var dynamics = new Dynamics(train);
        double[] ceiling = dynamics.ceiling(lengthM, limits, train.maxSpeedMps(), 0);
        try {
            return dynamics.drive(ceiling, 0, gradientPermille).seconds();
        } catch (Stall stall) {
            throw new InputException(stall.describe(train, "after " + stall.positionM() + " m"), stall);
        }
    }
}
