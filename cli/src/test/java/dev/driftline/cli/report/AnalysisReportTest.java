package dev.driftline.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class AnalysisReportTest {
    @Test
    void showsLossesWithTheirSamplingErrorAndWhatWasLeftOut() throws IOException {
        JsonNode analysis = new JsonMapper().readTree("""
                {"id": "a", "portfolio": "p", "events": 1200, "request": {"sourceModel": "m@ab", "years": 10000, "seed": 1},
                 "buildings": {"included": 2, "excluded": 1, "exclusions": [
                   {"detail": "The building has no location.", "buildings": 1, "values": [{"currency": "EUR", "value": 700}]}]},
                 "totals": [{"currency": "EUR", "exposed": 0},
                   {"currency": "USD", "exposed": 9000, "groundUp": {"mean": 120, "standardError": 4, "returnPeriods": [
                    {"returnPeriod": 250, "occurrence": 3000, "low": 2800, "high": 3300, "aggregate": 3100, "aggregateTvar": 4000}]}}]}""");

        assertThat(AnalysisReport.of(analysis).replaceAll(" +", " "))
                .contains(
                        "Source model m: 1,200 events in 10,000 years, seed 1",
                        "1 (€700): The building has no location.")
                .contains("(AAL) $120\n its standard error $4\n")
                .endsWith("250 years (OEP) $3,000 $2,800 to $3,300 $3,100 $4,000")
                .doesNotContain("Insured", "Deaths");
    }

    @Test
    void anEarthquakesRangeIsShownOnlyOnceItIsThere() throws IOException {
        JsonMapper json = new JsonMapper();

        assertThat(RangeReport.of(json.readTree("""
                        {"range": {"status": "done", "samples": 2000},
                         "totals": [{"currency": "USD", "range": {"groundUp": {"p05": 100, "p50": 400, "p95": 900}}}]}""")))
                .contains("2,000 samples", "$100 to $900 (5 to 95%), median $400");
        assertThat(RangeReport.of(json.readTree("{\"range\": {\"status\": \"pending\"}}")))
                .contains("not ready");
        assertThat(RangeReport.of(json.readTree("{}"))).isEmpty();
    }
}
