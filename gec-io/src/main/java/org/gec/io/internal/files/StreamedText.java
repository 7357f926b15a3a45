package org.gec.io.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.gec.core.Notice;
import org.jspecify.annotations.Nullable;

/** A large text file as a stream of UTF-8, with its encoding chosen as {@link TextDecoder} would choose it. */
public final class StreamedText {
    private static final int BLOCK = 1 << 16;
    private static final int EVIDENCE_BYTES = 1 << 22;

    private final StoredFile file;

    /** Null if the bytes serve as they are. */
    private final @Nullable Charset charset;

    /** Reads the whole file to find its encoding, since its first accent may come late. */
    public StreamedText(StoredFile file, @Nullable Charset named, Consumer<Notice> notices) {
        this.file = file;
        Charset wide = TextDecoder.wideEncoding(file.content(in -> in.readNBytes(BLOCK)));
        charset = wide != null
                ? wide
                : file.content(in -> Optional.ofNullable(narrowEncoding(file.name(), in, named, notices)))
                        .orElse(null);
    }

    /** Returns what the text is stored in. */
    public Charset original() {
        return charset == null ? StandardCharsets.UTF_8 : charset;
    }

    /** Returns whether the text's bytes are the file's. */
    public boolean isAsStored() {
        return charset == null && !file.isPacked();
    }

    /** Reads the text, with any byte-order mark. */
    public <T> T read(StoredFile.Pass<T> pass) {
        return file.content(in -> pass.read(charset == null ? in : new Transcoded(in, charset)));
    }

    /** Judges by the first lines that are not ASCII, and by those from the first that is not UTF-8. */
    private static @Nullable Charset narrowEncoding(
            String name, InputStream in, @Nullable Charset named, Consumer<Notice> notices) throws IOException {
        ByteArrayOutputStream evidence = new ByteArrayOutputStream();
        int lines = 0;
        int badLine = 0;
        byte[] buffer = new byte[BLOCK];
        int filled = in.readNBytes(buffer, 0, BLOCK);
        while (filled > 0 && evidence.size() < 2 * EVIDENCE_BYTES) {
            byte[] block = Arrays.copyOf(buffer, filled < BLOCK ? filled : cut(buffer));
            if (!isAscii(block, 0, block.length)) {
                int bad = badLine > 0 ? -1 : TextDecoder.firstError(block, StandardCharsets.UTF_8);
                badLine = bad < 0 ? badLine : lines + TextDecoder.line(block, bad);
                if (badLine > 0 || evidence.size() < EVIDENCE_BYTES) {
                    keepOtherThanAscii(block, evidence);
                }
            }
            lines += TextDecoder.line(block, block.length) - 1;
            Garbage.limit();
            int rest = filled - block.length;
            System.arraycopy(buffer, block.length, buffer, 0, rest);
            filled = rest + in.readNBytes(buffer, rest, BLOCK - rest);
        }
        int line = badLine;
        return TextDecoder.narrowEncoding(name, evidence.toByteArray(), named, notices, bad -> line);
    }

    /** Returns a length that splits no character and no line end, and if possible no line. */
    private static int cut(byte[] block) {
        int between = 0;
        for (int end = block.length - 1; end > 0; end--) {
            if (block[end - 1] == '\n' || (block[end - 1] == '\r' && block[end] != '\n')) {
                return end;
            }
            between = between == 0 && block[end] != '\n' && (block[end] & 0xC0) != 0x80 ? end : between;
        }
        return between == 0 ? block.length : between;
    }

    private static void keepOtherThanAscii(byte[] block, ByteArrayOutputStream lines) {
        int from = 0;
        for (int end = 1; end <= block.length; end++) {
            if (end == block.length || block[end - 1] == '\n' || block[end - 1] == '\r') {
                lines.write(block, from, isAscii(block, from, end) ? 0 : end - from);
                from = end;
            }
        }
    }

    private static boolean isAscii(byte[] bytes, int from, int to) {
        int seen = 0;
        for (int at = from; at < to; at++) {
            seen |= bytes[at];
        }
        return seen >= 0;
    }

    private final class Transcoded extends InputStream {
        private final InputStream in;
        private final CharsetDecoder decoder;
        private final ByteBuffer stored = ByteBuffer.allocate(BLOCK).limit(0);
        private final CharBuffer decoded = CharBuffer.allocate(2 * BLOCK);
        private ByteBuffer ready = ByteBuffer.allocate(0);
        private int line = 1;
        private boolean afterReturn;
        private boolean ended;

        Transcoded(InputStream in, Charset original) {
            this.in = in;
            decoder = original.newDecoder();
        }

        @Override
        public int read() throws IOException {
            return fill() ? ready.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            if (length > 0 && !fill()) {
                return -1;
            }
            int count = Math.min(length, ready.remaining());
            ready.get(into, from, count);
            return count;
        }

        private boolean fill() throws IOException {
            while (!ready.hasRemaining() && !ended) {
                int kept = stored.compact().position();
                int filled = kept + in.readNBytes(stored.array(), kept, BLOCK - kept);
                ended = filled < BLOCK;
                CoderResult result = decoder.decode(stored.position(0).limit(filled), decoded.clear(), ended);
                byte[] text = decoded.flip().toString().getBytes(StandardCharsets.UTF_8);
                if (text.length > 0) {
                    line += TextDecoder.line(text, text.length) - (afterReturn && text[0] == '\n' ? 2 : 1);
                    afterReturn = text[text.length - 1] == '\r';
                }
                if (result.isError()) {
                    throw TextDecoder.badByte(file.name(), line, stored.get(), decoder.charset());
                }
                ready = ByteBuffer.wrap(text);
            }
            return ready.hasRemaining();
        }
    }
}
