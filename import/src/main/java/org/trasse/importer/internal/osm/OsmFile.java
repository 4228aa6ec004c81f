package org.trasse.importer.internal.osm;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.infrastructure.Coordinate;

/** A file of OpenStreetMap data, which can be read any number of times. */
interface OsmFile {
    /** A line through nodes. */
    record Way(long id, List<Long> nodes, Tags tags) {}

    /** A point. */
    record Node(long id, Coordinate coordinate, Tags tags) {}

    /** Gives each way that has a railway tag. */
    void ways(Consumer<Way> reader);

    /** Gives each node that is wanted or has a railway tag. */
    void nodes(LongPredicate wanted, Consumer<Node> reader);

    /** Refuses a place that is not on the earth. */
    static Coordinate coordinate(double latitude, double longitude, long node, SourceFile file) {
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
            throw file.error("node " + node + " has no place on the earth. The file is damaged; download it again.");
        }
        return new Coordinate(latitude, longitude);
    }
}
