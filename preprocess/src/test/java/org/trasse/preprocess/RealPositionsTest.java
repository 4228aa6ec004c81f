package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.trasse.importer.internal.rollingstock.BuiltInTypes;
import org.trasse.model.Progress;
import org.trasse.model.analysis.TrackJourney;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.testing.Slow;

/** Holds the blocks against where the trains really are. It knows nothing of signals or routes, but only of rails and joints. */
class RealPositionsTest {
    private static final Example EXAMPLE = Example.muehlbach();
    private static final AreaBuilder BUILDER = new AreaBuilder(
            EXAMPLE.area(),
            EXAMPLE.infrastructure(),
            EXAMPLE.timetable(),
            EXAMPLE.fleet(),
            new Findings(),
            Progress.SILENT);
    private static final ProfileSet SET = BUILDER.finish(BUILDER.generate(Map.of()));
    private static final TrackMap MAP = BUILDER.track.map();

    private static List<Step> anyPath(int train, int startS, Random random) {
        AreaTrain own = SET.trains().get(train);
        List<Step> path = new ArrayList<>();
        int timeS = startS;
        for (List<Integer> options = own.startLegs(); !options.isEmpty(); ) {
            int leg = options.get(random.nextInt(options.size()));
            Profile profile = SET.profiles().get(own.legs().get(leg).profile());
            path.add(new Step(leg, timeS));
            timeS += profile.duration() + (profile.halt() ? random.nextInt(90) : 0);
            options = own.legs().get(leg).next();
        }
        return path;
    }

    /** For each second, the joints under a train and each ten metres of track. */
    private static Map<Integer, Set<String>> positions(int train, List<Step> path) {
        TrackJourney journey = TrackJourney.of(SET, MAP, train, path);
        double lengthM = BuiltInTypes.all().stream()
                .filter(type -> type.id().equals(SET.trains().get(train).trainType()))
                .findFirst()
                .orElseThrow()
                .lengthM();
        double[] startM = new double[journey.rails().size() + 1];
        for (int i = 0; i < journey.rails().size(); i++) {
            int rail = journey.rails().get(i);
            assertThat(i == 0 || MAP.endOf(journey.rails().get(i - 1)) == MAP.startOf(rail))
                    .as("the rails of a train hang together")
                    .isTrue();
            startM[i + 1] = startM[i] + MAP.pieceOf(rail).lengthM();
        }
        Map<Integer, Set<String>> positions = new HashMap<>();
        for (int step = 0; step < path.size(); step++) {
            TrackJourney.Run run = journey.runs().get(step);
            int endS = step + 1 < path.size()
                    ? path.get(step + 1).departure()
                    : run.step().departure() + run.profile().duration();
            for (int timeS = run.step().departure(); timeS < endS; timeS++) {
                double headM = startM[run.from().index()]
                        + run.from().offsetM()
                        + distanceM(run.course(), timeS - run.step().departure());
                Set<String> under = positions.computeIfAbsent(timeS, key -> new HashSet<>());
                for (int i = 0; i < journey.rails().size(); i++) {
                    int rail = journey.rails().get(i);
                    if (startM[i] > headM - lengthM && startM[i] < headM) {
                        under.add("joint " + MAP.startOf(rail));
                    }
                    for (double m = Math.max(startM[i], headM - lengthM); m < Math.min(startM[i + 1], headM); m += 5) {
                        under.add(rail / 2 + " at " + (int) (rail % 2 == 0 ? m - startM[i] : startM[i + 1] - m) / 10);
                    }
                }
            }
        }
        return positions;
    }

    private static double distanceM(Course course, int afterS) {
        List<Integer> curve = course.trace().speeds();
        double[] times = new double[course.lengthM() + 1];
        for (int corner = 2; corner < curve.size(); corner += 2) {
            int fromM = curve.get(corner - 2);
            for (int m = fromM; m < curve.get(corner); m++) {
                double share = (m + 0.5 - fromM) / (curve.get(corner) - fromM);
                times[m + 1] = times[m]
                        + 1
                                / Math.sqrt((1 - share) * Math.pow(curve.get(corner - 1), 2)
                                        + share * Math.pow(curve.get(corner + 1), 2));
            }
        }
        int found = Arrays.binarySearch(times, times[course.lengthM()] * afterS / course.runningS());
        return Math.min(course.lengthM(), found >= 0 ? found : -found - 1);
    }

    @Test
    @Slow
    void trainsWithoutAConflictNeverTouch() {
        var random = new Random(1);
        int touching = 0;
        int apartOnCommonTrack = 0;
        for (int trial = 0; trial < 150; trial++) {
            int one = random.nextInt(SET.trains().size());
            int other = random.nextInt(SET.trains().size());
            List<Step> first = anyPath(one, 1000, random);
            List<Step> second = anyPath(other, 700 + random.nextInt(600), random);
            List<Occupation> claimed = SET.occupations(other, second);
            boolean conflict = SET.occupations(one, first).stream()
                    .anyMatch(own ->
                            claimed.stream().anyMatch(each -> each.block() == own.block() && each.overlaps(own)));
            Map<Integer, Set<String>> here = positions(one, first);
            Map<Integer, Set<String>> there = positions(other, second);
            boolean touch = here.keySet().stream()
                    .anyMatch(timeS -> !Collections.disjoint(here.get(timeS), there.getOrDefault(timeS, Set.of())));

            assertThat(touch && !conflict).as("trial %d", trial).isFalse();
            touching += touch ? 1 : 0;
            Set<String> visited = there.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
            apartOnCommonTrack +=
                    !conflict && here.values().stream().flatMap(Set::stream).anyMatch(visited::contains) ? 1 : 0;
        }
        assertThat(touching).isGreaterThan(10);
        assertThat(apartOnCommonTrack).isGreaterThan(10);
    }
}
