package org.trasse.importer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalInt;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.InputException;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.sheet.Contingency;

/** States the loss of one section as a situation, so that a contingency study reads it by the same rules as a user's file. */
public final class ClosedSection {
    private static final String SOURCE = "the closed section";

    private ClosedSection() {}

    public static SituationFile situation(Contingency study, Contingency.Section section, AreaClock clock) {
        ObjectNode situation = JsonNodeFactory.instance.objectNode();
        ArrayNode allow = situation.putArray("allow");
        study.allowed().stream().sorted().forEach(measure -> allow.add(measure.toString()));
        ArrayNode closures = situation.putArray("closures");
        List<OptionalInt> lines = section.lines().isEmpty()
                ? List.of(OptionalInt.empty())
                : section.lines().stream().map(OptionalInt::of).toList();
        for (OptionalInt line : lines) {
            ObjectNode closure = closures.addObject()
                    .put("from", clock.origin().plusSeconds(study.fromS()).toString())
                    .put("to", clock.origin().plusSeconds(study.toS()).toString());
            closure.putArray("between").add(section.from()).add(section.to());
            line.ifPresent(number -> closure.put("line", number));
        }
        return SituationFile.within(Value.ofJson(SourceFile.ofText(SOURCE, situation.toString())));
    }

    /** The message of an error in such a situation, without its place in a file that no user has seen. */
    public static String reason(InputException error) {
        return String.valueOf(error.getMessage()).replaceAll("(?m)^" + SOURCE + ".*?\\]: ", "");
    }
}
