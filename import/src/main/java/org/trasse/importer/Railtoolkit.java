package org.trasse.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.trasse.importer.internal.rollingstock.RollingStockReader;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.Units;
import org.trasse.model.rollingstock.RunningPath;
import org.trasse.model.rollingstock.TrainType;

/** Reads single railtoolkit files for a running time calculation. Of several trains or paths, the first counts. */
public final class Railtoolkit {
    private static final double LONGEST_PATH_M = 5_000_000;
    private static final double STEEPEST_PERMILLE = 200;

    private Railtoolkit() {}

    public static TrainType readTrain(Path path) {
        SourceFile file = SourceFile.read(path);
        return RollingStockReader.read(List.of(file)).content().stream()
                .findFirst()
                .orElseThrow(() -> file.error("it has no train and no powered vehicle. Add one under 'trains'."));
    }

    public static RunningPath readPath(Path path) {
        Value list = Value.ofYaml(SourceFile.read(path))
                .get("paths")
                .requiredElements()
                .get(0)
                .get("characteristic_sections");
        List<RunningPath.Section> sections = new ArrayList<>();
        for (Value row : list.requiredElements()) {
            List<Value> cells = row.elements();
            if (cells.size() != 3) {
                throw row.expected("[position in m, speed limit in km/h, gradient in per mille]");
            }
            double fromM = cells.get(0).number(-LONGEST_PATH_M, LONGEST_PATH_M);
            if (!sections.isEmpty() && fromM < sections.get(sections.size() - 1).fromM()) {
                throw row.error("it lies before the row above. Sort the rows by position.");
            }
            sections.add(new RunningPath.Section(
                    fromM,
                    Units.mps(cells.get(1).number(1, 1000)),
                    cells.get(2).number(-STEEPEST_PERMILLE, STEEPEST_PERMILLE)));
        }
        double endM = sections.remove(sections.size() - 1).fromM();
        if (sections.isEmpty() || endM <= sections.get(0).fromM()) {
            throw list.error("the path has no length. Its last row gives its end.");
        }
        return new RunningPath(sections, endM);
    }
}
