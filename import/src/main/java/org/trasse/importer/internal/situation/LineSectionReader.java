package org.trasse.importer.internal.situation;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.situation.LineWork;

/** Reads where on the track something lies: between two points, between two positions of a line, or on one surveyed element. */
final class LineSectionReader {
    static final int FURTHEST_M = 10_000_000;

    private LineSectionReader() {}

    static LineWork.LineSection read(Value entry, Names names) {
        Value line = entry.get("line");
        Value between = entry.get("between");
        Value towards = entry.get("towards");
        boolean byPosition = entry.get("fromM").isPresent() || entry.get("toM").isPresent();
        Value element = entry.get(entry.get("switch").isPresent() ? "switch" : "track");
        long ways = Stream.of(
                        between.isPresent(),
                        byPosition,
                        entry.get("switch").isPresent(),
                        entry.get("track").isPresent())
                .filter(given -> given)
                .count();
        if (ways != 1 || (!between.isPresent() && towards.isPresent()) || (element.isPresent() && line.isPresent())) {
            throw entry.error(
                    "say where in one way: 'between' two points, perhaps with 'towards' for one track, or 'line' with 'fromM' and 'toM', or on surveyed track the id of a 'switch' or a 'track'.");
        }
        if (element.isPresent()) {
            return new LineWork.Element(entry.get("switch").isPresent(), element.text());
        }
        if (byPosition) {
            int fromM = entry.get("fromM").integer(-FURTHEST_M, FURTHEST_M);
            int toM = entry.get("toM").integer(-FURTHEST_M, FURTHEST_M);
            return new LineWork.OnLine(line.integer(0, Integer.MAX_VALUE), Math.min(fromM, toM), Math.max(fromM, toM));
        }
        List<String> ends =
                between.elements().stream().map(names::point).distinct().toList();
        if (ends.size() != 2) {
            throw between.expected("two different points, such as [A, B]");
        }
        int far = towards.isPresent() ? ends.indexOf(names.point(towards)) : 1;
        if (far < 0) {
            throw towards.expected("one of the two points under 'between'");
        }
        return new LineWork.Between(
                ends.get(1 - far),
                ends.get(far),
                line.isPresent() ? OptionalInt.of(line.integer(0, Integer.MAX_VALUE)) : OptionalInt.empty(),
                towards.isPresent());
    }
}
