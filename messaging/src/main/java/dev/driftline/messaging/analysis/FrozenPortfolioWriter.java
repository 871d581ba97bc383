package dev.driftline.messaging.analysis;

import dev.driftline.contracts.Sha256;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.messaging.Publisher;
import dev.driftline.messaging.analysis.messages.FrozenPart;
import dev.driftline.messaging.analysis.messages.JobTopic;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Puts one job's frozen portfolio on its topic, part by part. It belongs to one thread. */
public final class FrozenPortfolioWriter {
    private static final int TERMS_BYTES_PER_PART = 600_000;

    private final long job;
    private final ToLongFunction<ProducerRecord<byte[], byte[]>> sender;
    private final MessageDigest digest = Sha256.begin();
    private final List<Long> chunks = new ArrayList<>();
    private final List<Long> terms = new ArrayList<>();

    /** The sender publishes a record, and returns its offset. */
    public FrozenPortfolioWriter(long job, ToLongFunction<ProducerRecord<byte[], byte[]>> sender) {
        this.job = job;
        this.sender = sender;
    }

    /** Chunks must come in the order of their numbers. */
    public void add(PortfolioChunk chunk) {
        chunks.add(send(new FrozenPart(chunk, null)));
    }

    /** Adds the portfolio's compiled account and treaty terms. */
    public void addTerms(byte[] compiled) {
        for (int from = 0; from < compiled.length; from += TERMS_BYTES_PER_PART) {
            byte[] piece = Arrays.copyOfRange(compiled, from, Math.min(compiled.length, from + TERMS_BYTES_PER_PART));
            terms.add(send(new FrozenPart(null, Base64.getEncoder().encodeToString(piece))));
        }
    }

    public FrozenPart.Offsets offsets() {
        return new FrozenPart.Offsets(List.copyOf(chunks), List.copyOf(terms));
    }

    /** A hash of all the parts. Call it once, after the last. */
    public String hash() {
        return HexFormat.of().formatHex(digest.digest()).substring(0, ReferenceName.HASH_DIGITS);
    }

    private long send(FrozenPart part) {
        ProducerRecord<byte[], byte[]> record = Publisher.record(JobTopic.FROZEN_PORTFOLIOS, job, 0, part);
        digest.update(record.value());
        return sender.applyAsLong(record);
    }
}
