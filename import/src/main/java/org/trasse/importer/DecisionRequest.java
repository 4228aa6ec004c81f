package org.trasse.importer;

import java.util.List;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;

/**
 * The body of a request to accept or refuse one order of a run.
 *
 * @param order its number, from 1
 */
public record DecisionRequest(int order, boolean accepted) {
    /** Takes the number of orders that the run has, which is at least 1. */
    public static DecisionRequest read(String body, int orders) {
        Value root = Value.ofJson(SourceFile.ofText("request", body));
        root.allowOnly(List.of("accept", "refuse"));
        boolean accepted = root.get("accept").isPresent();
        if (accepted == root.get("refuse").isPresent()) {
            throw root.error("give the number of an order either under 'accept' or under 'refuse'.");
        }
        return new DecisionRequest(root.get(accepted ? "accept" : "refuse").integer(1, orders), accepted);
    }
}
