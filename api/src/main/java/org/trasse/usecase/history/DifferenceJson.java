package org.trasse.usecase.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.trasse.model.analysis.Headways;
import org.trasse.model.analysis.RunningTimes;
import org.trasse.model.analysis.SetDifference;

/** What differs between two profile sets, as part of a result. Programs rely on the keys: add, but never change one. */
public final class DifferenceJson {
    private DifferenceJson() {}

    public static void put(ObjectNode json, SetDifference difference) {
        difference.removedTrains().forEach(json.putArray("removedTrains")::add);
        difference.addedTrains().forEach(json.putArray("addedTrains")::add);
        ArrayNode runningTimes = json.putArray("runningTimes");
        for (SetDifference.RunningTime change : difference.runningTimes()) {
            RunningTimes.Run now = change.after();
            ObjectNode entry = runningTimes
                    .addObject()
                    .put("from", now.from())
                    .put("to", now.to())
                    .put("type", now.trainType())
                    .put("beforeSeconds", change.before().bookedS())
                    .put("afterSeconds", now.bookedS())
                    .put("minimumBeforeSeconds", change.before().minimumS())
                    .put("minimumAfterSeconds", now.minimumS());
            change.trains().forEach(entry.putArray("trains")::add);
        }
        ArrayNode headways = json.putArray("headways");
        for (SetDifference.HeadwayChange change : difference.headways()) {
            Headways.Headway now = change.after();
            ObjectNode entry = headways.addObject()
                    .put("from", change.section().from())
                    .put("to", change.section().to());
            put(entry.putObject("first"), now.first());
            put(entry.putObject("second"), now.second());
            entry.put("beforeSeconds", change.before().seconds())
                    .put("afterSeconds", now.seconds())
                    .put("criticalBlock", now.criticalBlock());
        }
    }

    public static ObjectNode put(ObjectNode json, Headways.Pattern pattern) {
        pattern.stops().forEach(json.put("type", pattern.trainType()).putArray("stops")::add);
        ArrayNode lines = json.putArray("lines");
        pattern.lines()
                .forEach(line ->
                        lines.add(line.isNumbered() ? lines.numberNode(line.number()) : lines.textNode(line.name())));
        return json;
    }
}
