package org.trasse.importer.internal.rollingstock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.ImportReport;
import org.trasse.model.Spelling;
import org.trasse.model.Units;
import org.trasse.model.rollingstock.TrainType;

/**
 * Reads railtoolkit rolling stock files. A train may use vehicles of its own file or of the others. A powered vehicle
 * that is in no train becomes a type of its own.
 */
public final class RollingStockReader {
    private static final double UNSTATED_SPEED_KMH = 1000;
    private static final double POWERED_ROTATING_MASS = 1.09;
    private static final double TRAILER_ROTATING_MASS = 1.06;
    private static final int GREATEST_COEFFICIENT = 100;

    private final Map<String, Value> vehicles = new TreeMap<>();
    private final Set<String> formed = new HashSet<>();
    private final Map<String, TrainType> types = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private RollingStockReader() {}

    public static Read<List<TrainType>> read(List<SourceFile> files) {
        var reader = new RollingStockReader();
        var errors = new Errors();
        List<Value> documents = new ArrayList<>();
        files.forEach(file -> errors.check(() -> reader.open(file).ifPresent(documents::add)));
        documents.forEach(document -> document.get("trains")
                .elements()
                .forEach(train -> errors.check(() -> reader.readTrain(document, train))));
        reader.vehicles.forEach((id, vehicle) -> errors.check(() -> reader.readAlone(id, vehicle)));
        errors.throwIfAny();
        if (reader.vehicles.isEmpty()) {
            throw files.get(0).error("neither it nor any other file given has railtoolkit vehicles. Check the path.");
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("trainTypes", reader.types.size());
        counts.put("vehicles", reader.vehicles.size());
        return new Read<>(List.copyOf(reader.types.values()), new ImportReport(counts, reader.warnings));
    }

    private Optional<Value> open(SourceFile file) {
        // Schemas and paths often lie in the same folder, and some schemas are not even valid JSON.
        if (!file.named()
                && (file.text().contains("\"$schema\"") || !file.text().matches("(?s).*(vehicle_type|formation).*"))) {
            warnings.add(file.path().getFileName() + " has no vehicles or trains and is passed over");
            return Optional.empty();
        }
        Value document = Value.ofYaml(file);
        if (!document.get("vehicles").isPresent() && !document.get("trains").isPresent()) {
            throw file.error("it has neither 'vehicles' nor 'trains'. Give a railtoolkit rolling stock file.");
        }
        document.get("vehicles")
                .elements()
                .forEach(vehicle -> vehicles.put(vehicle.get("id").text(), vehicle));
        return Optional.of(document);
    }

    private void readTrain(Value document, Value train) {
        Map<String, Value> visible = new HashMap<>(vehicles);
        document.get("vehicles")
                .elements()
                .forEach(vehicle -> visible.put(vehicle.get("id").text(), vehicle));
        List<Vehicle> formation = new ArrayList<>();
        for (Value member : train.get("formation").requiredElements()) {
            Value vehicle = visible.get(member.text());
            if (vehicle == null) {
                throw member.error("there is no vehicle '" + member.text() + "'."
                        + Spelling.suggestion(member.text(), visible.keySet()) + " Give its file as well.");
            }
            formed.add(member.text());
            formation.add(vehicle(vehicle));
        }
        if (formation.stream().noneMatch(Vehicle::powered)) {
            throw train.get("formation").error("none of its vehicles has a tractive_effort. Add a traction unit.");
        }
        add(train, formation);
    }

    private void readAlone(String id, Value value) {
        if (!formed.contains(id)) {
            Vehicle vehicle = vehicle(value);
            if (vehicle.powered()) {
                add(value, List.of(vehicle));
            } else {
                warnings.add(
                        "Vehicle " + id + " has no power and is in no train; import it with a train that lists it");
            }
        }
    }

    private void add(Value source, List<Vehicle> formation) {
        String id = source.get("id").text();
        TrainType type = Vehicle.form(
                id, source.get("name").isPresent() ? source.get("name").text() : id, formation, false);
        TrainType earlier = types.put(id, type);
        if (earlier != null && !earlier.equals(type)) {
            throw source.get("id").error("another train also has the id '" + id + "'. Rename one.");
        }
    }

    private static Vehicle vehicle(Value value) {
        Vehicle.Role role = switch (value.get("vehicle_type").text().toLowerCase(Locale.ROOT)) {
            case "traction unit" -> Vehicle.Role.LOCOMOTIVE;
            case "multiple unit" -> Vehicle.Role.MULTIPLE_UNIT;
            case "passenger" -> Vehicle.Role.COACH;
            case "freight" -> Vehicle.Role.WAGON;
            default -> throw value.get("vehicle_type").expected("traction unit, multiple unit, passenger or freight");
        };
        Map<Double, TrainType.Effort> effort = new TreeMap<>();
        for (Value pair : value.get("tractive_effort").elements()) {
            if (pair.elements().size() != 2) {
                throw pair.expected("[speed in km/h, force in N]");
            }
            double speedMps = Units.mps(pair.elements().get(0).number(0, UNSTATED_SPEED_KMH));
            effort.put(
                    speedMps,
                    new TrainType.Effort(speedMps, pair.elements().get(1).number(0, 1e7)));
        }
        double emptyT = value.get("mass").number(0.1, 10_000);
        double lastListedKmh = effort.keySet().stream()
                .mapToDouble(Units::kmh)
                .filter(kmh -> kmh > 0)
                .max()
                .orElse(UNSTATED_SPEED_KMH);
        return new Vehicle(
                role,
                value.get("power_type").isPresent()
                        && value.get("power_type").text().equalsIgnoreCase("electric"),
                value.get("length").number(1, 2000),
                emptyT,
                value.get("load_limit").numberOr(0, 0, 10_000),
                value.get("mass_traction").numberOr(emptyT, 0, emptyT),
                value.get("speed_limit").numberOr(lastListedKmh, 1, UNSTATED_SPEED_KMH),
                value.get("rotation_mass")
                        .numberOr(effort.isEmpty() ? TRAILER_ROTATING_MASS : POWERED_ROTATING_MASS, 1, 2),
                value.get("base_resistance").numberOr(0, 0, GREATEST_COEFFICIENT),
                value.get("rolling_resistance").numberOr(0, 0, GREATEST_COEFFICIENT),
                value.get("air_resistance").numberOr(0, 0, GREATEST_COEFFICIENT),
                Math.abs(value.get("a_braking").numberOr(0, -5, 5)),
                List.copyOf(effort.values()));
    }
}
