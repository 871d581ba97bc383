package dev.driftline.messaging.telemetry;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;

/** Gives Quarkus's timer of HTTP requests buckets, and keeps callers from inventing values for its labels. */
@Singleton
class HttpMeters implements MeterFilter {
    private static final String REQUESTS = "http.server.requests";
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

    @Override
    public Meter.Id map(Meter.Id id) {
        String method = id.getName().startsWith("http.server.") ? id.getTag("method") : null;
        if (method == null || METHODS.contains(method)) {
            return id;
        }
        // OPTIONS succeeds without a route, and so would be labelled by its path.
        return id.withTag(Tag.of("method", "OTHER")).withTag(Tag.of("uri", "UNKNOWN"));
    }

    @Override
    public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
        if (!id.getName().equals(REQUESTS)) {
            return config;
        }
        return DistributionStatisticConfig.builder()
                .serviceLevelObjectives(Stream.of(Meters.buckets())
                        .mapToDouble(Duration::toNanos)
                        .toArray())
                .build()
                .merge(config);
    }
}
