package org.gec.io.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.zip.ZipException;
import org.gec.core.BadInputException;

/** A regular file that is read more than once, and is refused if it changes in between. */
public final class StoredFile {
    private final Path path;
    private final BasicFileAttributes first;
    private final boolean packed;

    /** Takes something from a stream. */
    public interface Pass<T> {
        /** Reads as much as it needs. */
        T read(InputStream in) throws IOException;
    }

    /** Notes how the file is now. */
    public StoredFile(Path path) {
        this.path = path;
        try {
            first = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
        packed = stored(in -> TextDecoder.startsWith(in.readNBytes(2), 0x1F, 0x8B));
    }

    /** Returns the path that was given. */
    public Path path() {
        return path;
    }

    /** Returns what messages call the file. */
    public String name() {
        return InputBytes.name(path);
    }

    /** Returns the number of bytes, as stored. */
    public long size() {
        return first.size();
    }

    /** Returns whether it is packed with gzip. */
    public boolean isPacked() {
        return packed;
    }

    /** Returns all the stored bytes at once. */
    public byte[] load() {
        byte[] bytes = InputBytes.read(path, Limits.FILE_BYTES);
        requireUnchanged();
        return bytes;
    }

    /** Reads the bytes as they are stored. */
    public <T> T stored(Pass<T> pass) {
        try (InputStream in = Files.newInputStream(path)) {
            return pass.read(in);
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        } finally {
            requireUnchanged();
        }
    }

    /** Reads the bytes, out of gzip if they are packed. */
    public <T> T content(Pass<T> pass) {
        if (!packed) {
            return stored(pass);
        }
        try (SeekableByteChannel channel = Files.newByteChannel(path);
                GzipMembers in = new GzipMembers(Channels.newInputStream(channel), channel::position)) {
            T result = pass.read(in);
            if (in.read() < 0) {
                GzipMembers.requirePadding(Channels.newInputStream(channel.position(in.end())));
            }
            return result;
        } catch (ZipException | EOFException failure) {
            throw GzipMembers.damaged(name(), failure);
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        } finally {
            requireUnchanged();
        }
    }

    // This refusal replaces any other, since a file that is being written may look damaged.
    private void requireUnchanged() {
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
        if (now.size() != first.size()
                || !now.lastModifiedTime().equals(first.lastModifiedTime())
                || !Objects.equals(now.fileKey(), first.fileKey())) {
            throw new BadInputException(
                    "file-changed", name() + " changed while it was in use. Run again once it is fully written.");
        }
    }
}
