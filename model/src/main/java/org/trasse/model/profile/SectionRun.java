package org.trasse.model.profile;

import java.util.ArrayList;
import java.util.List;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.problem.Step;

/**
 * How a train runs from one of its stops to the next in some plan.
 *
 * @param arrival when it stops at, or passes, the next stop
 * @param end when it is ready to leave that stop again
 */
public record SectionRun(
        List<LegOption> legs, List<Step> steps, String fromTrack, String toTrack, int arrival, int end) {
    /** Cuts a path at the train's stops. */
    public static List<SectionRun> of(ProfileSet set, AreaTrain train, List<Step> path) {
        List<SectionRun> runs = new ArrayList<>();
        int first = 0;
        for (int last = 0; last < path.size(); last++) {
            LegOption leg = train.legs().get(path.get(last).leg());
            if (leg.reachesStop()) {
                List<Step> steps = path.subList(first, last + 1);
                List<LegOption> legs =
                        steps.stream().map(step -> train.legs().get(step.leg())).toList();
                Course course = set.courses().get(leg.profile());
                int departure = path.get(last).departure();
                String fromTrack = set.courses().get(legs.get(0).profile()).fromTrack();
                int end = departure + set.profiles().get(leg.profile()).duration();
                runs.add(new SectionRun(legs, steps, fromTrack, course.toTrack(), departure + course.runningS(), end));
                first = last + 1;
            }
        }
        return runs;
    }

    /** Consecutive runs as one. */
    public static SectionRun joined(List<SectionRun> runs) {
        SectionRun last = runs.get(runs.size() - 1);
        return new SectionRun(
                runs.stream().flatMap(run -> run.legs().stream()).toList(),
                runs.stream().flatMap(run -> run.steps().stream()).toList(),
                runs.get(0).fromTrack(),
                last.toTrack(),
                last.arrival(),
                last.end());
    }

    /** The position, among the train's stops, of the one it leaves. */
    public int section() {
        return legs.get(0).section();
    }

    /** The position of the stop that it reaches, which is the next one unless it leaves some out. */
    public int nextStop() {
        return legs.get(legs.size() - 1).nextStop();
    }

    public int departure() {
        return steps.get(0).departure();
    }

    public int lengthM(ProfileSet set) {
        return legs.stream()
                .mapToInt(leg -> set.courses().get(leg.profile()).lengthM())
                .sum();
    }

    /** The position, among its steps, of the one that takes the train to a share of its length. */
    public int stepAt(ProfileSet set, double share) {
        double leftM = share * lengthM(set);
        for (int step = 0; step + 1 < steps.size(); step++) {
            leftM -= set.courses().get(legs.get(step).profile()).lengthM();
            if (leftM <= 0) {
                return step;
            }
        }
        return steps.size() - 1;
    }

    /** When the train has covered a share of its length. Between two operating points it is taken to keep one speed. */
    public int timeAt(ProfileSet set, double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? departure() : arrival;
        }
        int step = stepAt(set, share);
        double atM = share * lengthM(set)
                - legs.subList(0, step).stream()
                        .mapToInt(leg -> set.courses().get(leg.profile()).lengthM())
                        .sum();
        return steps.get(step).departure()
                + set.courses().get(legs.get(step).profile()).timeAt(atM);
    }

    /** The pace at which it leaves the stop. */
    public Pace pace() {
        return legs.get(0).pace();
    }

    /** The lines that it runs over, in running order. */
    public List<LineId> lines(ProfileSet set) {
        return legs.stream()
                .flatMap(leg -> set.courses().get(leg.profile()).waypoints().stream())
                .map(Course.Waypoint::line)
                .distinct()
                .toList();
    }
}
