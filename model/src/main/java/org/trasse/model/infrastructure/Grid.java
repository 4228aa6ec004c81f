package org.trasse.model.infrastructure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the things near a place, from the squares of about a kilometre that they touch. */
public final class Grid<T> {
    private static final double CELL_DEGREES = 0.01;
    private static final double STEP_M = 200;
    private static final int COLUMNS = 40_000;
    private final Map<Integer, List<T>> cells = new HashMap<>();

    public void add(T thing, List<Coordinate> corners) {
        Set<Integer> touched = new HashSet<>(Set.of(cell(corners.get(0), 0, 0)));
        for (int i = 1; i < corners.size(); i++) {
            var step = new Polyline(corners.subList(i - 1, i + 1));
            int parts = 1 + (int) (step.lengthM() / STEP_M);
            for (int part = 1; part <= parts; part++) {
                touched.add(cell(step.at((double) part / parts), 0, 0));
            }
        }
        touched.forEach(
                cell -> cells.computeIfAbsent(cell, key -> new ArrayList<>()).add(thing));
    }

    /** All that lies within 600 m, and some that lies further away. */
    public Set<T> near(Coordinate place) {
        Set<T> near = new LinkedHashSet<>();
        for (int north = -1; north <= 1; north++) {
            for (int east = -2; east <= 2; east++) {
                near.addAll(cells.getOrDefault(cell(place, north, east), List.of()));
            }
        }
        return near;
    }

    private static int cell(Coordinate place, int north, int east) {
        return ((int) Math.floor(place.latitude() / CELL_DEGREES) + north) * COLUMNS
                + (int) Math.floor(place.longitude() / CELL_DEGREES)
                + east;
    }
}
