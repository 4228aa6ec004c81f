package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.track.TrackRoute;

/**
 * The rails along a route with a choice of platforms, from behind the train at its first stop to the signal beyond its
 * last. Positions count from its head at the first stop.
 */
final class RailPath {
    /** No train is longer. */
    private static final int BEHIND_M = 1000;

    final List<Rail> rails = new ArrayList<>();
    final List<TrackRoute.Waypoint> waypoints = new ArrayList<>();

    /** Where each rail begins, and at last where the last one ends. */
    private final List<Integer> positionsM = new ArrayList<>();

    /** @param berths for each point of the route */
    RailPath(List<TrackLink> links, List<Berths.Berth> berths, int overlapM) {
        Platform.Side start = links.get(0).leaving(berths.get(0).platform()).side();
        List<Rail> behind = new ArrayList<>();
        for (Rail rail = start.opposite().last().straightOn();
                rail != null && Rail.lengthM(behind) < BEHIND_M && !behind.contains(rail);
                rail = rail.straightOn()) {
            behind.add(rail);
        }
        positionsM.add(-Rail.lengthM(behind) - headOnPlatformM(start, berths.get(0), links.get(0).reversedM));
        add(Rail.reversed(behind));
        add(start.rails());
        int entrySignalM = 0;
        int headM = 0;
        for (int i = 0; i < links.size(); i++) {
            TrackLink link = links.get(i);
            add(link.leaving(berths.get(i).platform()).rails());
            int clearanceM = startM(rails.size() - link.sharedWhenLeaving()) + overlapM - headM;
            waypoints.add(new TrackRoute.Waypoint(
                    link.from(),
                    links.get(Math.max(0, i - 1)).line(),
                    entrySignalM,
                    headM,
                    Math.max(overlapM, clearanceM)));
            int parting = rails.size() + link.sharedWhenArriving();
            TrackLink.Approach arrival = link.arriving(berths.get(i + 1).platform());
            add(arrival.rails());
            entrySignalM = IntStream.range(0, parting)
                    .filter(rail -> rails.get(rail).signal() != null)
                    .map(this::endM)
                    .max()
                    .orElse(0);
            headM = startM(rails.size())
                    - (berths.get(i + 1).atDivision() ? arrival.side().farPartM() : 0);
        }
        TrackLink last = links.get(links.size() - 1);
        waypoints.add(new TrackRoute.Waypoint(last.to(), last.line(), entrySignalM, headM, overlapM));
        Set<Rail> seen = new HashSet<>();
        for (Rail rail = rails.get(rails.size() - 1);
                rail.signal() == null && rail.onward() != null && seen.add(rail); ) {
            rail = requireNonNull(rail.onward());
            add(List.of(rail));
        }
    }

    int startM(int rail) {
        return positionsM.get(rail);
    }

    int endM(int rail) {
        return positionsM.get(rail + 1);
    }

    /** How far along its first platform the train's head is. After a reversal that is where its tail was. */
    private static int headOnPlatformM(Platform.Side side, Berths.Berth berth, int reversedM) {
        int lengthM = Rail.lengthM(side.rails());
        int divisionM = lengthM - side.farPartM();
        if (reversedM > 0) {
            return Math.min(lengthM, (berth.atDivision() ? divisionM : 0) + reversedM);
        }
        return berth.atDivision() ? divisionM : lengthM;
    }

    private void add(List<Rail> more) {
        for (Rail rail : more) {
            positionsM.add(startM(rails.size()) + rail.lengthM());
            rails.add(rail);
        }
    }
}
