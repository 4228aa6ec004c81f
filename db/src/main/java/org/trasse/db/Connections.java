package org.trasse.db;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import org.trasse.model.InputException;
import org.trasse.postgres.EmbeddedServer;
import org.trasse.postgres.ServerAddress;

/** Opens the pool's connections. If the embedded server has died under a long-running command, it starts it again. */
final class Connections extends PGSimpleDataSource {
    private static final long serialVersionUID = 1;

    private final transient @Nullable EmbeddedServer embedded;
    private transient volatile ServerAddress address;

    Connections(ServerAddress address, @Nullable EmbeddedServer embedded) {
        this.address = address;
        this.embedded = embedded;
    }

    ServerAddress address() {
        return address;
    }

    @Override
    public Connection getConnection() throws SQLException {
        try {
            return address.connect();
        } catch (SQLException refused) {
            if (embedded == null) {
                throw refused;
            }
            try {
                address = embedded.revive();
            } catch (InputException e) {
                throw new SQLException(e.getMessage(), e);
            }
            return address.connect();
        }
    }
}
