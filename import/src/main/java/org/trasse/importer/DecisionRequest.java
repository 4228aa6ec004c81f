package org.trasse.importer;

import java.util.List;
import java.util.function.BiFunction;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;

/**
 * The body of a request to accept or refuse one order of a run.
 *
 * @param order its number, from 1
 */
public record DecisionRequest(int order, boolean accepted) {
    /** The same for an order of a live service, which goes by its id. */
    public record OfLiveOrder(String id, boolean accepted) {}

    /** Takes the number of orders that the run has, which is at least 1. */
    public static DecisionRequest read(String body, int orders) {
        return read(body, "number", (order, accepted) -> new DecisionRequest(order.integer(1, orders), accepted));
    }

    public static OfLiveOrder ofLiveOrder(String body) {
        return read(body, "id", (order, accepted) -> new OfLiveOrder(order.text(), accepted));
    }

    private static <T> T read(String body, String what, BiFunction<Value, Boolean, T> request) {
        Value root = Value.ofJson(SourceFile.ofText("request", body));
        root.allowOnly(List.of("accept", "refuse"));
        boolean accepted = root.get("accept").isPresent();
        if (accepted == root.get("refuse").isPresent()) {
            throw root.error("give the " + what + " of an order either under 'accept' or under 'refuse'.");
        }
        return request.apply(root.get(accepted ? "accept" : "refuse"), accepted);
    }
}
