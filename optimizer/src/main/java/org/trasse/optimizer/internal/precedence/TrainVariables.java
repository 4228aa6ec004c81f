package org.trasse.optimizer.internal.precedence;

import static org.trasse.optimizer.internal.solver.ConstraintProgram.TRUE;
import static org.trasse.optimizer.internal.solver.ConstraintProgram.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.solver.ConstraintProgram;

/** A train's {@link Outline} in a constraint program: a literal for each part, and a variable for each event, in seconds. */
final class TrainVariables {
    private static final int NONE = -1;

    private final ConstraintProgram program;
    private final Outline outline;
    private final int perSecond;
    private final int[] parts;
    private final int[] times;

    TrainVariables(ConstraintProgram program, Outline outline, int perSecond) {
        this.program = program;
        this.outline = outline;
        this.perSecond = perSecond;
        parts = new int[outline.parts.size()];
        Arrays.setAll(parts, part -> outline.unavoidable.get(part) ? TRUE : program.newBoolean());
        times = new int[outline.events.size()];
        Arrays.fill(times, NONE);
        IntStream.range(0, outline.isExact() ? times.length : 1).forEach(this::time);
        requireRoute();
    }

    int takes(int part) {
        return part == Outline.ALWAYS ? TRUE : parts[part];
    }

    /** Makes the variable when it is first asked for. */
    int time(int event) {
        if (times[event] == NONE) {
            Outline.Range range = outline.events.get(event);
            times[event] = program.newInteger(seconds(range.from()), seconds(range.to()));
        }
        return times[event];
    }

    /** Ties the events that have been asked for to one another, and returns the variable of the train's cost. Call it once. */
    int cost(long least, long most) {
        for (Outline.Gap gap : outline.gaps) {
            if (times[gap.from()] != NONE && times[gap.to()] != NONE) {
                program.requireAtLeast(
                        times[gap.to()],
                        1,
                        times[gap.from()],
                        seconds(gap.least()),
                        takes(gap.part()),
                        takes(gap.otherPart()));
            }
        }
        IntStream.range(0, parts.length).forEach(this::requireWindow);
        Map<Integer, Integer> accounts = new TreeMap<>();
        for (Outline.Charge charge : outline.charges) {
            if (times[charge.event()] != NONE) {
                charge(charge, accounts.computeIfAbsent(charge.account(), key -> program.newInteger(0, most)));
            }
        }
        if (accounts.isEmpty()) {
            // A relaxed outline may charge nothing, though the train is known to cost something.
            return program.newInteger(least, most);
        }
        return program.newSum(List.copyOf(accounts.values()), least, most);
    }

    void suggest(Outline.Timing timing) {
        for (int part = 0; part < parts.length; part++) {
            if (parts[part] != TRUE) {
                program.suggest(parts[part], timing.route().get(part) ? 1 : 0);
            }
        }
    }

    /** Events without a variable are as early as they can be. */
    Outline.Timing timing(ConstraintProgram.Result result) {
        long[] ticks = new long[times.length];
        Arrays.setAll(
                ticks,
                event -> times[event] == NONE
                        ? outline.events.get(event).from()
                        : result.values().get(times[event]) * perSecond);
        return new Outline.Timing(outline.routeAmong(part -> result.holds(parts[part])), ticks);
    }

    private void requireRoute() {
        program.requireAny(literals(outline.starts));
        List<List<Integer>> previous = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(parts.length)
                .toList();
        for (int part = 0; part < parts.length; part++) {
            for (int next : outline.parts.get(part).next) {
                previous.get(next).add(part);
            }
        }
        for (int part = 0; part < parts.length; part++) {
            if (!outline.parts.get(part).mayEnd) {
                requireAnyWith(part, outline.parts.get(part).next);
            }
            if (!outline.starts.contains(part)) {
                requireAnyWith(part, previous.get(part));
            }
            List<Integer> alternatives = outline.alternatives(part);
            if (alternatives.size() > 1 && alternatives.get(0) == part) {
                program.requireAtMostOne(literals(alternatives));
            }
        }
    }

    private void requireAnyWith(int part, List<Integer> others) {
        List<Integer> clause = new ArrayList<>(literals(others));
        clause.add(not(parts[part]));
        program.requireAny(clause);
    }

    private List<Integer> literals(List<Integer> some) {
        return some.stream().map(part -> parts[part]).toList();
    }

    private void requireWindow(int number) {
        Outline.Part part = outline.parts.get(number);
        if (part.windows.isEmpty() || times[part.windowEvent] == NONE) {
            return;
        }
        List<Long> ends = new ArrayList<>();
        for (Outline.Range window : part.windows) {
            int last = ends.size() - 1;
            if (last > 0 && seconds(window.from()) <= ends.get(last) + 1) {
                ends.set(last, Math.max(ends.get(last), seconds(window.to())));
            } else {
                ends.addAll(List.of(seconds(window.from()), seconds(window.to())));
            }
        }
        program.requireWithin(times[part.windowEvent], ends, parts[number]);
    }

    private void charge(Outline.Charge charge, int account) {
        int time = times[charge.event()];
        Outline.Range range = outline.events.get(charge.event());
        int late = TRUE;
        if (charge.penalty() > 0 && seconds(range.from()) <= charge.due()) {
            late = program.newBoolean();
            program.requireWithin(time, List.of(seconds(range.from()), charge.due()), takes(charge.part()), not(late));
        }
        long constant = charge.penalty() - charge.weight() * charge.due();
        program.requireAtLeast(account, charge.weight(), time, constant, takes(charge.part()), late);
    }

    private long seconds(long ticks) {
        return Math.floorDiv(ticks, perSecond);
    }
}
