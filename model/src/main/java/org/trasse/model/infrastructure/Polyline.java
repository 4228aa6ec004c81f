package org.trasse.model.infrastructure;

import java.util.ArrayList;
import java.util.List;

/** A line through corners on the earth. Places on it are given as a share of its length. */
public record Polyline(List<Coordinate> corners) {
    /** The place on a line that is nearest to another, and how far that is. */
    public record Foot(double share, double distanceM) {}

    public double lengthM() {
        double lengthM = 0;
        for (int i = 1; i < corners.size(); i++) {
            lengthM += corners.get(i - 1).distanceM(corners.get(i));
        }
        return lengthM;
    }

    public Coordinate at(double share) {
        return part(share, share).get(0);
    }

    /** The corners from one share to a later one, both ends included. */
    public List<Coordinate> part(double fromShare, double toShare) {
        double wholeM = lengthM();
        List<Coordinate> part = new ArrayList<>();
        double doneM = 0;
        for (int i = 1; i < corners.size(); i++) {
            Coordinate before = corners.get(i - 1);
            Coordinate after = corners.get(i);
            double stepM = before.distanceM(after);
            boolean last = i == corners.size() - 1;
            if (part.isEmpty() && (last || fromShare * wholeM < doneM + stepM)) {
                part.add(between(before, after, fromShare * wholeM - doneM));
            }
            if (!part.isEmpty() && (last || toShare * wholeM <= doneM + stepM)) {
                part.add(between(before, after, toShare * wholeM - doneM));
                break;
            }
            if (!part.isEmpty()) {
                part.add(after);
            }
            doneM += stepM;
        }
        return part;
    }

    public Foot footOf(Coordinate place) {
        double bestM = Double.POSITIVE_INFINITY;
        double alongM = 0;
        double doneM = 0;
        for (int i = 1; i < corners.size(); i++) {
            Coordinate before = corners.get(i - 1);
            Coordinate after = corners.get(i);
            double stepM = before.distanceM(after);
            double dot = before.eastTo(after) * before.eastTo(place) + before.northTo(after) * before.northTo(place);
            double inM = stepM == 0 ? 0 : Math.max(0, Math.min(stepM, dot / stepM));
            double distanceM = between(before, after, inM).distanceM(place);
            if (distanceM < bestM) {
                bestM = distanceM;
                alongM = doneM + inM;
            }
            doneM += stepM;
        }
        return new Foot(doneM == 0 ? 0 : alongM / doneM, bestM);
    }

    private static Coordinate between(Coordinate from, Coordinate to, double afterM) {
        double wholeM = from.distanceM(to);
        double share = wholeM == 0 ? 0 : Math.min(1, afterM / wholeM);
        return new Coordinate(
                from.latitude() + share * (to.latitude() - from.latitude()),
                from.longitude() + share * (to.longitude() - from.longitude()));
    }
}
