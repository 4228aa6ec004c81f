package org.trasse.importer.internal.rollingstock;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.trasse.model.Units;
import org.trasse.model.rollingstock.TrainType;

/**
 * One vehicle in railtoolkit's terms: masses in tonnes, and resistance coefficients in thousandths of the weight.
 *
 * @param tractiveEffort empty for a vehicle without power
 * @param brakingMps2 0 if not stated
 */
record Vehicle(
        Role role,
        boolean electric,
        double lengthM,
        double emptyT,
        double loadT,
        double drivenT,
        double maxSpeedKmh,
        double rotatingMassFactor,
        double base,
        double rolling,
        double air,
        double brakingMps2,
        List<TrainType.Effort> tractiveEffort) {
    private static final double PASSENGER_BRAKING_MPS2 = 0.375;
    private static final double FREIGHT_BRAKING_MPS2 = 0.225;
    /** Air resistance is stated for 100 km/h, and for all but wagons against a head wind of 15 km/h. */
    private static final double REFERENCE_MPS = Units.mps(100);

    private static final double HEAD_WIND_MPS = Units.mps(15);

    enum Role {
        LOCOMOTIVE,
        MULTIPLE_UNIT,
        COACH,
        WAGON
    }

    boolean powered() {
        return !tractiveEffort.isEmpty();
    }

    /** The vehicles as one loaded train. */
    static TrainType form(String id, String name, List<Vehicle> vehicles, boolean estimated) {
        List<Vehicle> powered = vehicles.stream().filter(Vehicle::powered).toList();
        boolean passengers =
                vehicles.stream().anyMatch(vehicle -> vehicle.role == Role.COACH || vehicle.role == Role.MULTIPLE_UNIT);
        double brakingMps2 = vehicles.stream()
                .mapToDouble(Vehicle::brakingMps2)
                .filter(braking -> braking > 0)
                .min()
                .orElse(passengers ? PASSENGER_BRAKING_MPS2 : FREIGHT_BRAKING_MPS2);
        List<TrainType.Effort> effort = powered.stream()
                .flatMap(vehicle -> vehicle.tractiveEffort.stream())
                .map(TrainType.Effort::speedMps)
                .distinct()
                .sorted()
                .map(speedMps -> new TrainType.Effort(
                        speedMps, sum(powered, vehicle -> TrainType.Effort.at(vehicle.tractiveEffort, speedMps))))
                .toList();
        return new TrainType(
                id,
                name,
                powered.stream().anyMatch(Vehicle::electric),
                sum(vehicles, Vehicle::lengthM),
                1000 * sum(vehicles, vehicle -> vehicle.emptyT + vehicle.loadT),
                sum(vehicles, vehicle -> vehicle.rotatingMassFactor * vehicle.emptyT) / sum(vehicles, Vehicle::emptyT),
                Units.mps(vehicles.stream()
                        .mapToDouble(Vehicle::maxSpeedKmh)
                        .min()
                        .orElseThrow()),
                brakingMps2,
                vehicles.stream()
                        .map(Vehicle::resistance)
                        .reduce(TrainType.Resistance::plus)
                        .orElseThrow(),
                effort,
                estimated);
    }

    /** A coefficient in thousandths, times tonnes, times gravity is a force in newtons. */
    private TrainType.Resistance resistance() {
        double emptyN = emptyT * Units.GRAVITY_MPS2;
        double loadedN = (emptyT + loadT) * Units.GRAVITY_MPS2;
        return switch (role) {
            case LOCOMOTIVE, MULTIPLE_UNIT ->
                airResistance(air * emptyN, HEAD_WIND_MPS)
                        .plus(new TrainType.Resistance(
                                (base * drivenT + rolling * (emptyT - drivenT)) * Units.GRAVITY_MPS2, 0, 0));
            case COACH ->
                airResistance(air * loadedN, HEAD_WIND_MPS)
                        .plus(new TrainType.Resistance(base * loadedN, rolling * loadedN / REFERENCE_MPS, 0));
            case WAGON -> airResistance(air * loadedN, 0).plus(new TrainType.Resistance(base * loadedN, 0, 0));
        };
    }

    private static TrainType.Resistance airResistance(double referenceN, double windMps) {
        double c = referenceN / (REFERENCE_MPS * REFERENCE_MPS);
        return new TrainType.Resistance(c * windMps * windMps, 2 * c * windMps, c);
    }

    private static double sum(List<Vehicle> vehicles, ToDoubleFunction<Vehicle> figure) {
        return vehicles.stream().mapToDouble(figure).sum();
    }
}
