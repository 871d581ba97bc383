package dev.driftline.messaging.reference;

import com.fasterxml.jackson.databind.DeserializationFeature;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.Chunk;
import dev.driftline.contracts.reference.ContentHash;
import dev.driftline.contracts.reference.ReferenceData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** An upload's content as it is stored on Kafka: its JSON, gzipped and cut into chunks. */
final class PackedContent {
    private static final int CHUNK_BYTES = 500_000;
    private static final int BUFFER_BYTES = 65_536;

    private final String hash;
    private final byte[] gzipped;

    private PackedContent(String hash, byte[] gzipped) {
        this.hash = hash;
        this.gzipped = gzipped;
    }

    String hash() {
        return hash;
    }

    static PackedContent of(ReferenceData data) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            String hash = ContentHash.of(data, new GZIPOutputStream(bytes, BUFFER_BYTES));
            return new PackedContent(hash, bytes.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int chunks() {
        return (gzipped.length + CHUNK_BYTES - 1) / CHUNK_BYTES;
    }

    Chunk chunk(int index) {
        byte[] piece =
                Arrays.copyOfRange(gzipped, index * CHUNK_BYTES, Math.min(gzipped.length, (index + 1) * CHUNK_BYTES));
        return new Chunk(hash, index, Base64.getEncoder().encodeToString(piece));
    }

    /** Reads the content from its chunks, which are in order. Gzip's checksum guards it. */
    static ReferenceData unpack(Collection<Chunk> chunks) {
        List<ByteArrayInputStream> pieces = chunks.stream()
                .map(chunk -> new ByteArrayInputStream(Base64.getDecoder().decode(chunk.data())))
                .toList();
        try (InputStream in =
                new GZIPInputStream(new SequenceInputStream(Collections.enumeration(pieces)), BUFFER_BYTES)) {
            return Json.mapper()
                    .readerFor(ReferenceData.class)
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
