package org.trasse.model.sheet;

import java.util.List;

/** The phrases of a sheet. */
final class Words {
    private static final int FEW = 3;

    private Words() {}

    /** Such as "A, B and C". */
    static String listed(List<String> names) {
        int last = names.size() - 1;
        return last <= 0
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** The same, but a long list ends in "and 4 more". */
    static String firstFew(List<String> names) {
        return names.size() <= FEW
                ? listed(names)
                : String.join(", ", names.subList(0, FEW - 1)) + " and " + (names.size() - FEW + 1) + " more";
    }

    /** What so many trains do at some places, which are those of {@link DisruptionSheet.Provision#points}. */
    static String provision(Alteration.Kind kind, boolean wholly, int trains, List<String> places) {
        boolean one = trains == 1;
        String subject = one ? "1 train " : trains + " trains ";
        String are = one ? "is " : "are ";
        return subject
                + switch (kind) {
                    case SHORT_TURNED -> (one ? "turns" : "turn") + " at " + places.get(0);
                    case DIVERTED ->
                        are + "diverted " + (places.size() > 2 ? "via " + places.get(2) : "over a parallel line")
                                + between(places);
                    case CANCELLED -> are + (wholly ? "cancelled all the way" : "cancelled") + between(places);
                    case SKIPPED_STOP -> (one ? "leaves" : "leave") + " out " + listed(places);
                };
    }

    private static String between(List<String> places) {
        return " between " + places.get(0) + " and " + places.get(1);
    }
}
