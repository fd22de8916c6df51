package io.github.rdf4jepp.internal.cli.store;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.StackableSail;

/** Stops a transaction before its commit unless the disk has room. A NativeStore that fills it in a commit is damaged. */
public final class RoomCheck {
    private final Path store;
    private final SailRepositoryConnection connection;
    private final CommitRoom room = new CommitRoom();

    /** Watches the connection's changes from now on. */
    public RoomCheck(Path store, SailRepositoryConnection connection) {
        this.store = store;
        this.connection = connection;
        ((NotifyingSailConnection) connection.getSailConnection()).addConnectionListener(room);
    }

    /** To be called between the last change and the commit. */
    public void run() {
        connection.getSailConnection().flush();
        if (StoreType.in(store) == StoreType.LMDB) {
            // It gives a commit up cleanly if the disk is full.
            return;
        }
        List<Namespace> prefixes = connection.getNamespaces().stream().toList();
        try {
            long bytes = room.bytes(store, prefixes, Long.MAX_VALUE);
            if (bytes > Disk.freeAt(store)) {
                // The count gives a closer figure, but reads the whole store.
                bytes = room.bytes(store, prefixes, countStored());
            }
            Disk.requireRoom(store, bytes);
        } catch (IOException e) {
            throw new CommandFailure(store + ": " + Reasons.of(e) + StoreFolder.UNCHANGED, e);
        }
    }

    /** With the inferences that another program may have stored, but not those of a SAIL above. */
    private long countStored() {
        Sail sail = ((SailRepository) connection.getRepository()).getSail();
        while (sail instanceof StackableSail stacked) {
            sail = stacked.getBaseSail();
        }
        try (SailConnection reader = sail.getConnection();
                Stream<? extends Statement> all = reader.getStatements(null, null, null, true).stream()) {
            return all.count();
        }
    }
}
