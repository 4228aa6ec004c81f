package org.trasse.model;

/** Tells the user how a long step is getting on. Implementations are thread-safe. */
public interface Progress {
    Progress SILENT = (name, steps) -> new Task() {
        @Override
        public void advance() {}

        @Override
        public void close() {}
    };

    Task begin(String name, long steps);

    /** One long step. */
    interface Task extends AutoCloseable {
        void advance();

        @Override
        void close();
    }
}
