package dev.driftline.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FrameReportTest {
    @Test
    void showsThePeaksAndTheLossDistribution() throws IOException {
        assertThat(AssessmentReport.of(new JsonMapper().readTree("""
                {"response": {"beam": 0.07, "samples": 10000, "horizontalPeriod": 3, "verticalPeriod": 0.57,
                   "left": {"foundation": 0.01, "column": 0.06, "connection": 0},
                   "right": {"foundation": 0.02, "column": 0.05, "connection": 0}, "percentiles": {"p99": 0.26}},
                 "loss": {"currency": "EUR", "expected": 25000, "pml": 900000, "pmlProbability": 0.01,
                   "probabilityOfLoss": 0.1, "insured": {"expected": 15000},
                   "owner": {"expected": 10000, "probabilityAboveLimit": 0.0004}},
                 "provenance": {"seed": 1}}""")))
                .contains("10,000 samples, seed 1", "right: foundation 0.02 m", "€900,000, with a chance of 1%")
                .contains("the insurer €15,000, the owner €10,000")
                .doesNotContain("Sampling error");
    }
}
