package org.trasse.usecase.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Noise;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.Prices;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.run.Scenario;

/** The orders of a run and what its plan is compared with, as part of {@link RunJson}. */
public final class AdviceJson {
    private AdviceJson() {}

    public static void put(ObjectNode json, Scenario scenario, Advice advice) {
        OptionalLong bestS = advice.bestRuleS();
        json.put("delay", advice.delayS())
                .put("simulatedDelay", advice.simulatedDelayS())
                .put("fcfsDelay", advice.fcfsDelayS())
                .put("bestRuleDelay", bestS.isPresent() ? Long.valueOf(bestS.getAsLong()) : null)
                .put("searchCost", advice.searchCost());
        putBaselines(json, advice.baselinesS());
        Prices prices = scenario.constraints().orders().prices();
        if (!prices.isEmpty()) {
            ObjectNode each = json.putObject("prices");
            Stream.of(Price.values()).forEach(price -> each.put(price.toString(), prices.of(price)));
        }
        ArrayNode orders = json.putArray("orders");
        for (IssuedOrder issued : advice.orders()) {
            Order order = issued.order();
            ObjectNode entry = orders.addObject()
                    .put("order", orders.size())
                    .put("kind", order.kind())
                    .put("train", scenario.trainName(order.train()))
                    .put("at", order.point())
                    .put("by", scenario.set().clock().text(issued.byS()))
                    .put("text", issued.text())
                    .put("reason", issued.reason())
                    .put("worth", issued.worthS())
                    .put("rank", issued.rank())
                    .put("delayUpTo", issued.delayUpToS())
                    .put("accepted", issued.accepted());
            if (order instanceof ServiceChange.ShortTurn turn) {
                entry.put("becomes", scenario.trainName(turn.onto()));
            }
            if (order instanceof Order.Sequence) {
                order.trains().stream().skip(1).map(scenario::trainName).forEach(entry.putArray("behind")::add);
            }
        }
        Noise noise = advice.noise();
        if (noise != null) {
            ObjectNode spreads = json.putObject("noise").put("draws", Noise.DRAWS);
            put(spreads.putObject("plan"), noise.plan());
            Stream.of(Baseline.values()).forEach(rule -> put(spreads.putObject(rule.key()), noise.of(rule)));
        }
    }

    /** A rule that deadlocks gets null, and is named under {@code deadlocks}. */
    public static void putBaselines(ObjectNode json, Map<Baseline, Long> delaysS) {
        ObjectNode baselines = json.putObject("baselines");
        ArrayNode deadlocks = json.putArray("deadlocks");
        for (Baseline rule : Baseline.values()) {
            baselines.put(rule.key(), delaysS.get(rule));
            if (!delaysS.containsKey(rule)) {
                deadlocks.add(rule.key());
            }
        }
    }

    private static void put(ObjectNode json, Noise.Spread spread) {
        json.put("mean", spread.meanS()).put("p90", spread.p90S()).put("deadlocks", spread.deadlocks());
    }
}
