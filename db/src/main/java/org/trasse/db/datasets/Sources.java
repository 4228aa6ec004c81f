package org.trasse.db.datasets;

import java.util.List;
import java.util.stream.Stream;

/**
 * The datasets that an area is made from.
 *
 * @param rollingStock of two types with one id, the one in the later dataset counts
 */
public record Sources(
        DatasetStore.Dataset infrastructure, DatasetStore.Dataset timetable, List<DatasetStore.Dataset> rollingStock) {
    public Sources {
        rollingStock = List.copyOf(rollingStock);
    }

    public List<DatasetStore.Dataset> all() {
        return Stream.concat(Stream.of(infrastructure, timetable), rollingStock.stream())
                .distinct()
                .toList();
    }
}
