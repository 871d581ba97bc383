package dev.driftline.gateway.portfolio.assessments;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDictCompress;
import com.github.luben.zstd.ZstdDictDecompress;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Converts between an assessment's JSON and the column {@code assessments.document}, without changing a byte of the
 * JSON. Any thread may call it.
 *
 * <p>A document in format 1 is the byte 1, the length of a Zstandard frame as four bytes, that frame, and then the
 * {@link PackedNumbers}. The frame holds the text without those numbers. Any other document is plain JSON, as release
 * 0.1.0 stored it.
 *
 * <p>The frame needs the dictionary {@code format-1.dict}, which Zstandard trained on results of made-up buildings. So no
 * row depends on another, and a deleted row leaves nothing behind. <b>That file must never change:</b> a better
 * dictionary needs a new format.
 */
public final class StoredDocuments {
    private static final byte FORMAT = 1;
    private static final int HEADER_BYTES = 1 + Integer.BYTES;
    private static final int LEVEL = 1;
    private static final byte[] DICTIONARY = dictionary();
    private static final ZstdDictCompress COMPRESSING = new ZstdDictCompress(DICTIONARY, LEVEL);
    private static final ZstdDictDecompress DECOMPRESSING = new ZstdDictDecompress(DICTIONARY);

    private StoredDocuments() {}

    /** The JSON of a stored document. */
    public static byte[] json(byte[] stored) {
        if (stored.length == 0 || stored[0] != FORMAT) {
            return stored;
        }
        int end = HEADER_BYTES + ByteBuffer.wrap(stored).getInt(1);
        byte[] frame = Arrays.copyOfRange(stored, HEADER_BYTES, end);
        byte[] text = Zstd.decompress(frame, DECOMPRESSING, Math.toIntExact(Zstd.getFrameContentSize(frame)));
        return PackedNumbers.join(text, ByteBuffer.wrap(stored, end, stored.length - end));
    }

    /** The stored form of each JSON text, in the same order. */
    static List<byte[]> of(List<byte[]> texts) {
        int longest = texts.stream().mapToInt(json -> json.length).max().orElse(0);
        ByteBuffer text = ByteBuffer.allocate(longest);
        ByteBuffer numbers = ByteBuffer.allocate(longest);
        byte[] frame = new byte[Math.toIntExact(Zstd.compressBound(longest))];
        List<byte[]> stored = new ArrayList<>(texts.size());
        try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
            zstd.loadDict(COMPRESSING);
            for (byte[] json : texts) {
                if (PackedNumbers.split(json, text.clear(), numbers.clear())) {
                    int length = zstd.compressByteArray(frame, 0, frame.length, text.array(), 0, text.position());
                    stored.add(ByteBuffer.allocate(HEADER_BYTES + length + numbers.position())
                            .put(FORMAT)
                            .putInt(length)
                            .put(frame, 0, length)
                            .put(numbers.flip())
                            .array());
                } else {
                    stored.add(json);
                }
            }
        }
        return stored;
    }

    private static byte[] dictionary() {
        try (InputStream in = StoredDocuments.class.getResourceAsStream("/documents/format-1.dict")) {
            return requireNonNull(in, "format-1.dict").readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
