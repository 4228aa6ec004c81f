package org.trasse.model.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;

/**
 * A train's way over the rails of a {@link TrackMap} under some plan. Where it reverses, the rails under it come again
 * the other way round.
 *
 * @param rails from the tail of the train at its start to its head at its end
 * @param runs one for each step of its path
 */
public record TrackJourney(List<Integer> rails, List<Run> runs) {
    /** A place on the way: one of its rails, by position in the list, and the metres from the start of that. */
    public record Place(int index, double offsetM) {}

    /** Where the train's head is at the start and at the end of a step. */
    public record Run(Step step, Profile profile, Course course, Place from, Place to) {
        public int arrivalS() {
            return step.departure() + course.runningS();
        }
    }

    public static TrackJourney of(ProfileSet set, TrackMap map, int train, List<Step> path) {
        List<Integer> rails = new ArrayList<>();
        List<Run> runs = new ArrayList<>();
        for (Step step : path) {
            int profile = set.trains().get(train).legs().get(step.leg()).profile();
            Course course = set.courses().get(profile);
            List<Integer> pairs = course.trace().rails();
            List<Integer> own = IntStream.range(0, pairs.size() / 2)
                    .mapToObj(i -> pairs.get(2 * i))
                    .toList();
            int head = (int) IntStream.range(1, own.size())
                    .filter(i -> pairs.get(2 * i + 1) < 0)
                    .count();
            int known = rails.isEmpty()
                    ? -1
                    : own.subList(0, Math.min(own.size(), head + 3)).indexOf(rails.get(rails.size() - 1));
            if (known < 0 && !rails.isEmpty()) {
                for (int back = rails.size() - 1;
                        back >= 0 && !rails.get(rails.size() - 1).equals(own.get(head));
                        back--) {
                    rails.add(rails.get(back) ^ 1);
                }
                known = head;
            }
            int first = rails.size() - known - 1;
            rails.addAll(own.subList(known + 1, own.size()));
            var from = new Place(first + head, -pairs.get(2 * head + 1));
            var to = new Place(
                    rails.size() - 1,
                    Math.min(
                            map.pieceOf(rails.get(rails.size() - 1)).lengthM(),
                            course.lengthM() - pairs.get(pairs.size() - 1)));
            runs.add(new Run(step, set.profiles().get(profile), course, from, to));
        }
        return new TrackJourney(rails, runs);
    }

    /** Whether the train changes direction at the end of one of its rails. */
    public boolean reversesAfter(int index) {
        return index + 1 < rails.size() && rails.get(index + 1) == (rails.get(index) ^ 1);
    }
}
