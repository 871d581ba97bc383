package dev.driftline.messaging.analysis;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.json.Json;
import dev.driftline.engine.internal.portfolio.FrozenPortfolio;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import dev.driftline.messaging.KafkaSettings;
import dev.driftline.messaging.Unavailable;
import dev.driftline.messaging.analysis.messages.FrozenPart;
import dev.driftline.messaging.analysis.messages.JobTask;
import dev.driftline.messaging.analysis.messages.JobTopic;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of frozen portfolios from their topic, on the thread that needs them. An outage is thrown as {@link
 * Unavailable}, and a part that has expired as a {@link Refusal}.
 */
@Singleton
public class FrozenPortfolios {
    private final OffsetReader reader;

    FrozenPortfolios(KafkaSettings kafka) {
        reader = new OffsetReader(kafka, JobTopic.FROZEN_PORTFOLIOS.topicName());
    }

    /** The {@link FrozenPortfolio#key} of a job's portfolio. */
    public static String key(long job) {
        return Long.toString(job);
    }

    /** The portfolio, as far as this task needs it. */
    public FrozenPortfolio of(JobTask job) {
        return new FrozenPortfolio() {
            @Override
            public String key() {
                return FrozenPortfolios.key(job.job());
            }

            @Override
            public PortfolioChunk chunk(int number) {
                long offset = job.frozen().chunks().get(number - job.task().firstChunk());
                return requireNonNull(read(job.job(), offset).chunk());
            }

            @Override
            public byte @Nullable [] terms() {
                ByteArrayOutputStream whole = new ByteArrayOutputStream();
                for (long offset : job.frozen().terms()) {
                    whole.writeBytes(Base64.getDecoder()
                            .decode(requireNonNull(read(job.job(), offset).terms())));
                }
                return job.frozen().terms().isEmpty() ? null : whole.toByteArray();
            }
        };
    }

    private FrozenPart read(long job, long offset) {
        return reader.read(0, offset)
                .filter(record -> Arrays.equals(record.key(), JobTopic.key(job)))
                .map(record -> Json.read(record.value(), FrozenPart.class))
                .orElseThrow(() -> new Refusal(
                        "portfolio-expired",
                        "The frozen portfolio has expired from " + JobTopic.FROZEN_PORTFOLIOS.topicName()
                                + " before the work was done. Start it again."));
    }

    @PreDestroy
    void close() {
        reader.close();
    }
}
