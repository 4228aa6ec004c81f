package org.trasse.model.problem;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Looks up the conflict intervals of two profiles of a problem. Implementations are thread-safe. */
public interface ConflictTable {
    List<ConflictInterval> between(int firstProfile, int secondProfile);

    /** For a problem that begins with so many profiles of this table, and has further ones. */
    default ConflictTable extendedTo(Problem problem, int known) {
        ConflictTable derived = derivedFrom(problem);
        return (first, second) ->
                first < known && second < known ? between(first, second) : derived.between(first, second);
    }

    /** For a problem that comes without intervals: works each pair out when it is first asked for. */
    static ConflictTable derivedFrom(Problem problem) {
        List<Profile> profiles = problem.profiles();
        Map<Long, List<ConflictInterval>> known = new ConcurrentHashMap<>();
        return (first, second) -> known.computeIfAbsent(
                (long) first * profiles.size() + second,
                pair -> List.copyOf(ConflictInterval.between(profiles.get(first), profiles.get(second))));
    }
}
