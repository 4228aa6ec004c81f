package org.trasse.importer.internal.problem;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;
import org.trasse.model.search.Solution;

/** Writes problems and plans as JSON. Keys that have their default value are left out. */
public final class ProblemWriter {
    private ProblemWriter() {}

    public static ObjectNode problem(Problem problem) {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", ProblemReader.FORMAT);
        ArrayNode profiles = root.putArray("profiles");
        for (Profile profile : problem.profiles()) {
            ObjectNode node = profiles.addObject().put("id", profile.id()).put("duration", profile.duration());
            if (profile.halt()) {
                node.put("halt", true);
            }
            ArrayNode blocks = node.putArray("blocks");
            for (BlockUse use : profile.uses()) {
                ObjectNode block = blocks.addObject()
                        .put("block", problem.blocks().get(use.block()))
                        .put("from", use.from())
                        .put("to", use.to());
                if (use.held()) {
                    block.put("held", true);
                }
            }
        }
        ArrayNode trains = root.putArray("trains");
        for (Train train : problem.trains()) {
            ObjectNode node = trains.addObject().put("id", train.id());
            addIds(node.putArray("start"), train, train.start());
            ArrayNode legs = node.putArray("legs");
            train.legs().forEach(leg -> writeLeg(legs.addObject(), problem, train, leg));
        }
        for (TrainConnection connection : problem.connections()) {
            ObjectNode node = root.withArrayProperty("connections").addObject();
            writeSide(node.putObject("feeder"), problem, connection.feeder());
            writeSide(node.putObject("onward"), problem, connection.onward());
            node.put("transfer", connection.transferS()).put("cost", connection.cost());
        }
        return root;
    }

    public static ObjectNode plan(Problem problem, Solution solution) {
        Plan plan = PlanChecker.checked(problem, solution.plan());
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", PlanFileReader.FORMAT)
                .put("status", solution.status())
                .put("cost", plan.cost())
                .put("lowerBound", solution.lowerBound())
                .put("seconds", Math.round(solution.seconds() * 1000) / 1000.0);
        ArrayNode trains = root.putArray("trains");
        for (int i = 0; i < plan.paths().size(); i++) {
            Train train = problem.trains().get(i);
            ArrayNode path = trains.addObject().put("id", train.id()).putArray("path");
            plan.paths()
                    .get(i)
                    .forEach(step -> path.addObject()
                            .put("leg", train.legs().get(step.leg()).id())
                            .put("departure", step.departure()));
        }
        return root;
    }

    private static void writeLeg(ObjectNode node, Problem problem, Train train, Leg leg) {
        node.put("id", leg.id())
                .put("profile", problem.profiles().get(leg.profile()).id());
        putUnless(node, "earliest", leg.earliest(), 0);
        putUnless(node, "latest", leg.latest(), Leg.NEVER);
        if (!leg.next().isEmpty()) {
            addIds(node.putArray("next"), train, leg.next());
        }
        if (!leg.due().equals(Leg.Due.NONE)) {
            node.put("due", leg.due().time());
            putUnless(node, "weight", leg.due().weight(), 1);
            putUnless(node, "penalty", leg.due().penalty(), 0);
        }
    }

    private static void writeSide(ObjectNode node, Problem problem, TrainConnection.Side side) {
        Train train = problem.trains().get(side.train());
        addIds(node.put("train", train.id()).putArray("legs"), train, side.legs());
    }

    private static void addIds(ArrayNode ids, Train train, List<Integer> legs) {
        legs.forEach(leg -> ids.add(train.legs().get(leg).id()));
    }

    private static void putUnless(ObjectNode node, String key, int value, int standard) {
        if (value != standard) {
            node.put(key, value);
        }
    }
}
