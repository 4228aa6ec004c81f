package org.trasse.importer.internal.rollingstock;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Units;
import org.trasse.model.rollingstock.TrainType;

/**
 * Train types for timetables that name no vehicles. They are estimates: length, mass, power and top speed are rounded
 * headline figures of a typical German train of each kind, and the rest are typical values. Tractive effort is the
 * starting force up to the speed at which the power limits it.
 */
public final class BuiltInTypes {
    private static final double STEP_KMH = 2;

    private BuiltInTypes() {}

    public static List<TrainType> all() {
        var coach = new Vehicle(Vehicle.Role.COACH, false, 26.4, 45, 5, 0, 200, 1.06, 1.5, 0.7, 1.6, 0, List.of());
        var wagon = new Vehicle(Vehicle.Role.WAGON, false, 20, 22, 42, 0, 100, 1.04, 1.4, 0, 4, 0, List.of());
        var express = new Vehicle(
                Vehicle.Role.LOCOMOTIVE, true, 19, 84, 0, 84, 200, 1.1, 2.5, 0, 6, 0.5, effort(300, 6400, 200));
        var goods = new Vehicle(
                Vehicle.Role.LOCOMOTIVE, true, 19, 85, 0, 85, 140, 1.1, 2.5, 0, 6, 0.3, effort(300, 5600, 140));
        return List.of(
                type(
                        "high-speed",
                        "High-speed unit, like an ICE 3",
                        List.of(unit(true, 200, 410, 35, 300, 1.7, 0.5, effort(300, 8000, 300)))),
                type(
                        "locomotive-hauled",
                        "Electric locomotive and seven coaches, like an Intercity",
                        hauled(express, coach, 7)),
                type(
                        "regional-electric",
                        "Electric unit of six cars, like a Talent 2",
                        List.of(unit(true, 105, 200, 35, 160, 2.5, 0.7, effort(240, 4000, 160)))),
                type(
                        "regional-diesel",
                        "Two diesel units, like class 612",
                        List.of(unit(false, 104, 232, 24, 160, 2.5, 0.7, effort(230, 1800, 160)))),
                type(
                        "s-bahn",
                        "Suburban electric unit of four cars, like a Talent 2",
                        List.of(unit(true, 72, 135, 25, 160, 3, 0.8, effort(170, 3000, 160)))),
                type("freight", "Electric locomotive and 25 wagons of 1,600 t in all", hauled(goods, wagon, 25)));
    }

    private static TrainType type(String id, String name, List<Vehicle> vehicles) {
        return Vehicle.form(id, name + " (estimate)", vehicles, true);
    }

    private static Vehicle unit(
            boolean electric,
            double lengthM,
            double emptyT,
            double loadT,
            double maxSpeedKmh,
            double air,
            double brakingMps2,
            List<TrainType.Effort> effort) {
        return new Vehicle(
                Vehicle.Role.MULTIPLE_UNIT,
                electric,
                lengthM,
                emptyT,
                loadT,
                emptyT / 2,
                maxSpeedKmh,
                1.06,
                2,
                1.2,
                air,
                brakingMps2,
                effort);
    }

    private static List<Vehicle> hauled(Vehicle locomotive, Vehicle trailer, int trailers) {
        return Stream.concat(Stream.of(locomotive), Collections.nCopies(trailers, trailer).stream())
                .toList();
    }

    private static List<TrainType.Effort> effort(double startingKn, double powerAtWheelsKw, double maxSpeedKmh) {
        return IntStream.rangeClosed(0, (int) (maxSpeedKmh / STEP_KMH))
                .mapToDouble(step -> Units.mps(step * STEP_KMH))
                .mapToObj(speedMps ->
                        new TrainType.Effort(speedMps, 1000 * Math.min(startingKn, powerAtWheelsKw / speedMps)))
                .toList();
    }
}
