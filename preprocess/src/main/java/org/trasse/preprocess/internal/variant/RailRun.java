package org.trasse.preprocess.internal.variant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.preprocess.internal.survey.Rail;

/** Rails that follow one another. Places on them are metres from the start of the first. */
record RailRun(List<Rail> rails) {
    /** New nodes keep this far from those that are there. */
    private static final int CLEAR_M = 2;

    private static final double METRES_PER_DEGREE = 111_195;

    /** The plain track that a rail lies on, as far as the next switch or end in either direction. */
    static RailRun around(Rail rail) {
        List<Rail> rails = new ArrayList<>(Rail.reversed(ahead(rail.reverse())));
        ahead(rail).stream().skip(1).forEach(rails::add);
        return new RailRun(rails);
    }

    private static List<Rail> ahead(Rail first) {
        Set<Rail> rails = new LinkedHashSet<>();
        Rail rail = first;
        while (rail != null && rails.add(rail)) {
            rail = rail.onward();
        }
        return List.copyOf(rails);
    }

    int lengthM() {
        return Rail.lengthM(rails);
    }

    int startOf(Rail rail) {
        return Rail.lengthM(rails.subList(0, rails.indexOf(rail)));
    }

    /** The place, or the next one after it that is clear of nodes. */
    GraphEditor.Spot spot(int atM) {
        int startM = 0;
        for (Rail rail : rails) {
            int offsetM = Math.max(CLEAR_M, atM - startM);
            if (atM >= 0 && offsetM <= rail.lengthM() - CLEAR_M) {
                return new GraphEditor.Spot(rail, offsetM);
            }
            startM += rail.lengthM();
        }
        throw new InputException("that place lies beyond the track between the two points, which is " + startM
                + " m long. Choose another.");
    }

    /** Where it comes nearest to a place. */
    int nearestM(Coordinate place) {
        Rail nearest = Collections.min(
                rails,
                Comparator.comparingDouble(
                        rail -> new Polyline(rail.geometry()).footOf(place).distanceM()));
        return startOf(nearest)
                + (int) Math.round(
                        new Polyline(nearest.geometry()).footOf(place).share() * nearest.lengthM());
    }

    /** The corners of a track that runs beside a part of it, so many metres to the left. */
    List<Coordinate> beside(int fromM, int toM, double leftM) {
        List<Coordinate> corners = new ArrayList<>();
        int startM = 0;
        for (Rail rail : rails) {
            int firstM = Math.max(0, fromM - startM);
            int lastM = Math.min(rail.lengthM(), toM - startM);
            if (firstM < lastM) {
                double bearing = rail.bearing() + Math.PI / 2;
                for (Coordinate corner : new Polyline(rail.geometry())
                        .part((double) firstM / rail.lengthM(), (double) lastM / rail.lengthM())) {
                    corners.add(new Coordinate(
                            corner.latitude() + leftM * Math.sin(bearing) / METRES_PER_DEGREE,
                            corner.longitude()
                                    + leftM
                                            * Math.cos(bearing)
                                            / METRES_PER_DEGREE
                                            / Math.cos(Math.toRadians(corner.latitude()))));
                }
            }
            startM += rail.lengthM();
        }
        return corners;
    }
}
