package org.trasse.importer.internal.sumo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.analysis.TrackJourney;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;

/** The sequence of the trains, as constraints: at each signal a train waits for those that the plan has before it on its route. */
final class SumoSequence {
    private final Map<String, List<Claim>> byBlock = new TreeMap<>();
    private final Map<String, Integer> passages = new HashMap<>();

    /**
     * A train's turn on a block.
     *
     * @param signal the one by which it gets there or, if it is put onto the track before any, the first that it passes
     */
    private record Claim(SumoTrain train, String tripId, int fromS, String signal, boolean inserted) {}

    private record Constraint(String kind, String train, String foeSignal, String foe) {}

    SumoSequence(TrackMap map, ProfileSet set, SumoNetwork network, List<SumoTrain> trains) {
        for (SumoTrain train : trains) {
            TrackJourney journey = train.journey();
            int start = train.first().from().index();
            List<Optional<String>> signals = IntStream.range(0, journey.rails().size())
                    .mapToObj(index -> index < start ? Optional.<String>empty() : network.signalAfter(journey, index))
                    .toList();
            signals.forEach(signal -> signal.ifPresent(id -> passages.merge(id, 1, Integer::sum)));
            String signal =
                    signals.stream().flatMap(Optional::stream).findFirst().orElse(null);
            boolean inserted = true;
            String tripId = train.id();
            Set<String> before = new HashSet<>();
            for (int index = 0; signal != null && index < journey.rails().size(); index++) {
                int rail = journey.rails().get(index);
                for (String block : List.of(
                        map.joints().get(map.startOf(rail)).block(),
                        map.pieceOf(rail).block())) {
                    OptionalInt fromS = before.add(block) ? claimS(set, journey, index, block) : OptionalInt.empty();
                    if (fromS.isPresent()) {
                        byBlock.computeIfAbsent(block, key -> new ArrayList<>())
                                .add(new Claim(train, tripId, fromS.getAsInt(), signal, inserted));
                    }
                }
                if (signals.get(index).isPresent()) {
                    signal = signals.get(index).orElseThrow();
                    inserted = false;
                    tripId = train.tripId(index);
                }
                if (journey.reversesAfter(index)) {
                    before = new HashSet<>();
                }
            }
        }
    }

    Xml toXml() {
        Map<String, Set<Constraint>> bySignal = new TreeMap<>();
        for (List<Claim> claims : byBlock.values()) {
            claims.sort(Comparator.comparingInt(Claim::fromS));
            for (int i = 1; i < claims.size(); i++) {
                Claim first = claims.get(i - 1);
                Claim second = claims.get(i);
                if (!first.train().id().equals(second.train().id()) && !(first.inserted() && second.inserted())) {
                    String kind = second.inserted() ? "insertionPredecessor" : "predecessor";
                    bySignal.computeIfAbsent(second.signal(), key -> new LinkedHashSet<>())
                            .add(new Constraint(kind, second.tripId(), first.signal(), first.tripId()));
                }
            }
        }
        var root = new Xml("additional");
        bySignal.forEach((signal, constraints) -> {
            Xml at = root.add("railSignalConstraints").with("id", signal);
            // The limit is how many trains back SUMO remembers at the foe's signal.
            constraints.forEach(each -> at.add(each.kind())
                    .with("tripId", each.train())
                    .with("tl", each.foeSignal())
                    .with("foes", each.foe())
                    .with("limit", passages.getOrDefault(each.foeSignal(), 1)));
        });
        return root;
    }

    /** When the run that takes a train over one of its rails is on a block. */
    private static OptionalInt claimS(ProfileSet set, TrackJourney journey, int index, String block) {
        return journey.runs().stream()
                .filter(run -> run.to().index() >= index)
                .limit(1)
                .flatMapToInt(run -> run.profile().uses().stream()
                        .filter(use -> set.blocks().get(use.block()).name().equals(block))
                        .mapToInt(use -> run.step().departure() + use.from()))
                .findFirst();
    }
}
