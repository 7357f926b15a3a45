package org.gec.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Map;
import java.util.function.Predicate;
import org.gec.core.Plugins;
import org.gec.core.spi.Cluster;

/** Does each piece on its own serialized copy of the work, and serializes the result, as other machines would. */
public final class SerializingCluster implements Cluster {
    public int piecesRun;

    @Override
    public Cluster configure(Map<String, String> settings, Plugins plugins) {
        return this;
    }

    @Override
    public <R> void run(int pieces, Work<R> work, Predicate<R> reader) {
        for (int piece = 0; piece < pieces; piece++) {
            piecesRun++;
            if (!reader.test(copy(copy(work).run(piece, Plugins.standard())))) {
                return;
            }
        }
    }

    @Override
    public void close() {}

    @SuppressWarnings({"unchecked", "BanSerializableRead"})
    private static <T> T copy(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
            out.flush();
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }
}
