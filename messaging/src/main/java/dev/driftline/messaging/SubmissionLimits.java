package dev.driftline.messaging;

import dev.driftline.contracts.check.Limits;
import dev.driftline.contracts.submission.Submission;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The limits on a submission, which hold alike over HTTP and on Kafka. */
@ConfigMapping(prefix = "driftline.submission")
public interface SubmissionLimits {
    @WithDefault("" + Submission.LARGEST)
    int maxBytes();

    /** Holds for every JSON document that a user sends. */
    @WithDefault("" + Limits.USUAL_DEPTH)
    int maxDepth();

    /** Of a portal frame's simulation. */
    @WithDefault("" + Limits.USUAL_SAMPLES)
    int maxSamples();
}
