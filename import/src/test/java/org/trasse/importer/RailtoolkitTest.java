package org.trasse.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.importer.internal.rollingstock.BuiltInTypes;
import org.trasse.model.Units;
import org.trasse.model.rollingstock.TrainType;

class RailtoolkitTest {
    private static final String TRAIN = """
            trains:
              - {id: goods, name: Goods, formation: [engine, wagon, wagon]}
            vehicles:
              - {id: engine, vehicle_type: traction unit, power_type: electric, length: 20, mass: 80, mass_traction: 60,
                 speed_limit: 120, rotation_mass: 1.1, base_resistance: 2, rolling_resistance: 1, air_resistance: 5,
                 tractive_effort: [[0, 200000], [36, 200000], [108, 80000]]}
              - {id: wagon, vehicle_type: freight, length: 15, mass: 20, load_limit: 40, speed_limit: 90,
                 rotation_mass: 1.04, base_resistance: 1.5, air_resistance: 4}
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file.yaml"), text);
    }

    @Test
    void formsATrainFromItsVehicles() throws IOException {
        TrainType type = Railtoolkit.readTrain(file(TRAIN));

        assertThat(List.of(type.lengthM(), type.massKg(), type.maxSpeedMps(), type.brakingMps2()))
                .containsExactly(50.0, 200_000.0, 25.0, 0.225);
        assertThat(type.electric()).isTrue();
        assertThat(type.rotatingMassFactor()).isCloseTo(1.08, within(1e-9));
        assertThat(TrainType.Effort.at(type.tractiveEffort(), 20)).isCloseTo(140_000, within(1e-6));
        double engineAt85 = 2 * 60 + 1 * 20 + 5 * 80 * 1.0;
        double wagonsAt85 = 120 * (1.5 + 4 * 0.85 * 0.85);
        assertThat(type.resistance().forceN(Units.mps(85)))
                .isCloseTo((engineAt85 + wagonsAt85) * Units.GRAVITY_MPS2, within(1e-6));
    }

    @Test
    void saysWhereAFileIsWrong() {
        assertThatThrownBy(() -> Railtoolkit.readTrain(file(TRAIN.replace("wagon, wagon", "wagon, waggon"))))
                .hasMessageContainingAll("trains[0].formation[2]", "Did you mean 'wagon'?");
        assertThatThrownBy(() -> Railtoolkit.readTrain(file(TRAIN.replace("mass: 20", "mass: -20"))))
                .hasMessageContaining("vehicles[1].mass: found -20");
        assertThatThrownBy(() ->
                        Railtoolkit.readPath(file("paths: [{characteristic_sections: [[100, 80, 0], [0, 80, 0]]}]")))
                .hasMessageContaining("Sort the rows");
    }

    @Test
    void builtInTypesAreLabelledAsEstimatesAndReachTheirTopSpeed() {
        assertThat(BuiltInTypes.all()).hasSize(6).allSatisfy(type -> {
            assertThat(type.estimated()).isTrue();
            assertThat(TrainType.Effort.at(type.tractiveEffort(), type.maxSpeedMps()))
                    .isGreaterThan(type.resistance().forceN(type.maxSpeedMps()));
        });
    }
}
