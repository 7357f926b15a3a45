package org.gec.io.internal.files;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.gec.core.BadInputException;

/** Some bytes of a file, for a cluster's machine to read. It refuses a file that has others there. */
public record FileRange(String path, long offset, int length, long checksum) implements Serializable {
    private static final String NEED = " Every machine of the cluster needs the same file at that path.";

    /** Describes the bytes that were read from an offset on. */
    public static FileRange of(String path, long offset, byte[] bytes) {
        return new FileRange(path, offset, bytes.length, checksum(bytes));
    }

    /** Reads them again. */
    public byte[] read() {
        byte[] bytes;
        try (SeekableByteChannel channel = Files.newByteChannel(Path.of(path))) {
            bytes = Channels.newInputStream(channel.position(offset)).readNBytes(length);
        } catch (IOException failure) {
            BadInputException refusal = FileErrors.cannotRead(Path.of(path), failure);
            throw new BadInputException(refusal.code(), "On the cluster: " + refusal.getMessage() + NEED);
        }
        if (bytes.length != length || checksum(bytes) != checksum) {
            throw new BadInputException(
                    "file-changed", path + " has changed, or is another file on the cluster." + NEED);
        }
        return bytes;
    }

    private static long checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return sum.getValue();
    }
}
