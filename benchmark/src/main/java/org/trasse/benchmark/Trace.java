package org.trasse.benchmark;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What one contender did on one problem.
 *
 * @param news each better plan or bound, in the order of time
 * @param seconds when it returned
 * @param peakMb the most memory that its process ever held
 */
record Trace(List<News> news, double seconds, long peakMb) {
    /** A cost and a bound at some moment. */
    record News(double seconds, long cost, long bound) {}

    long cost() {
        return news.get(news.size() - 1).cost();
    }

    long bound() {
        return news.stream().mapToLong(News::bound).max().orElseThrow();
    }

    double gapPercent() {
        return cost() == 0 ? 0 : 100.0 * (double) (cost() - bound()) / (double) cost();
    }

    OptionalLong costAt(double limitS) {
        return news.stream()
                .filter(each -> each.seconds() <= limitS)
                .mapToLong(News::cost)
                .min();
    }

    OptionalDouble timeToReach(long target) {
        return news.stream()
                .filter(each -> each.cost() <= target)
                .mapToDouble(News::seconds)
                .min();
    }

    OptionalDouble timeToProof() {
        return news.stream()
                .filter(each -> each.bound() >= each.cost())
                .mapToDouble(News::seconds)
                .min();
    }
}
