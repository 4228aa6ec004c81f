package org.trasse.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Numbering;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;

/**
 * Writes a small problem, and reads its plan, in a few lines of text. A train is a list of stages, and any leg of one
 * stage may follow any leg of the one before:
 *
 * <pre>
 * new Sketch().train("RE", "in: 100s line 0..100, platform 80..100 held | loop: 120s ...", "out: 60s ... due 160")
 * </pre>
 *
 * A leg has a name and a duration, then any of: uses {@code BLOCK FROM..TO [held]}, {@code from T}, {@code until T},
 * {@code due T}, {@code weight W} and {@code halt}, which a held use implies.
 */
public final class Sketch {
    private static final Pattern LEG = Pattern.compile("\\s*(\\w+): (\\d+)s(.*)");
    private static final Pattern USE = Pattern.compile("(\\w+) (-?\\d+)\\.\\.(\\d+)( held)?");

    private final Numbering<String> blocks = new Numbering<>();
    private final List<Profile> profiles = new ArrayList<>();
    private final List<Train> trains = new ArrayList<>();

    private final List<TrainConnection> connections = new ArrayList<>();

    public Sketch train(String name, String... stages) {
        List<Leg> legs = new ArrayList<>();
        List<List<String>> options =
                Stream.of(stages).map(stage -> List.of(stage.split("\\|"))).toList();
        for (int stage = 0; stage < stages.length; stage++) {
            int first = legs.size() + options.get(stage).size();
            int following = stage + 1 < stages.length ? options.get(stage + 1).size() : 0;
            List<Integer> next =
                    IntStream.range(first, first + following).boxed().toList();
            options.get(stage).forEach(text -> legs.add(leg(text, next)));
        }
        trains.add(new Train(
                name, legs, IntStream.range(0, options.get(0).size()).boxed().toList()));
        return this;
    }

    /** From the end of one leg to the departure of another, each given as {@code "TRAIN LEG"}. */
    public Sketch connection(String feeder, String onward, int transferS, int cost) {
        connections.add(new TrainConnection(side(feeder), side(onward), transferS, cost));
        return this;
    }

    public Problem problem() {
        return new Problem(blocks.values(), profiles, trains, connections);
    }

    /** Such as {@code "RE in@0 out@130; ICE through@40"}. */
    public String tell(Plan plan) {
        var text = new StringJoiner("; ");
        for (int number = 0; number < trains.size(); number++) {
            Train train = trains.get(number);
            Stream<String> steps = plan.paths().get(number).stream()
                    .map(step -> " " + train.legs().get(step.leg()).id() + "@" + step.departure());
            text.add(train.id() + steps.collect(Collectors.joining()));
        }
        return text.toString();
    }

    private TrainConnection.Side side(String text) {
        String[] words = text.split(" ", 2);
        int train = trains.stream().map(Train::id).toList().indexOf(words[0]);
        return new TrainConnection.Side(
                train,
                List.of(trains.get(train).legs().stream().map(Leg::id).toList().indexOf(words[1])));
    }

    private Leg leg(String text, List<Integer> next) {
        Matcher leg = LEG.matcher(text);
        if (!leg.matches()) {
            throw new IllegalArgumentException("Not a leg: " + text);
        }
        List<BlockUse> uses = USE.matcher(text)
                .results()
                .map(use -> new BlockUse(
                        blocks.numberOf(use.group(1)),
                        Integer.parseInt(use.group(2)),
                        Integer.parseInt(use.group(3)),
                        use.group(4) != null))
                .toList();
        profiles.add(new Profile(
                "p" + profiles.size(), Integer.parseInt(leg.group(2)), text.matches(".* (held|halt)\\b.*"), uses));
        Leg.Due due = text.contains(" due ")
                ? new Leg.Due(number(text, "due", 0), number(text, "weight", 1), 0)
                : Leg.Due.NONE;
        int from = number(text, "from", 0);
        int until = number(text, "until", Leg.NEVER);
        return new Leg(leg.group(1), profiles.size() - 1, from, until, next, due, Leg.Preference.NONE);
    }

    private static int number(String text, String word, int absent) {
        Matcher found = Pattern.compile(" " + word + " (\\d+)").matcher(text);
        return found.find() ? Integer.parseInt(found.group(1)) : absent;
    }
}
