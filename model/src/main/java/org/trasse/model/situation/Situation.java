package org.trasse.model.situation;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.run.Objective;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.Terms;

/**
 * The operating situation, in the terms of one profile set: trains by their numbers there, and times on its clock.
 *
 * @param nowS {@link Terms#NO_TIME} if no train is inside the area yet
 * @param weights what a second of delay counts for each train whose priority is given
 */
public record Situation(
        int nowS,
        Objective objective,
        Map<Integer, Integer> weights,
        List<News> news,
        List<Terms.Change> connections,
        List<Terms.ExitCost> exitCosts,
        List<Terms.Turnaround> turnarounds) {
    public static final Situation NONE =
            new Situation(Terms.NO_TIME, Objective.EXIT, Map.of(), List.of(), List.of(), List.of(), List.of());

    public Situation {
        weights = Map.copyOf(weights);
        news = List.copyOf(news);
        connections = List.copyOf(connections);
        exitCosts = List.copyOf(exitCosts);
        turnarounds = List.copyOf(turnarounds);
    }

    /** With drawn delays for the trains of which nothing is reported. Each becomes known so long before it is due in. */
    public Situation withDelays(Scenario scenario, List<Integer> delaysS, OptionalInt noticeS) {
        Set<Integer> reported = news.stream()
                .flatMap(each -> each instanceof News.Report report ? Stream.of(report.train()) : Stream.empty())
                .collect(Collectors.toSet());
        Stream<News> drawn = IntStream.range(0, delaysS.size())
                .filter(train -> delaysS.get(train) > 0 && !reported.contains(train))
                .mapToObj(train -> News.Report.ofDelay(
                        noticeS.isEmpty() ? Terms.NO_TIME : scenario.appearsS(train) - noticeS.getAsInt(),
                        train,
                        delaysS.get(train)));
        return new Situation(
                nowS,
                objective,
                weights,
                Stream.concat(news.stream(), drawn).toList(),
                connections,
                exitCosts,
                turnarounds);
    }
}
