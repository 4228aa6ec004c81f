package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;

/**
 * A train of the problem with prices on its steps. A price becomes the penalty of a leg that is always late. Where the
 * leg has a due time of its own, or the price depends on the leg before, a leg of no length is put in front to bear it.
 * The train's own legs keep their numbers.
 */
final class PricedTrain {
    private final int ownLegs;
    private final List<Leg> legs;
    private final Train train;
    private final Map<List<Integer>, Integer> added = new HashMap<>();

    /** @param emptyProfile gives a profile that takes no time and no track */
    PricedTrain(Train plain, IntBinaryOperator priceS, IntSupplier emptyProfile) {
        ownLegs = plain.legs().size();
        legs = new ArrayList<>(plain.legs());
        int[] borneS = new int[ownLegs];
        Arrays.fill(borneS, Integer.MAX_VALUE);
        for (int from = OrderLegs.START; from < ownLegs; from++) {
            for (int to : after(plain, from)) {
                boolean free = plain.legs().get(to).due().equals(Leg.Due.NONE);
                borneS[to] = Math.min(borneS[to], free ? priceS.applyAsInt(from, to) : 0);
            }
        }
        IntFunction<List<Integer>> priced = from -> after(plain, from).stream()
                .map(to -> inFrontOf(to, priceS.applyAsInt(from, to) - borneS[to], emptyProfile))
                .toList();
        for (int number = 0; number < ownLegs; number++) {
            Leg leg = plain.legs().get(number);
            Leg.Due due = borneS[number] == 0 || borneS[number] == Integer.MAX_VALUE
                    ? leg.due()
                    : always(leg, borneS[number]);
            legs.set(
                    number,
                    new Leg(
                            leg.id(),
                            leg.profile(),
                            leg.earliest(),
                            leg.latest(),
                            priced.apply(number),
                            due,
                            leg.preference()));
        }
        List<Integer> start = priced.apply(OrderLegs.START);
        train = new Train(plain.id(), legs, start);
    }

    Train train() {
        return train;
    }

    /** A path over the train's own legs, with the added ones put in. It is empty if the train may not take it. */
    List<Step> priced(List<Step> plain) {
        List<Step> path = new ArrayList<>();
        List<Integer> options = train.start();
        for (Step step : plain) {
            if (!options.contains(step.leg())) {
                Optional<Integer> inFront = options.stream()
                        .filter(leg -> leg >= ownLegs && legs.get(leg).next().get(0) == step.leg())
                        .findFirst();
                if (inFront.isEmpty()) {
                    return List.of();
                }
                path.add(new Step(inFront.get(), step.departure()));
            }
            path.add(step);
            options = legs.get(step.leg()).next();
        }
        return path;
    }

    private static List<Integer> after(Train train, int leg) {
        return leg == OrderLegs.START ? train.start() : train.legs().get(leg).next();
    }

    private int inFrontOf(int number, int priceS, IntSupplier emptyProfile) {
        return priceS == 0
                ? number
                : added.computeIfAbsent(List.of(number, priceS), key -> {
                    Leg leg = legs.get(number);
                    legs.add(new Leg(
                            "price " + priceS + " of " + leg.id(),
                            emptyProfile.getAsInt(),
                            leg.earliest(),
                            leg.latest(),
                            List.of(number),
                            always(leg, priceS),
                            Leg.Preference.NONE));
                    return legs.size() - 1;
                });
    }

    private static Leg.Due always(Leg leg, int priceS) {
        return new Leg.Due(leg.earliest() - 1, 0, priceS);
    }
}
