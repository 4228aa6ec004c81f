package org.trasse.model.situation;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What it costs to change one train's service, in seconds of delay, and where that can be done.
 *
 * @param sectionsS for each section, the price of not running it
 * @param skipsS for each stop but the last, the price of leaving it out
 * @param turnPriceS if it is set, a short turn costs this in place of the sections that are blocked
 * @param blocked the sections in which it would run into a closure, in ascending order
 * @param blockedUntilS when the last of those closures ends
 * @param depots its stops at which trains of the timetable begin or end, so that a vehicle can be put away
 * @param hasVehicle false if the train that should have brought its vehicle is cancelled
 */
public record ServiceTerms(
        List<Integer> sectionsS,
        List<Integer> skipsS,
        OptionalInt turnPriceS,
        List<Integer> blocked,
        int blockedUntilS,
        List<Integer> depots,
        boolean hasVehicle) {
    public ServiceTerms {
        sectionsS = List.copyOf(sectionsS);
        skipsS = List.copyOf(skipsS);
        blocked = List.copyOf(blocked);
        depots = List.copyOf(depots);
    }

    /** The price of not running from one stop to another. */
    public long unservedS(int fromStop, int toStop) {
        return sum(sectionsS, fromStop, toStop);
    }

    /** The price of leaving out the stops between two others. */
    public long skippedS(int fromStop, int toStop) {
        return sum(skipsS, fromStop + 1, toStop);
    }

    /** The first blocked section from a stop on. */
    public OptionalInt nextBlocked(int stop) {
        return blocked.stream()
                .mapToInt(Integer::intValue)
                .filter(section -> section >= stop)
                .findFirst();
    }

    /** What turning at a stop costs beyond the sections that go unserved. It is negative if the price that is set is lower than theirs. */
    public long turnSurchargeS(int stop) {
        int from = nextBlocked(stop).orElse(stop);
        int to = from;
        while (blocked.contains(to)) {
            to++;
        }
        return turnPriceS.isPresent() ? turnPriceS.getAsInt() - unservedS(from, to) : 0;
    }

    private static long sum(List<Integer> pricesS, int from, int to) {
        return IntStream.range(from, to).mapToLong(pricesS::get).sum();
    }
}
