package org.trasse.optimizer.internal.solver;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** OR-Tools, with a hook around each solve. It notes programs that are never freed, or freed while in use. */
public final class ForwardingBackend implements Backend {
    private final Backend real = new OrTools();
    private final Function<Supplier<Program.Result>, Program.Result> aroundSolve;
    private final AtomicInteger unfreed = new AtomicInteger();
    private final AtomicBoolean freedInUse = new AtomicBoolean();

    public ForwardingBackend(Function<Supplier<Program.Result>, Program.Result> aroundSolve) {
        this.aroundSolve = aroundSolve;
    }

    public boolean freedEverythingSafely() {
        return unfreed.get() == 0 && !freedInUse.get();
    }

    @Override
    public void awaitReady() {
        real.awaitReady();
    }

    @Override
    public Program linearProgram() {
        return watched(real.linearProgram());
    }

    @Override
    public Program integerProgram(Structure structure) {
        return watched(real.integerProgram(structure));
    }

    private Program watched(Program program) {
        unfreed.incrementAndGet();
        var solving = new AtomicBoolean();
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("solve")) {
                solving.set(true);
                try {
                    return aroundSolve.apply(() -> program.solve((double) arguments[0]));
                } finally {
                    solving.set(false);
                }
            }
            if (method.getName().equals("close")) {
                unfreed.decrementAndGet();
                freedInUse.compareAndSet(false, solving.get());
            }
            return method.invoke(program, arguments);
        };
        return (Program)
                Proxy.newProxyInstance(Program.class.getClassLoader(), new Class<?>[] {Program.class}, handler);
    }
}
